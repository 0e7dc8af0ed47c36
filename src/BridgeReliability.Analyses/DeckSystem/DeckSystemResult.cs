namespace BridgeReliability.Analyses.DeckSystem;

/// <summary>The deck with the request's own repairs, and beside it each scenario.</summary>
public sealed record DeckSystemResult : AnalysisResult
{
    public required IReadOnlyList<DeckYear> ByYear { get; init; }

    /// <summary>
    /// The age at which the reliability first falls below the least allowed; null, with a warning, if not within 10,000 years.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? LifeYears { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? EndOfLifeYear { get; init; }

    public required double StartYear { get; init; }

    public required double MinReliability { get; init; }

    /// <summary>Ascending.</summary>
    public required IReadOnlyList<double> RepairYears { get; init; }

    /// <summary>The least reliable group at the deck's end of life, or in the last year if it has none.</summary>
    public required DeckGroupName GoverningGroup { get; init; }

    public required IReadOnlyList<DeckLaneResult> Lanes { get; init; }

    public IReadOnlyList<RepairScenarioResult>? Scenarios { get; init; }
}

/// <param name="Reliability">The probability of being sound in that year, after any repair in it.</param>
/// <param name="Beta">Held within ±35. At 35, pf is an upper bound.</param>
/// <param name="ExpectedCracked">The mean number of joints that have cracked and not been repaired.</param>
/// <param name="CrackedLower">The lower end of the 95 % interval of that number, with each group's shared error.</param>
public sealed record DeckYear(
    double Year, double Reliability, double Pf, double Beta, double ExpectedCracked, int CrackedLower, int CrackedUpper)
{
    internal static DeckYear Of(double year, Soundness soundness, CrackedJoints cracked)
    {
        var pf = Math.Max(soundness.Pf, StandardNormal.Cdf(-Estimate.MaxBeta));
        return new(year, soundness.Reliability, pf, soundness.Beta, cracked.Expected, cracked.Lower, cracked.Upper);
    }
}

public sealed record DeckGroupName(string Lane, string Group);

/// <param name="LifeYears">Of this lane alone; null if beyond 10,000 years.</param>
public sealed record DeckLaneResult(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeYears,
    IReadOnlyList<DeckYear> ByYear,
    IReadOnlyList<JointGroupResult> Groups);

/// <summary>A group, with the joints of it that have been repaired.</summary>
/// <param name="ToleratedCracks">The most cracked joints with which the group is sound.</param>
/// <param name="LifeYears">Of this group alone; null if beyond 10,000 years.</param>
public sealed record JointGroupResult(
    string Name,
    int ToleratedCracks,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeYears,
    IReadOnlyList<DeckYear> ByYear);

/// <param name="LifeGainedYears">Over the deck without this scenario; null if either life is beyond 10,000 years.</param>
/// <param name="RepairedJoints">By this scenario's own repairs, as a measure of their cost.</param>
/// <param name="RepairYears">Those of the request's own repairs too.</param>
public sealed record RepairScenarioResult(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeYears,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? EndOfLifeYear,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? LifeGainedYears,
    long RepairedJoints,
    DeckGroupName GoverningGroup,
    IReadOnlyList<double> RepairYears,
    IReadOnlyList<DeckYear> ByYear);

internal sealed class DeckBeyondHorizon(string subject) : Warning(
    $"{subject} keeps its reliability for 10,000 years, so no life is given.",
    KindOf<LifeBeyondHorizon>());

[Caution("A reported year, or the life, lies outside a table's ages.")]
internal sealed class TableExtrapolated(string groups) : Warning(
    $"Some years, or the life, lie outside the ages of the table, which was extended in a straight line, for {groups}.");

[Grave("The deck's life lies beyond a table's last age.")]
internal sealed class LifeExtrapolated(string groups) : Warning($"The deck's life lies beyond the last age of the table, for {groups}.");

[Caution("A group may have as many cracks as it has active joints.")]
internal sealed class GroupCannotFail(string groups) : Warning(
    $"The criterion bears as many cracks as there are active joints, so failure is impossible, for {groups}.");

[Caution("The life ends before a repair.")]
internal sealed class RepairTooLate(string subject, double? endOfLife, double year) : Warning(
    $"{subject} reaches the end of its life in year {YearText(endOfLife)}, before the repair of year {YearText(year)}.");

[Caution("The life is shorter with a repair than without.")]
internal sealed class RepairShortensLife(string scenario) : Warning(
    $"Scenario '{scenario}' shortens the life: its repaired joints crack sooner than those that they replace.");
