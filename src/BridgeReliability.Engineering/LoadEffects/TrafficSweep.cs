using BridgeReliability.Engineering.Traffic;
using BridgeReliability.Engineering.Traffic.Statistics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// A traffic record run over a detail's influence lines. Stretches of the record are swept in parallel and joined in order, so
/// memory does not grow with its length and the numbers do not depend on the threads.
/// </summary>
public sealed class TrafficSweep(TrafficRecord traffic, LaneLines lines)
{
    /// <summary>The most time that one thread takes on at once.</summary>
    private const long LongestRunMs = 16 * Units.MsPerDay;

    public TrafficRecord Traffic { get; } = traffic;

    public LaneLines Lines { get; } = lines;

    public StationCalendar Calendar { get; init; } = new(traffic.Observed, traffic.Zone);

    /// <summary>How the record becomes a year. By default it does so as it is, by the time that it covers.</summary>
    public TypicalWeek? Week { get; init; }

    /// <summary>The days on which a vehicle of the record may be on the bridge.</summary>
    public TimeWindow[] Days => field ??= [.. new StationCalendar(Traffic.Observed, Traffic.Zone).DaysWithTraffic()];

    /// <summary>The time in which a vehicle must enter to be on the bridge during some days.</summary>
    public static TimeWindow Reach(TimeWindow firstDay, TimeWindow lastDay) =>
        new(firstDay.FromMs - Crossings.LongestMs, lastDay.ToMs + Crossings.LongestMs);

    /// <summary>Reduces the stresses of each window, on any thread, and yields the outcomes in order.</summary>
    /// <param name="windows">In order and not overlapping; each of a few days at most.</param>
    /// <param name="reduce">Must not keep the stresses, which are used again.</param>
    public IEnumerable<T> Over<T>(IEnumerable<TimeWindow> windows, Func<WindowStresses, T> reduce, Computation computation)
    {
        var all = windows.ToList();
        var coverage = new SweepCoverage();
        foreach (var outcome in Over(all, [Lines], (stresses, _) => reduce(stresses), computation).SelectMany(Covered))
        {
            yield return outcome;
        }

        if (all.Count > 0)
        {
            coverage.Report(computation);
        }

        List<T> Covered(SweptRun<T> run)
        {
            coverage.Add(run.Coverage);
            return run.Outcomes[0];
        }
    }

    public RecordEffects Record(Computation computation) => Record(onDay: null, computation);

    public RecordEffects Record(BlockLength length, Action<BlockEffects> onBlock, Computation computation)
    {
        var blocks = new Queue<TimeWindow>(Calendar.Blocks(length));
        var days = new List<WindowCycles>();
        return Record(Collect, computation);

        void Collect(WindowCycles day)
        {
            if (blocks.TryPeek(out var block) && day.Window.FromMs >= block.FromMs)
            {
                days.Add(day);
                if (day.Window.ToMs >= block.ToMs)
                {
                    onBlock(new BlockEffects(blocks.Dequeue(), Calendar.ObservedShare(block), days, Lines.NoiseMpa));
                    days.Clear();
                }
            }
        }
    }

    /// <summary>
    /// Adds days to the tallies of those before them, in one pass over the vehicles. A record may be counted in any number of steps, alone
    /// or with other details, and gives the same bits.
    /// </summary>
    /// <param name="tallies">Their lines must lie as this sweep's do.</param>
    public void Count(TimeWindow[] days, IReadOnlyList<RecordTally> tallies, Computation computation) =>
        Count(days, tallies, onDay: null, computation);

    /// <summary>The effects of the whole record, from the tally of all its days.</summary>
    public RecordEffects Finish(RecordTally tally, Computation computation)
    {
        tally.Coverage.Report(computation);
        return tally.Finish(Traffic.Observed.Days, Week);
    }

    internal void Add(WindowCycles day, RecordTally tally) =>
        tally.Add(day, (int)Calendar.DateOf(day.Window.FromMs).DayOfWeek - 1, Traffic.Observed.ShareOf(day.Window));

    private IEnumerable<SweptRun<T>> Over<T>(
        IEnumerable<TimeWindow> windows, LaneLines[] details, Func<WindowStresses, LaneLines, T> reduce, Computation computation)
    {
        var runs = Runs(windows);
        var done = 0;
        foreach (var run in computation.InOrder(runs.Count, index => Sweep(runs[(int)index], details, reduce, computation.Cancellation)))
        {
            computation.Report(++done / (double)runs.Count);
            yield return run;
        }
    }

    private RecordEffects Record(Action<WindowCycles>? onDay, Computation computation)
    {
        var tally = new RecordTally(Lines);
        Count(Days, [tally], onDay, computation);
        return Finish(tally, computation);
    }

    private void Count(TimeWindow[] days, IReadOnlyList<RecordTally> tallies, Action<WindowCycles>? onDay, Computation computation)
    {
        LaneLines[] details = [.. tallies.Select(tally => tally.Lines)];
        foreach (var run in Over(days, details, (stresses, lines) => WindowCycles.Of(stresses, lines.NoiseMpa), computation))
        {
            foreach (var (tally, own) in tallies.Zip(run.Outcomes))
            {
                tally.Coverage.Add(run.Coverage);
                foreach (var day in own)
                {
                    Add(day, tally);
                    onDay?.Invoke(day);
                }
            }
        }
    }

    private static List<List<TimeWindow>> Runs(IEnumerable<TimeWindow> windows)
    {
        var runs = new List<List<TimeWindow>>();
        foreach (var window in windows)
        {
            if (runs.Count == 0 || window.ToMs - runs[^1][0].FromMs > LongestRunMs)
            {
                runs.Add([]);
            }

            runs[^1].Add(window);
        }

        return runs;
    }

    private SweptRun<T> Sweep<T>(
        List<TimeWindow> windows, LaneLines[] details, Func<WindowStresses, LaneLines, T> reduce, CancellationToken cancellation)
    {
        // A line that starts before x = 0 is touched before the vehicle's recorded time.
        var aheadMs = Lines.Tracks.ToArray().Any(track => track.FromM < 0) ? Crossings.LongestMs : 0;
        using var sweep = StressSweep.Rent(Lines);
        var crossings = sweep.Crossings;
        var walks = Array.ConvertAll(details, lines => new ConvoyWalk(lines));
        var run = new SweptRun<T>(Array.ConvertAll(details, _ => new List<T>(windows.Count)), crossings.Coverage);
        crossings.Counted = new TimeWindow(windows[0].FromMs, windows[^1].ToMs);
        using var batches =
            Traffic.Read(new TimeWindow(windows[0].FromMs - Crossings.LongestMs, windows[^1].ToMs + aheadMs)).GetEnumerator();
        var more = batches.MoveNext();
        var next = 0;
        foreach (var window in windows)
        {
            // A window is swept with just the vehicles that touch it, so its rounding is the same wherever the run began.
            ReadUntil(window.FromMs);
            crossings.DropBefore(window.FromMs);
            ReadUntil(window.ToMs + aheadMs);
            sweep.Arrange(window);
            run.Coverage.Vehicles += sweep.Vehicles;
            foreach (var (walk, outcomes) in walks.Zip(run.Outcomes))
            {
                outcomes.Add(reduce(sweep.Run(walk, cancellation), walk.Lines));
            }
        }

        return run;

        void ReadUntil(long timeMs)
        {
            while (more && (next = crossings.Add(batches.Current, next, timeMs)) == batches.Current.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                more = batches.MoveNext();
                next = 0;
            }
        }
    }

    /// <param name="Outcomes">For each detail, those of its windows.</param>
    private sealed record SweptRun<T>(List<T>[] Outcomes, SweepCoverage Coverage);
}
