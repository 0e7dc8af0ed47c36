using BridgeReliability.Analyses.Inspections;

namespace BridgeReliability.Analyses.CrackGrowth;

/// <summary>
/// "Median" figures are those of the crack with every variable at its median and no random earthquake; once a crack has been found, they
/// are the medians of that crack. If nothing is random, <c>lifeYears</c> is the median life.
/// </summary>
public sealed record CrackGrowthResult : InspectedResult<CrackYear>
{
    /// <summary>The median, as given or calibrated.</summary>
    public required double ParisC { get; init; }

    /// <summary>The median, as given or from the toughness.</summary>
    public required double CriticalDepthMm { get; init; }

    /// <summary>The age at which the median crack is critical; null, with a warning, if not within 10,000 years.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? MedianLifeYears { get; init; }

    /// <summary>The power mean of the traffic's ranges with the exponent m, in its last period and before any growth.</summary>
    public required double EquivalentRangeMpa { get; init; }

    /// <summary>The life on the detail's own S-N curve, if it has one.</summary>
    public SnCurveCheck? SnCurve { get; init; }

    /// <summary>Under traffic alone. Present if there are earthquakes of any kind.</summary>
    public CrackLife? WithoutEarthquakes { get; init; }

    public IReadOnlyList<EarthquakeEffect>? Earthquakes { get; init; }

    public IReadOnlyList<StudiedEarthquake>? EarthquakeStudy { get; init; }
}

/// <summary>A year, after any earthquake and inspection in it.</summary>
public sealed record CrackYear : ReliabilityYear
{
    /// <summary>Of the median crack; null once it is critical.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? DepthMm { get; init; }

    /// <summary>Given the inspections so far. Present if anything is random.</summary>
    public DepthQuantiles? DepthQuantilesMm { get; init; }

    /// <summary>The index on the detail's own S-N curve, where that governs.</summary>
    [SixDigits]
    public double? SnCurveBeta { get; init; }
}

/// <summary>The depths that 5, 50 and 95 % of cracks do not exceed. Each is null once a crack at that quantile is critical.</summary>
public sealed record DepthQuantiles(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P05,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P50,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P95);

/// <summary>The result's two lives with other earthquakes. Each is null if beyond 10,000 years.</summary>
public sealed record CrackLife(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? MedianLifeYears,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeYears);

/// <param name="Cycles">Those of the residue count as halves.</param>
/// <param name="EquivalentRangeMpa">The power mean of its ranges with its own exponent.</param>
/// <param name="ParisC">That it followed; the median if it is the traffic's.</param>
/// <param name="Without">With all the other earthquakes; absent if the inspections' outcomes are then impossible.</param>
/// <param name="StressRatio">Its least stress over its greatest; absent if the detail is never in tension.</param>
/// <param name="DepthBeforeMm">Of the median crack; absent once it is critical.</param>
public sealed record EarthquakeEffect(
    double Year,
    double Cycles,
    double MaxRangeMpa,
    double EquivalentRangeMpa,
    double ParisC,
    double ParisM,
    CrackLife? Without = null,
    double? PeakG = null,
    double? StressRatio = null,
    double? DepthBeforeMm = null,
    double? DepthAfterMm = null);

/// <param name="With">With this earthquake besides the request's own; absent if the inspections' outcomes are then impossible.</param>
public sealed record StudiedEarthquake(double PeakG, double Year, CrackLife? With = null);

/// <summary>
/// The crack model's life beside that of the default S-N model, with the same inspections. Each is null if beyond 10,000 years.
/// </summary>
/// <param name="Governs">
/// Whether the crack model is far more hopeful, so that <c>lifeYears</c>, <c>present</c> and the plan are those of the S-N model.
/// </param>
public sealed record SnCurveCheck(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeYears,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? CrackModelLifeYears,
    bool Governs);
