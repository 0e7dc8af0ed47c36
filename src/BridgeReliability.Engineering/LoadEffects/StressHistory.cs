using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// The stress at a detail in time, as the plain sweep finds it. It holds every peak and valley exactly; between them it may leave out
/// breaks at which the stress keeps its direction.
/// </summary>
public sealed class StressHistory
{
    /// <summary>These take 400 MB. A busy day on a smooth line has a hundredth as many.</summary>
    private const int MaxPoints = 25_000_000;

    private double[] timesS = new double[64];
    private double[] stressesMpa = new double[64];
    private int count;

    public TimeWindow Window { get; private set; }

    /// <summary>Seconds from the window's start.</summary>
    public ReadOnlySpan<double> TimesS => timesS.AsSpan(0, count);

    public ReadOnlySpan<double> StressesMpa => stressesMpa.AsSpan(0, count);

    internal int Capacity => timesS.Length;

    internal static void CheckPoints(int points)
    {
        if (points >= MaxPoints)
        {
            throw new NoAnswerException(
                $"The stress of one day or crossing has more than {MaxPoints:N0} points, which is too many to hold. "
                + "Smooth the influence lines, or give them fewer knots.");
        }
    }

    internal void Start(TimeWindow window)
    {
        Window = window;
        count = 0;
    }

    internal void Add(double timeS, double stressMpa)
    {
        if (count == timesS.Length)
        {
            CheckPoints(count);
            Array.Resize(ref timesS, Math.Min(2 * count, MaxPoints));
            Array.Resize(ref stressesMpa, timesS.Length);
        }

        timesS[count] = timeS;
        stressesMpa[count++] = stressMpa;
    }

    internal void CorrectLast(double stressMpa) => stressesMpa[count - 1] = stressMpa;
}
