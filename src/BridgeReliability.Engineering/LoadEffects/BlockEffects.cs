using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

public sealed class BlockEffects
{
    private readonly List<(double[] RangesMpa, double Count)> cycles = [];

    internal BlockEffects(TimeWindow window, double observedShare, IReadOnlyList<WindowCycles> days, double noiseMpa)
    {
        Window = window;
        ObservedShare = observedShare;
        Vehicles = days.Sum(day => day.Vehicles);

        // The highest and the lowest stress never close a cycle, so they are still in the residue.
        MaxStressMpa = days.Max(day => day.Residue.Max());
        MinStressMpa = days.Min(day => day.Residue.Min());
        var counter = new RangeCounter(noiseMpa);
        foreach (var day in days)
        {
            cycles.Add((day.RangesMpa, 1));
            counter.Add(day.Residue);
        }

        cycles.Add(([.. counter.TakeClosed()], 1));
        cycles.Add(([.. counter.TakeHalves()], 0.5));
    }

    public TimeWindow Window { get; }

    public double ObservedShare { get; }

    public int Vehicles { get; }

    public double MaxStressMpa { get; }

    public double MinStressMpa { get; }

    public double MaxRangeMpa => MaxStressMpa - MinStressMpa;

    public double Sum(Func<double, double> termOfRangeMpa) => cycles.Sum(part => part.Count * part.RangesMpa.Sum(termOfRangeMpa));
}
