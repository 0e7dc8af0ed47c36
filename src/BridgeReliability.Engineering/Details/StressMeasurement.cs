namespace BridgeReliability.Engineering.Details;

/// <summary>An observation of the stress error: the measured stress over the computed one, with a lognormal error of its own.</summary>
public sealed record StressMeasurement(double Year, double Ratio, double LogSd)
{
    /// <summary>The error of a strain gauge, its place and the modulus together, if none is stated.</summary>
    public const double UsualLogSd = 0.05;

    /// <summary>The days in which the gauge and the station saw the same vehicles, if the ratio comes from those.</summary>
    public double? SameDays { get; init; }

    public LognormalVariable ToVariable() => LognormalVariable.FromMedian(Ratio, LogSd);
}

/// <summary>The factor by which the true stresses differ from the computed ones, in the light of measurements.</summary>
/// <param name="Overruling">The measurements that are higher than the model could explain, and that replaced it.</param>
public sealed record MeasuredError(RandomVariable Variable, IReadOnlyList<StressMeasurement> Overruling)
{
    public const double UsualModelLogSd = 0.1;

    /// <summary>A model that gave so large a deviation, in that direction, less chance than this is wrong about the detail.</summary>
    private const double RefutingChance = 5e-4;

    /// <summary>Of the table that stands for a distribution which is not lognormal, in standard deviations.</summary>
    private const double Reach = 8;
    private const double Step = 0.004;

    /// <summary>The factor that a method with no stress error of its own takes: the median of the usual error, once measured.</summary>
    public static double Factor(IReadOnlyList<StressMeasurement> measurements) =>
        measurements.Count == 0 ? 1 : Of(new LognormalVariable(0, UsualModelLogSd), measurements).Variable.Median;

    /// <summary>The measurements that lie too far below the others to be of the same stress, and that do not count.</summary>
    public IReadOnlyList<StressMeasurement> SetAside { get; init; } = [];

    /// <summary>The measurements that lie further below the model than the errors of both explain. They count all the same.</summary>
    public IReadOnlyList<StressMeasurement> FarBelow { get; init; } = [];

    /// <summary>
    /// Bayes' rule. The measurements are pooled first, from the highest down, so that their order does not matter and none but a higher
    /// one can overrule another. A constant states no error that could be weighed, so they replace it.
    /// </summary>
    public static MeasuredError Of(RandomVariable prior, IEnumerable<StressMeasurement> measurements)
    {
        StressMeasurement? pooled = null;
        List<StressMeasurement> counted = [];
        List<StressMeasurement> setAside = [];
        foreach (var next in measurements.OrderByDescending(measurement => measurement.Ratio).ThenBy(measurement => measurement.LogSd))
        {
            if (pooled is null)
            {
                pooled = next;
            }
            else if (Weigh(pooled.ToVariable(), next) is (var both, >= RefutingChance) && both() is LognormalVariable joined)
            {
                pooled = pooled with { Ratio = joined.Median, LogSd = joined.LogSd };
            }
            else
            {
                setAside.Add(next);
                continue;
            }

            counted.Add(next);
        }

        var model = new MeasuredError(prior, []) { SetAside = setAside };
        return pooled is null ? model : model.After(pooled, counted);
    }

    private MeasuredError After(StressMeasurement pooled, List<StressMeasurement> counted)
    {
        if (Variable is ConstantVariable)
        {
            return this with { Variable = pooled.ToVariable() };
        }

        var (updated, chanceBelow) = Variable is LognormalVariable lognormal ? Weigh(lognormal, pooled) : Tabulate(pooled);

        // A low reading is weighed like any other, since a gauge that is loose or misplaced reads low. One that the model rules out stands.
        return chanceBelow is > 0 and <= 1 - RefutingChance
            ? this with { Variable = updated(), FarBelow = chanceBelow < RefutingChance ? counted : [] }
            : this with { Variable = pooled.ToVariable(), Overruling = counted };
    }

    /// <summary>The updated variable, and the chance that a measurement had of being lower. The logarithms are normal.</summary>
    private static (Func<RandomVariable>, double) Weigh(LognormalVariable prior, StressMeasurement measurement)
    {
        var sd = double.Hypot(prior.LogSd, measurement.LogSd);
        var deviation = Math.Log(measurement.Ratio) - prior.LogMean;
        var weight = Math.Pow(prior.LogSd / sd, 2);
        var updated = new LognormalVariable(prior.LogMean + (weight * deviation), prior.LogSd * measurement.LogSd / sd);
        return (() => updated, StandardNormal.Cdf(deviation / sd));
    }

    private (Func<RandomVariable>, double) Tabulate(StressMeasurement measurement)
    {
        double[] places = [.. Enumerable.Range(0, (int)(2 * Reach / Step)).Select(i => ((i + 0.5) * Step) - Reach)];
        double Deviation(double u) => Math.Log(measurement.Ratio / Math.Max(Variable.FromStandard(u), 1e-100)) / measurement.LogSd;
        var deviations = Array.ConvertAll(places, Deviation);
        var chanceBelow = places.Zip(deviations, (u, deviation) => Step * StandardNormal.Pdf(u) * StandardNormal.Cdf(deviation)).Sum();
        double[] weights = [.. places.Zip(deviations, (u, deviation) => StandardNormal.Pdf(u) * StandardNormal.Pdf(deviation))];
        return (() => new WeighedVariable(Variable, places, weights), chanceBelow);
    }
}
