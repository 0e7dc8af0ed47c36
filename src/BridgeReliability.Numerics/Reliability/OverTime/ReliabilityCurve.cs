using BridgeReliability.Numerics.Distributions;

namespace BridgeReliability.Numerics.Reliability.OverTime;

/// <summary>The probability of having failed, against age in years. A curve is for one thread at a time.</summary>
public abstract class ReliabilityCurve
{
    /// <summary>No life is sought beyond this age.</summary>
    public const double HorizonYears = 10_000;

    /// <summary>A target that is missed even at this age, half a minute, gives a life of 0.</summary>
    private protected const double YoungestAge = 1e-6;

    private protected ReliabilityCurve(IEnumerable<double>? breaks) =>
        Breaks = [.. (breaks ?? []).Where(age => age is > 0 and <= HorizonYears).Distinct().Order()];

    /// <summary>The ages at which the curve may jump or bend. The value at a break is the one after it.</summary>
    public IReadOnlyList<double> Breaks { get; }

    /// <summary>Whether its values are free of noise, and the same in whatever order they are asked for.</summary>
    private protected virtual bool IsExact => false;

    /// <summary>A curve that is known directly, by quadrature or in closed form. It may fall, but only at its breaks.</summary>
    /// <param name="atAge">See <see cref="Estimate.FromPf"/> and <see cref="Estimate.FromBeta"/>, which take 0, 1 and infinity.</param>
    public static ReliabilityCurve From(Func<double, Estimate> atAge, IEnumerable<double>? breaks = null) => new GivenCurve(atAge, breaks);

    /// <summary>This curve before an age and another from then on, as when an inspection has changed what is known.</summary>
    public ReliabilityCurve Then(double fromAge, ReliabilityCurve later) => new JoinedCurve(this, fromAge, later);

    /// <summary>This curve for a model that begins at a later age. Nothing fails before then.</summary>
    public ReliabilityCurve BeginningAt(double age) => new DelayedCurve(this, age);

    /// <summary>The curve of a failure that needs both this event and an independent one. Neither curve may fall.</summary>
    public ReliabilityCurve And(ReliabilityCurve other, Func<Estimate, Estimate, Estimate> product) =>
        new ProductCurve(this, other, product);

    /// <summary>This curve with the model's design points and importance factors added, where it has them.</summary>
    public ReliabilityCurve WithDesignPoints(AgeingModel model, Computation computation) =>
        new DescribedCurve(this, new(model, computation), brief: new(model, computation, thorough: false));

    public abstract Estimate At(double age);

    public virtual IReadOnlyList<Estimate> At(IReadOnlyList<double> ages) => NeverRising(ages);

    /// <summary>The probability of failing in the year before an age, given survival until then.</summary>
    public virtual Estimate Annual(double age) => Between(age - 1, age);

    /// <summary>The probability of failing between two ages, given survival until the first.</summary>
    public virtual Estimate Since(double soundAge, double age)
    {
        var end = At(age);
        if (end.UpperBound)
        {
            return end;
        }

        // Samples that show no failure in between do not show that there is none, so there the whole probability is the bound.
        var since = Between(soundAge, age);
        return end.Cov is not { } cov ? since
            : since.UpperBound ? end with { UpperBound = true, Cov = null }
            : since with { Samples = end.Samples, Cov = cov * Math.Sqrt(Math.Max(end.Pf / since.Pf, 1)) };
    }

    /// <summary>The probability of having failed by an age, counted from the target's sound age once that has passed.</summary>
    public Estimate Reached(ReliabilityTarget target, double age) =>
        target.SoundAge > 0 && age > target.SoundAge ? Since(target.SoundAge, age) : At(age);

    /// <summary>This curve with no failure before an age, for a life that is counted from then on.</summary>
    public ReliabilityCurve After(double age) => From(_ => Estimate.FromPf(0, EstimateMethod.ClosedForm)).Then(age, this);

    /// <summary>The age at which the target is first missed, or null if it is kept to the horizon.</summary>
    public virtual double? Life(ReliabilityTarget target)
    {
        var kept = 0.0;
        foreach (var age in ScanAges())
        {
            if (Misses(target, age))
            {
                return Crossing(kept, age, target);
            }

            kept = age;
        }

        return null;
    }

    /// <summary>A bound says only that failure was not found, so it does not show that a target is missed.</summary>
    internal bool Misses(ReliabilityTarget target, double age) => age > target.SoundAge
        && Reached(target, age) is var reached and not { UpperBound: true, Beta: > -Estimate.MaxBeta }
        && (target.Annual ? Annual(age) : reached).Beta <= target.Beta;

    private protected static double JustBefore(double age) => age * (1 - 1e-9);

    /// <summary>
    /// ln P(survives to the end | survived to the start). A bound at the start counts as no failure, which errs on the safe side.
    /// </summary>
    private protected static double LogSurvival(Estimate? start, Estimate end) =>
        end.Beta <= -Estimate.MaxBeta ? double.NegativeInfinity
        : StandardNormal.LogCdf(end.Beta) - (start is null or { UpperBound: true } ? 0 : StandardNormal.LogCdf(start.Beta));

    /// <summary>Removes the rises of the index that noise, or the step from a bound to an estimate, would leave in a table.</summary>
    private protected IReadOnlyList<Estimate> NeverRising(IReadOnlyList<double> ages, double largestNoise = double.PositiveInfinity)
    {
        var estimates = new Estimate[ages.Count];
        var lowest = double.PositiveInfinity;
        foreach (var index in Enumerable.Range(0, ages.Count).OrderBy(index => ages[index]))
        {
            var estimate = At(ages[index]);
            estimates[index] = estimate.Beta > lowest && estimate.Beta - lowest < largestNoise ? estimate.WithBeta(lowest) : estimate;
            lowest = estimates[index].Beta;
        }

        return estimates;
    }

    /// <summary>
    /// Halves the stretch in which the target is first missed. Where the curve is smooth, the ages just on either side of a straight line's
    /// crossing are tried in between, which takes a third of the steps.
    /// </summary>
    private double Crossing(double kept, double missed, ReliabilityTarget target)
    {
        double Excess(double age) => (target.Annual ? Annual(age) : Reached(target, age)).Beta - target.Beta;
        void Try(double age)
        {
            if (Misses(target, age))
            {
                missed = age;
            }
            else
            {
                kept = age;
            }
        }

        while (missed - kept > 1e-8 * missed && missed > YoungestAge)
        {
            Try(kept > 0 ? Math.Sqrt(kept * missed) : missed / 4);
            if (IsExact && kept > target.SoundAge)
            {
                var likely = double.Lerp(kept, missed, Excess(kept) / (Excess(kept) - Excess(missed)));
                var doubt = Math.Max((missed - kept) * (missed - kept) / missed / 2, 4e-9 * missed);
                foreach (var age in new[] { likely - doubt, likely + doubt }.Where(age => age > kept && age < missed))
                {
                    Try(age);
                }
            }
        }

        return missed > YoungestAge ? missed : 0;
    }

    private Estimate Between(double fromAge, double age)
    {
        // Only rises count: a repair in between does not undo the failures before it.
        var from = fromAge;
        var logSurvival = 0.0;
        foreach (var end in Breaks.Where(at => at > fromAge && at <= age).SelectMany(at => new[] { JustBefore(at), at }).Append(age))
        {
            logSurvival += Math.Min(LogSurvival(from > 0 ? At(from) : null, At(end)), 0);
            from = end;
        }

        return Estimate.FromBeta(StandardNormal.QuantileOfLog(logSurvival), At(age).Method);
    }

    /// <summary>Close enough together not to step over the hump of an annual probability, and on both sides of each break.</summary>
    private IEnumerable<double> ScanAges() =>
        Enumerable.Range(0, 60).Select(step => Math.Pow(HorizonYears, step / 60.0)).Append(HorizonYears)
            .Concat(Breaks.SelectMany(at => new[] { JustBefore(at), at, JustBefore(at + 1) }))
            .Where(age => age <= HorizonYears).Order();
}
