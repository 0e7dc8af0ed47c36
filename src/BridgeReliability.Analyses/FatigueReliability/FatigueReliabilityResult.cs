using BridgeReliability.Analyses.FatigueDamage;
using BridgeReliability.Analyses.Inspections;

namespace BridgeReliability.Analyses.FatigueReliability;

/// <summary>Yearly figures describe the loading as it was given: at the reference year if it grows, and in its last period.</summary>
public sealed record FatigueReliabilityResult : InspectedResult<FatigueYear>
{
    /// <summary>On the design curve, with no partial factor.</summary>
    public double? DamagePerYear { get; init; }

    public CurveSummary? Curve { get; init; }

    /// <summary>Cycles and damage by range, for display. No other figure is computed from it.</summary>
    public IReadOnlyList<RangeBand>? Spectrum { get; init; }

    /// <summary>Present if the cycle counts were extrapolated by peaks over threshold.</summary>
    public ExtrapolationSummary? Extrapolation { get; init; }

    /// <summary>
    /// For <c>joint-cafl</c>: the statistics used, with the stress factor in them, as a <c>block-statistics</c> loading takes them.
    /// </summary>
    public BlockStatisticsLoading? BlockStatistics { get; init; }

    /// <summary>For <c>joint-cafl</c> from traffic: the fit to the blocks' largest ranges, with its diagnostics.</summary>
    public Extremes.ExtremesResult? MaxRangeFit { get; init; }
}

public sealed record FatigueYear : ReliabilityYear
{
    /// <summary>The Miner sum by this year on the design curve, with no partial factor.</summary>
    [SixDigits]
    public double? Damage { get; init; }

    /// <summary>For <c>required-strength</c>: the category at which the damage by this year is 1.</summary>
    [SixDigits]
    public double? RequiredCategoryMpa { get; init; }

    /// <summary>For <c>joint-cafl</c>: the index against critical damage.</summary>
    [SixDigits]
    public double? DamageBeta { get; init; }

    /// <summary>For <c>joint-cafl</c>: the index against a range above the fatigue limit. Below 0, such a range is likely.</summary>
    [SixDigits]
    public double? LimitBeta { get; init; }

    /// <summary>For <c>joint-cafl</c>: the range that is exceeded once by this year.</summary>
    [SixDigits]
    public double? LargestRangeMpa { get; init; }

    /// <summary>Where the cycle counts were extrapolated by peaks over threshold: the index with linear scaling instead.</summary>
    [SixDigits]
    public double? LinearBeta { get; init; }
}
