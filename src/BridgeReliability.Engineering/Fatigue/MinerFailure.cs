using System.Collections.Concurrent;

namespace BridgeReliability.Engineering.Fatigue;

/// <summary>What the curve two standard deviations above the design curve stands for.</summary>
public enum MeanCurve
{
    /// <summary>The median of life, as in the design codes.</summary>
    Median,

    /// <summary>The arithmetic mean of life, as in Sæstad's thesis.</summary>
    Arithmetic,
}

/// <summary>
/// Failure when the Miner sum on the detail's own, uncertain curve reaches an uncertain critical damage: g = Δ − D (Sæstad, eq. 3.9). That
/// curve is the mean curve (eq. 3.7) moved along the stress axis, so the move and an error in the stresses act as one factor on the ranges.
/// </summary>
public sealed class MinerFailure
{
    private readonly double lifeFactor;
    private readonly Lazy<StressRatio?> ratio;
    private readonly Lazy<StressRatio?> criticalPerRecordError;

    /// <summary>By the standard value of the stress ratio. The quadrature asks for the same ones year after year.</summary>
    private readonly ConcurrentDictionary<double, YearlyDamage> yearlyDamage = new();

    /// <summary>The same where the ranges change through the years.</summary>
    private readonly ConcurrentDictionary<double, Func<double, double>> damageByYear = new();

    /// <summary>The search for a life asks for the same years after each inspection.</summary>
    private readonly ConcurrentDictionary<double, double> betas = new();

    /// <param name="sdLog10N">The scatter of life on the upper slope; may be 0.</param>
    public MinerFailure(MinerSum design, double sdLog10N, MeanCurve meanCurve, RandomVariable stressError, RandomVariable criticalDamage)
    {
        Design = design;
        StressError = stressError;
        CriticalDamage = criticalDamage;
        SamplingLogSd = design.History.SamplingLogSd;
        lifeFactor = Math.Pow(10, 2 * sdLog10N);
        var lnLifeSd = sdLog10N * Math.Log(10);
        var slope = design.Curve.UpperSlope;
        var mean = meanCurve == MeanCurve.Median ? 0 : -lnLifeSd * lnLifeSd / (2 * slope);
        var sd = lnLifeSd / slope;
        Strength = sd > 0 ? new LognormalVariable(mean, sd) : new ConstantVariable(1);
        ratio = new(() => sd == 0 && stressError is ConstantVariable ? null : StressRatio.Of(stressError, mean, sd));
        criticalPerRecordError = new(() => SamplingLogSd > 0 ? StressRatio.Of(criticalDamage, 0, SamplingLogSd) : null);
    }

    /// <summary>The damage on the design curve.</summary>
    public MinerSum Design { get; }

    /// <summary>Of the record's sampling error, a lognormal factor on the cycles.</summary>
    public double SamplingLogSd { get; init; }

    /// <summary>The factor by which the detail's curve lies above the mean curve, along the stress axis.</summary>
    public RandomVariable Strength { get; }

    public RandomVariable StressError { get; }

    public RandomVariable CriticalDamage { get; }

    /// <summary>
    /// The reliability index of failure by a year, by quadrature. It is infinite where the probability is too small for a number.
    /// </summary>
    public double Beta(double year) => betas.GetOrAdd(year, _ => Beta(year, shareUsed: 1));

    /// <summary>The index of having used a share of the life by a year.</summary>
    public double Beta(double year, double shareUsed)
    {
        double Boundary(double designDamage) => criticalPerRecordError.Value is { } lnCritical
            ? lnCritical.ToStandard(Math.Log(designDamage / lifeFactor / shareUsed))
            : CriticalDamage.ToStandard(designDamage / lifeFactor / shareUsed);

        if (ratio.Value is not { } lnRatio)
        {
            return -Boundary(Design.Damage(year, Bounded(StressError.Median)));
        }

        double Factor(double u) => Bounded(Math.Exp(lnRatio.FromStandard(u)));
        var breaks = Design.LnBreakFactors(year).Select(lnRatio.ToStandard);
        if (Design.Steady is { } steady && Design.SteadyYears(year) is > 0 and < double.PositiveInfinity and var years)
        {
            var lnYears = Math.Log(years / lifeFactor / shareUsed);
            Func<double, YearlyDamage> yearly = u => new(steady.Damage(Factor(u)));
            return criticalPerRecordError.Value is { ToStandard: var fromLogarithm }
                ? RisingBoundary.Beta(u => fromLogarithm(yearlyDamage.GetOrAdd(u, yearly).Logarithm + lnYears), breaks)
                : RisingBoundary.Beta(u => Boundary(yearlyDamage.GetOrAdd(u, yearly).Value * years), breaks);
        }

        Func<double, Func<double, double>> byYear = u => Design.DamageByYear(Factor(u));
        return RisingBoundary.Beta(u => Boundary(damageByYear.GetOrAdd(u, byYear)(year)), breaks);
    }

    /// <summary>
    /// The limit state on the stress axis: the logarithm of the factor by which the ranges could rise before the detail fails by that year.
    /// It has the sign of criticalDamage − damage, but unlike that it neither jumps at the cut-off nor is flat below it.
    /// </summary>
    public double Margin(double year, double strength, double stressError, double criticalDamage) =>
        Design.LnFactorFor(criticalDamage * lifeFactor, year) - Math.Log(Math.Max(stressError / strength, 1e-15));

    /// <summary>The year of failure for one value of each variable; infinite if that is after the last year of interest.</summary>
    public double FailureYear(double strength, double stressError, double criticalDamage, double lastYear) =>
        Design.YearOf(criticalDamage * lifeFactor, lastYear, Math.Max(stressError / strength, 1e-15));

    /// <summary>The share of its life that the detail has used by a year, for one value of each variable.</summary>
    public double ShareUsed(double year, double strength, double stressError, double criticalDamage) =>
        criticalDamage > 0 ? Design.Damage(year, Bounded(stressError / strength)) / (criticalDamage * lifeFactor) : 1;

    /// <summary>
    /// The share of its life that a detail has used by each of some years, if it has used a given share by another. Where the ranges
    /// change over time that depends a little on the stress error, and is taken at the likeliest for such a life.
    /// </summary>
    /// <param name="score">The standard normal value of the probability of having used that share by then.</param>
    public double[] SharesUsed(double[] years, double byYear, double shareUsed, double score)
    {
        // The critical damage bears about a quarter of the variance of the life, and so takes half its score.
        var criticalDamage = Math.Max(CriticalDamage.FromStandard(Math.Clamp(score / 2, -3, 3)), 1e-3);
        var factor = Design.Steady is null
            ? Math.Exp(Design.LnFactorFor(shareUsed * criticalDamage * lifeFactor, byYear) + 1e-9)
            : 1;
        double Done(double year) => Design.Steady is null ? Design.Damage(year, factor) : Design.SteadyYears(year);
        var whole = Done(byYear);
        return Array.ConvertAll(years, year => year == byYear ? shareUsed : whole > 0 ? shareUsed * Done(year) / whole : 0);
    }

    private static double Bounded(double stressFactor) => Math.Clamp(stressFactor, 1e-15, 1e15);

    private readonly record struct YearlyDamage(double Value)
    {
        public double Logarithm { get; } = Math.Log(Value);
    }
}
