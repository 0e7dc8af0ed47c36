using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// What is kept of one window's history: the ranges of its closed cycles, and the residue that joins it to its neighbours.
/// </summary>
internal sealed record WindowCycles(TimeWindow Window, int Vehicles, double[] RangesMpa, double[] Residue, StressPeak Peak)
{
    [ThreadStatic]
    private static RangeCounter? threadsCounter;

    /// <summary>The ranges of the residue, which count half if the window is counted alone.</summary>
    public ReadOnlySpan<double> HalvesMpa(double noiseMpa)
    {
        var rangesMpa = new double[Residue.Length];
        var count = 0;
        for (var point = 1; point < Residue.Length; point++)
        {
            rangesMpa[count] = Math.Abs(Residue[point] - Residue[point - 1]);
            count += rangesMpa[count] > noiseMpa ? 1 : 0;
        }

        return rangesMpa.AsSpan(0, count);
    }

    public static WindowCycles Of(WindowStresses stresses, double noiseMpa)
    {
        var counter = threadsCounter ??= new RangeCounter(noiseMpa);
        counter.Restart(noiseMpa);
        counter.Add(stresses.StressesMpa);
        return new(stresses.Window, stresses.Vehicles, [.. counter.TakeClosed()], [.. counter.Residue], stresses.Peak);
    }
}

/// <summary>Rainflow counting that keeps only the ranges, and only those above the noise.</summary>
internal sealed class RangeCounter
{
    private readonly RainflowCounter counter;
    private double noiseMpa;
    private double[] rangesMpa = [];
    private int count;

    public RangeCounter(double noiseMpa)
    {
        this.noiseMpa = noiseMpa;
        counter = new RainflowCounter(Keep);
    }

    public ReadOnlySpan<double> Residue => counter.Residue;

    public void Restart(double newNoiseMpa)
    {
        counter.Clear();
        count = 0;
        noiseMpa = newNoiseMpa;
    }

    public void Add(ReadOnlySpan<double> stressesMpa) => counter.Add(stressesMpa);

    /// <summary>The ranges of the cycles that closed since the last call. Valid until more stresses are added.</summary>
    public ReadOnlySpan<double> TakeClosed()
    {
        var taken = rangesMpa.AsSpan(0, count);
        count = 0;
        return taken;
    }

    /// <summary>Ends the history, and gives the ranges of its residue, which count half. Take the closed cycles first.</summary>
    public ReadOnlySpan<double> TakeHalves()
    {
        counter.CountResidueAsHalves();
        return TakeClosed();
    }

    private void Keep(ReadOnlySpan<Cycle> cycles)
    {
        if (count + cycles.Length > rangesMpa.Length)
        {
            Array.Resize(ref rangesMpa, 2 * (count + cycles.Length));
        }

        var room = rangesMpa.AsSpan(count);
        var kept = 0;
        foreach (ref readonly var cycle in cycles)
        {
            var rangeMpa = cycle.Range;
            room[kept] = rangeMpa;
            kept += Unsafe.BitCast<bool, byte>(rangeMpa > noiseMpa);
        }

        count += kept;
    }
}
