namespace BridgeReliability.Analyses.FatigueDamage;

/// <summary>
/// Every damage includes the request's factors; ranges and the curve do not. Yearly figures describe the loading as it was given:
/// at the reference year if it grows, and in its last period if it has several. They have the stress and the curve of today.
/// </summary>
public sealed record FatigueDamageResult : AnalysisResult
{
    public required double DamagePerYear { get; init; }

    /// <summary>The age at which the damage reaches 1, or a crack was found; null, with a warning, if not within 10,000 years.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? LifeYears { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? EndOfLifeYear { get; init; }

    /// <summary>The power mean of all ranges, on the curve's first slope.</summary>
    public required double EquivalentRangeMpa { get; init; }

    public required double CyclesPerYear { get; init; }

    public required IReadOnlyList<YearDamage> ByYear { get; init; }

    /// <summary>Present if the loading has several periods in service.</summary>
    public IReadOnlyList<PeriodDamage>? ByPeriod { get; init; }

    public required CurveSummary Curve { get; init; }

    /// <summary>Cycles and damage by range, for display. No other figure is computed from it.</summary>
    public required IReadOnlyList<RangeBand> Spectrum { get; init; }

    /// <summary>Present if the cycles were counted and a Weibull distribution can be fitted to them.</summary>
    public SpectrumWeibullFit? WeibullFit { get; init; }

    /// <summary>
    /// Present if the cycle counts were extrapolated by peaks over threshold. The yearly figures are then those of the record.
    /// </summary>
    public ExtrapolationSummary? Extrapolation { get; init; }

    /// <summary>Present if the detail has measurements, corrosion, repairs or plans, or its traffic changes.</summary>
    public TimeLine? TimeLine { get; init; }
}

/// <param name="Damage">Done until that year, since the start of service or the last repair that cleared it.</param>
/// <param name="LinearDamage">
/// Where the cycle counts were extrapolated by peaks over threshold: the damage with linear scaling instead.
/// </param>
public sealed record YearDamage(double Year, double Damage, double? LinearDamage = null);

public sealed record PeriodDamage(double FromYear, double CyclesPerYear, double EquivalentRangeMpa, double DamagePerYear);

/// <summary>
/// The ranges from one stress up to, but not including, another. The last band of a Weibull loading holds its whole tail.
/// </summary>
public sealed record RangeBand(
    double FromMpa, double ToMpa, [property: SixDigits] double CyclesPerYear, [property: SixDigits] double DamagePerYear)
{
    internal static IReadOnlyList<RangeBand> Of(SpectrumDamage yearly, double damageFactor = 1)
    {
        var cycles = yearly.Spectrum.Powers(0);
        return [.. DisplayBand.Of(yearly.Spectrum).Select(band => new RangeBand(
            band.FromMpa, band.ToMpa, cycles(band.FromMpa, band.EndMpa), damageFactor * yearly.Damage(1, band.FromMpa, band.EndMpa)))];
    }
}

/// <summary>
/// A Weibull distribution fitted to the counted ranges by maximum likelihood, and its closed-form damage, for comparison.
/// </summary>
/// <param name="DamageRatio">Its damage over that of the counted cycles; absent if they do none.</param>
/// <param name="Poor">
/// Whether the two damages differ by more than a factor of 1.3, so that the fit should not stand in for the count.
/// </param>
public sealed record SpectrumWeibullFit(double ScaleMpa, double Shape, double DamagePerYear, bool Poor, double? DamageRatio = null)
{
    internal static SpectrumWeibullFit? Of(SpectrumDamage yearly, double damageFactor)
    {
        if (yearly.Spectrum is not DiscreteSpectrum counted || WeibullSpectrum.Fit(counted) is not { } fit)
        {
            return null;
        }

        var damage = new SpectrumDamage(yearly.Curve, fit).Damage();
        var ratio = damage / yearly.Damage();
        var poor = ratio is not (>= 1 / 1.3 and <= 1.3);
        return double.IsFinite(damage)
            ? new(fit.ScaleMpa, fit.Shape, damageFactor * damage, poor, double.IsFinite(ratio) ? ratio : null)
            : null;
    }
}

/// <summary>The fits behind cycle counts that were extrapolated by peaks over threshold.</summary>
/// <param name="LinearLifeYears">The life with linear scaling instead; null if it is beyond 10,000 years.</param>
public sealed record ExtrapolationSummary(
    IReadOnlyList<ExtrapolatedBand> Bands, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LinearLifeYears = null)
{
    internal static ExtrapolationSummary? Of(CountExtrapolation? counts, double? linearLifeYears = null) => counts is null ? null : new(
        [.. counts.Bands.Select(band => new ExtrapolatedBand(band.FromMpa, DailyCounts.Of(band.Weekdays), DailyCounts.Of(band.Weekends)))],
        linearLifeYears < double.PositiveInfinity ? linearLifeYears : null);
}

/// <summary>The ranges from this stress up to that of the next band.</summary>
public sealed record ExtrapolatedBand(double FromMpa, DailyCounts Weekdays, DailyCounts Weekends);

/// <summary>
/// The cycles a day. The fit is absent where the counts stay at their mean, and its shape is 0 where it rests on under 30 days.
/// </summary>
public sealed record DailyCounts(
    int Days, double Mean, double LevelAt100Years, double? LevelSd = null,
    double? Threshold = null, double? Scale = null, double? Shape = null)
{
    internal static DailyCounts Of(DailyCountTail tail) =>
        new(tail.Days, tail.MeanPerDay, tail.LevelPerDay(100), tail.Fit?.Level(100).Sd,
            tail.Fit?.Threshold, tail.Fit?.Scale, tail.Fit?.Shape);
}
