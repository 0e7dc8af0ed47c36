using BridgeReliability.Numerics.Distributions;

namespace BridgeReliability.Numerics.Reliability.OverTime;

internal sealed class GivenCurve(Func<double, Estimate> atAge, IEnumerable<double>? breaks) : ReliabilityCurve(breaks)
{
    private readonly Dictionary<double, Estimate> known = [];

    private protected override bool IsExact => true;

    public override Estimate At(double age) => known.TryGetValue(age, out var estimate) ? estimate : known[age] = atAge(age);

    /// <summary>Rounding can lift a level stretch by a hair; a larger rise is the model's own.</summary>
    public override IReadOnlyList<Estimate> At(IReadOnlyList<double> ages) => NeverRising(ages, largestNoise: 1e-6);
}

internal sealed class JoinedCurve(ReliabilityCurve earlier, double fromAge, ReliabilityCurve later)
    : ReliabilityCurve([.. earlier.Breaks.Where(age => age < fromAge), fromAge, .. later.Breaks.Where(age => age > fromAge)])
{
    public override Estimate At(double age) => (age < fromAge ? earlier : later).At(age);

    public override IReadOnlyList<Estimate> At(IReadOnlyList<double> ages)
    {
        var before = new Queue<Estimate>(earlier.At([.. ages.Where(age => age < fromAge)]));
        var after = new Queue<Estimate>(later.At([.. ages.Where(age => age >= fromAge)]));
        return [.. ages.Select(age => (age < fromAge ? before : after).Dequeue())];
    }

    public override Estimate Annual(double age) => (age < fromAge ? earlier : later).Annual(age);

    public override Estimate Since(double soundAge, double age) => (age < fromAge ? earlier : later).Since(soundAge, age);
}

/// <summary>
/// The annual probability is derived from those of the two parts, since a sampled part may not change at all within one year.
/// </summary>
internal sealed class ProductCurve(ReliabilityCurve first, ReliabilityCurve second, Func<Estimate, Estimate, Estimate> product)
    : ReliabilityCurve(first.Breaks.Concat(second.Breaks))
{
    private readonly GivenCurve joint = new(age => product(first.At(age), second.At(age)), null);

    public override Estimate At(double age) => joint.At(age);

    public override IReadOnlyList<Estimate> At(IReadOnlyList<double> ages) => joint.At(ages);

    public override Estimate Annual(double age)
    {
        var end = At(age);
        if (age <= 1 || end.UpperBound || end.Beta <= -Estimate.MaxBeta)
        {
            return base.Annual(age);
        }

        var one = ShareOfLastYear(first, age);
        var other = ShareOfLastYear(second, age);
        var failedPerSurvivor = Math.Exp(LogOdds(end)) * (one + other - (one * other));
        return Estimate.FromBeta(StandardNormal.QuantileOfLog(-Accurate.Log1P(failedPerSurvivor)), end.Method);
    }

    /// <summary>The share of the probability at an age that arose in the year before it.</summary>
    private static double ShareOfLastYear(ReliabilityCurve curve, double age) => curve.At(age) is { Beta: > -Estimate.MaxBeta } end
        ? Math.Min(Math.Exp(LogOdds(curve.Annual(age)) - LogOdds(end)), 1)
        : StandardNormal.Cdf(curve.At(age - 1).Beta);

    private static double LogOdds(Estimate estimate) => StandardNormal.LogCdf(-estimate.Beta) - StandardNormal.LogCdf(estimate.Beta);
}

/// <param name="brief">A quicker search, which is tried first.</param>
internal sealed class DescribedCurve(ReliabilityCurve curve, DesignPointPath path, DesignPointPath? brief = null)
    : ReliabilityCurve(curve.Breaks)
{
    /// <summary>A point whose distance is this close to the index accounts for the probability, so no other can matter more.</summary>
    private const double ToleratedBetaError = 0.05;

    public override Estimate At(double age) => Describe(curve.At(age), age);

    public override IReadOnlyList<Estimate> At(IReadOnlyList<double> ages) => [.. curve.At(ages).Zip(ages, Describe)];

    public override Estimate Annual(double age) => curve.Annual(age);

    public override double? Life(ReliabilityTarget target) => curve.Life(target);

    private Estimate Describe(Estimate estimate, double age) =>
        estimate.UpperBound ? estimate
        : brief?.At(age).Points is [var first, ..] && Math.Abs(first.Distance - Math.Abs(estimate.Beta)) < ToleratedBetaError
            ? first.Describe(estimate)
        : path.At(age).Points is [var nearest, ..] ? nearest.Describe(estimate)
        : estimate;
}

/// <summary>A curve whose samples do not reach the target, with the life from one that does.</summary>
internal sealed class BorrowedLifeCurve(ReliabilityCurve curve, ReliabilityCurve forLife) : ReliabilityCurve(curve.Breaks)
{
    public override Estimate At(double age) => curve.At(age);

    public override IReadOnlyList<Estimate> At(IReadOnlyList<double> ages) => curve.At(ages);

    public override Estimate Annual(double age) => curve.Annual(age);

    public override double? Life(ReliabilityTarget target) => forLife.Life(target);
}

internal sealed class DelayedCurve(ReliabilityCurve own, double fromAge) : ReliabilityCurve(
    own.Breaks.Select(age => age + fromAge).Append(fromAge))
{
    public override Estimate At(double age) => age < fromAge ? Estimate.FromPf(0, EstimateMethod.ClosedForm) : own.At(OwnAge(age));

    public override Estimate Annual(double age) => age < fromAge ? At(age) : own.Annual(OwnAge(age));

    public override Estimate Since(double soundAge, double age) => soundAge <= fromAge ? At(age) : base.Since(soundAge, age);

    private double OwnAge(double age) => Math.Max(age - fromAge, YoungestAge);
}
