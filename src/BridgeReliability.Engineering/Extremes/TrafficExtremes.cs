using BridgeReliability.Engineering.LoadEffects;
using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.Extremes;

public enum ExtremeEffect
{
    MaxStress,

    /// <summary>Taken with its sign reversed, so that a larger value is a greater compression.</summary>
    MinStress,

    /// <summary>The largest stress less the smallest, which is the largest rainflow range.</summary>
    MaxRange,
}

public sealed class TrafficExtremes(TrafficSweep sweep, ExtremeEffect effect)
{
    private const double MaxWindows = 20e6;

    /// <summary>The largest effect of each day or week that counts.</summary>
    public Observations OfBlocks(BlockLength length, Computation computation)
    {
        length = sweep.Calendar.Resolve(length);
        return Of([.. sweep.Calendar.Blocks(length)], StationCalendar.BlocksPerYear(length), computation);
    }

    /// <summary>The largest effect of each short window that was wholly observed and is wanted.</summary>
    public Observations OfWindows(TimeBlocks windows, Computation computation, Func<TimeWindow, bool>? wanted = null)
    {
        if (sweep.Traffic.Observed.Days * Units.MsPerDay / windows.MeanLengthMs > MaxWindows)
        {
            throw new NoAnswerException($"The record holds more than {MaxWindows:N0} windows. Use longer ones.");
        }

        return Of([.. windows.Within(sweep.Traffic.Observed).Where(wanted ?? (_ => true))], windows.PerYear, computation);
    }

    /// <summary>The up-crossings of the stress in all wholly observed windows.</summary>
    public UpCrossings Crossings(TimeBlocks windows, double largestMpa, Computation computation)
    {
        var crossings = new UpCrossings(0, largestMpa);
        var observed = windows.Within(sweep.Traffic.Observed).ToList();
        double[] Signed(WindowStresses window)
        {
            var stressesMpa = new double[window.StressesMpa.Length];
            TensorPrimitives.Multiply(window.StressesMpa, effect == ExtremeEffect.MinStress ? -1 : 1, stressesMpa);
            return stressesMpa;
        }

        foreach (var (index, stressesMpa) in sweep.Over(observed, Signed, computation).Index())
        {
            crossings.Add((int)((long)index * UpCrossings.Parts / observed.Count), stressesMpa, 1 / windows.PerYear);
        }

        return crossings;
    }

    private Observations Of(List<TimeWindow> windows, double perYear, Computation computation) =>
        new(sweep.Over(windows, Largest, computation).ToArray(), perYear, windows.Select(window => (double)window.FromMs).ToArray());

    private double Largest(WindowStresses window)
    {
        var highest = TensorPrimitives.Max(window.StressesMpa);
        var lowest = TensorPrimitives.Min(window.StressesMpa);
        var largestMpa = effect switch
        {
            ExtremeEffect.MaxStress => highest,
            ExtremeEffect.MinStress => -lowest,
            _ => highest - lowest,
        };
        return Math.Abs(largestMpa) > sweep.Lines.NoiseMpa ? largestMpa : 0;
    }
}
