namespace BridgeReliability.Engineering.Fatigue;

/// <summary>
/// An S-N curve of one or two slopes, with or without a cut-off: N = 10^LogA1 / range^UpperSlope above the knee (Sæstad, eq. 3.2 to 3.4).
/// </summary>
public sealed class SnCurve
{
    public SnCurve(double upperSlope, double logA1, double? lowerSlope = null, double? kneeCycles = null, double? cutOffCycles = null)
    {
        UpperSlope = upperSlope;
        LogA1 = logA1;
        LowerSlope = lowerSlope ?? upperSlope;
        KneeCycles = kneeCycles ?? double.PositiveInfinity;
        KneeMpa = Strength(KneeCycles);
        CutOffCycles = cutOffCycles ?? double.PositiveInfinity;
        CutOffMpa = Strength(CutOffCycles);
    }

    public double UpperSlope { get; }

    public double LogA1 { get; }

    public double LowerSlope { get; }

    /// <summary>Infinite if the curve has one slope.</summary>
    public double KneeCycles { get; }

    /// <summary>0 if the curve has one slope.</summary>
    public double KneeMpa { get; }

    /// <summary>Infinite if there is no cut-off.</summary>
    public double CutOffCycles { get; }

    /// <summary>Smaller ranges do no damage; 0 if there is no cut-off.</summary>
    public double CutOffMpa { get; }

    public double CategoryMpa => Strength(2e6);

    public static SnCurve OfCategory(
        double categoryMpa, double upperSlope, double? lowerSlope = null, double? kneeCycles = null, double? cutOffCycles = null) =>
        new(upperSlope, Math.Log10(2e6) + (upperSlope * Math.Log10(categoryMpa)), lowerSlope, kneeCycles, cutOffCycles);

    /// <summary>The curve moved along the stress axis, knee and cut-off included.</summary>
    public SnCurve Scaled(double strengthFactor) =>
        new(UpperSlope, LogA1 + (UpperSlope * Math.Log10(strengthFactor)), LowerSlope, KneeCycles, CutOffCycles);

    public bool IsSameAs(SnCurve other) => (UpperSlope, LogA1, LowerSlope, KneeCycles, CutOffCycles)
        == (other.UpperSlope, other.LogA1, other.LowerSlope, other.KneeCycles, other.CutOffCycles);

    /// <summary>Cycles to failure at a constant stress range.</summary>
    public double Endurance(double rangeMpa) =>
        rangeMpa < CutOffMpa ? double.PositiveInfinity
        : rangeMpa >= KneeMpa ? Math.Pow(10, LogA1) / Power(rangeMpa, UpperSlope)
        : KneeCycles * Power(KneeMpa / rangeMpa, LowerSlope);

    /// <summary>The range at which the sloping parts of the curve give this many cycles.</summary>
    public double Strength(double cycles) => cycles <= KneeCycles
        ? Math.Pow(10, (LogA1 - Math.Log10(cycles)) / UpperSlope)
        : KneeMpa * Math.Pow(KneeCycles / cycles, 1 / LowerSlope);

    /// <summary>The usual slopes are multiplied out, which is ten times quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Power(double value, double exponent) => exponent switch
    {
        0 => 1,
        3 => value * value * value,
        5 => value * value * value * value * value,
        _ => Math.Pow(value, exponent),
    };
}
