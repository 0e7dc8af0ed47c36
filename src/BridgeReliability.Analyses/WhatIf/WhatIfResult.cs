namespace BridgeReliability.Analyses.WhatIf;

/// <summary>A gain is negative for a loss, and null, with a warning, if either life lies beyond 10,000 years.</summary>
public sealed record WhatIfResult : AnalysisResult
{
    /// <summary>In the life to the target reliability.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? LifeGainedYears { get; init; }

    /// <summary>In the life to a damage of 1 on the design curve.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? DesignLifeGainedYears { get; init; }

    public required double FromYear { get; init; }

    /// <summary>Left out if there is no change of traffic, or the loading is not made of vehicles.</summary>
    public MeasureReach? Lorries { get; init; }

    public required WhatIfOutcome Unchanged { get; init; }

    public required WhatIfOutcome Changed { get; init; }
}

public sealed record WhatIfOutcome
{
    /// <summary>The age at which the target reliability is missed, after any repair or inspection that restores it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? LifeYears { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? EndOfLifeYear { get; init; }

    /// <summary>Present if the target is missed for a time before that.</summary>
    public double? FirstMissedYear { get; init; }

    /// <summary>The age at which the damage on the design curve reaches 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? DesignLifeYears { get; init; }

    /// <summary>In the first year of the measures.</summary>
    public required double DamagePerYear { get; init; }

    public required IReadOnlyList<WhatIfYear> ByYear { get; init; }
}

public sealed record WhatIfYear(double Year, double Damage, double Pf, double Beta)
{
    internal static WhatIfYear Of(ReliabilityYear row, double damage) => new(row.Year, damage, row.Pf!.Value, row.Beta!.Value);
}

[Caution("The target was missed before the measures begin.")]
internal sealed class MeasuresTooLate(double? year) : Warning(
    $"The target is first missed in year {YearText(year)}, before the measures, so they gain no life to it.");

[Note("A life lies beyond 10,000 years, so its gain is not given.")]
internal sealed class GainBeyondHorizon() : Warning("A life lies beyond 10,000 years, so the gain in it is not given.");

[Note("A limit or closure is taken to be fully obeyed.")]
internal sealed class MeasuresObeyed() : Warning(
    "Every vehicle is taken to obey, and none to be replaced by more or other vehicles on this bridge.");
