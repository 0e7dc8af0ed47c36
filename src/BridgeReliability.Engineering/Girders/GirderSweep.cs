using System.Collections.Concurrent;
using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.LoadEffects;
using BridgeReliability.Engineering.Structures;
using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.Girders;

/// <summary>
/// A traffic record run over many sections of a girder at once. It is several times quicker than a <see cref="TrafficSweep"/> of each,
/// and its damage is within 1 % of that.
/// </summary>
/// <param name="template">The sweep of any one section. It gives the vehicles, the calendar and the week.</param>
public sealed class GirderSweep(Girder girder, TrafficSweep template)
{
    /// <summary>More sections at once would be no quicker, and each holds its own counts.</summary>
    private const int MaxSections = 256;

    /// <summary>A 25th of the shortest span, unless that is tiny beside the longest, and at most a 100th of the girder.</summary>
    private readonly double stepM = Math.Min(Math.Max(girder.SpansM.Min() / 25, girder.SpansM.Max() / 250), girder.LengthM / 100);

    /// <summary>Roughly what a scan takes, from the lines of one place and the time of one exact sweep of them.</summary>
    /// <param name="isStream">False for a mix, which is swept exactly, and once for each lane to find the worst.</param>
    public static SweepCost Cost(Girder girder, IReadOnlyList<LaneLine> lines, int places, double secondsForOne, bool isStream)
    {
        const double SecondsPerSupportAndSegment = 3e-7;
        const double BytesPerKnot = 150;
        const double ShareOfExactSweep = 0.25;
        var solving = SecondsPerSupportAndSegment * girder.SupportsM.Count * (girder.SupportsM.Count + girder.Segments.Count) * lines.Count;
        var sweeping = secondsForOne * (isStream ? ShareOfExactSweep : 1 + lines.Count);
        return new(places * (solving + sweeping), places * BytesPerKnot * lines.Sum(lane => lane.Line.XM.Length));
    }

    /// <summary>The cycles of a year at each section, in order.</summary>
    /// <param name="sections">Each has the lanes of the template, and a line that is not all zero. It is quickest if they are in
    /// order along the girder.</param>
    public IEnumerable<DiscreteSpectrum> PerYear(IReadOnlyList<SectionLines> sections, Computation computation)
    {
        var batches = sections.Chunk(MaxSections).ToList();
        return batches.SelectMany((batch, index) => Count(batch, computation.Step(index, batches.Count)))
            .Select(tally => tally.Finish(template.Traffic.Observed.Days, template.Week).PerYear());
    }

    private RecordTally[] Count(SectionLines[] sections, Computation computation)
    {
        var table = new LineTable(sections, stepM / 2);
        var idle = new ConcurrentQueue<SteppedTraffic>();
        var tallies = Array.ConvertAll(sections, section => new RecordTally(section.Lines));
        var days = template.Days;
        foreach (var (index, cycles) in computation.InOrder(days.Length, day => Sweep(days[(int)day]), itemsPerThread: 1).Index())
        {
            foreach (var (tally, own) in tallies.Zip(cycles))
            {
                template.Add(own, tally);
            }

            computation.Report((index + 1.0) / days.Length);
        }

        return tallies;

        WindowCycles[] Sweep(TimeWindow day)
        {
            var traffic = idle.TryDequeue(out var used) ? used : new SteppedTraffic(sections, table, stepM);
            var turnsMpa = traffic.Run(CrossingsOn(day), day, computation.Cancellation);
            var stresses = new WindowStresses();
            WindowCycles[] cycles = [.. sections.Select((section, i) => Cycles(turnsMpa[i], day, stresses, section.Lines.NoiseMpa))];
            idle.Enqueue(traffic);
            return cycles;
        }
    }

    private Crossings CrossingsOn(TimeWindow day)
    {
        var crossings = new Crossings(template.Lines);
        foreach (var vehicles in template.Traffic.Read(day with { FromMs = day.FromMs - Crossings.LongestMs }))
        {
            crossings.Add(vehicles);
        }

        crossings.DropBefore(day.FromMs);
        return crossings;
    }

    /// <summary>The day's peak is not noted, since a year's cycles do not need it.</summary>
    private static WindowCycles Cycles(List<float> turnsMpa, TimeWindow day, WindowStresses stresses, double noiseMpa)
    {
        stresses.Start(day, vehicles: 0);
        TensorPrimitives.ConvertChecked<float, double>(CollectionsMarshal.AsSpan(turnsMpa), stresses.Reserve(turnsMpa.Count));
        stresses.Commit(turnsMpa.Count);
        return WindowCycles.Of(stresses, noiseMpa);
    }
}
