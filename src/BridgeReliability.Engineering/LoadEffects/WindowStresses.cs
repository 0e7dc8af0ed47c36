using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>A stress and when it occurred, in milliseconds since 1970 UTC.</summary>
public readonly record struct StressPeak(double StressMpa, double TimeMs);

/// <summary>
/// The stress at a detail at both ends of a window of time, and at every peak and valley between. It may hold other points too. Cycles
/// and extremes need no times, so only that of the largest stress is kept.
/// </summary>
public sealed class WindowStresses
{
    private double[] stressesMpa = [];
    private int count;

    public TimeWindow Window { get; private set; }

    public int Vehicles { get; private set; }

    public ReadOnlySpan<double> StressesMpa => stressesMpa.AsSpan(0, count);

    /// <summary>The largest stress of either sign.</summary>
    public StressPeak Peak { get; private set; }

    internal int Capacity => stressesMpa.Length;

    internal void Start(TimeWindow window, int vehicles)
    {
        Window = window;
        Vehicles = vehicles;
        Peak = new(0, window.FromMs);
        count = 0;
    }

    internal void AddEmptyBridge()
    {
        Reserve(1)[0] = 0;
        Commit(1);
    }

    internal void Add(StressHistory part)
    {
        part.StressesMpa.CopyTo(Reserve(part.StressesMpa.Length));
        Commit(part.StressesMpa.Length);
        for (var point = 0; point < part.StressesMpa.Length; point++)
        {
            NotePeak(new(part.StressesMpa[point], part.Window.FromMs + (1000 * part.TimesS[point])));
        }
    }

    internal void NotePeak(StressPeak peak)
    {
        if (Math.Abs(peak.StressMpa) > Math.Abs(Peak.StressMpa))
        {
            Peak = peak;
        }
    }

    /// <summary>Room for more points, which count once <see cref="Commit"/> says how many were written.</summary>
    internal Span<double> Reserve(int points)
    {
        if (count + points > stressesMpa.Length)
        {
            StressHistory.CheckPoints(count);
            Array.Resize(ref stressesMpa, (int)(1.5 * (count + points)));
        }

        return stressesMpa.AsSpan(count, points);
    }

    internal void Commit(int points) => count += points;
}
