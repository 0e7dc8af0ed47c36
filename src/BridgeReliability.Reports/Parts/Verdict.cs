namespace BridgeReliability.Reports.Parts;

internal sealed record Verdict(VerdictOutcome Outcome, string Text)
{
    /// <summary>An endless life for want of any load is more likely a slip in the inputs than a finding.</summary>
    public static Verdict NoCycles { get; } = new(
        Open, "The loading has no stress cycles, so nothing is shown about the detail's life. Check the inputs.");

    public static Verdict Informative(string text) => new(VerdictOutcome.Informative, text);

    public static Verdict Cracked(double year, double? depthMm) => new(
        Missed,
        "The detail is cracked, and meets no target until it is renewed: "
        + $"a crack{(depthMm is null ? "" : $" {Number(depthMm)} mm deep")} was found in year {Warning.YearText(year)}.");

    /// <summary>What a life means at the end of the present year.</summary>
    /// <param name="subject">Such as "The detail".</param>
    /// <param name="goal">What it meets, such as "the target (β ≥ 3.1)".</param>
    /// <param name="lifeYears">Null if beyond the horizon.</param>
    public static Verdict OfLife(string subject, string goal, double startYear, double? lifeYears, int presentYear)
    {
        if (lifeYears is not { } life)
        {
            return new(Met, $"{subject} meets {goal} for {BeyondHorizon} years, the longest life that is sought.");
        }

        if (life <= 0)
        {
            return new(Missed, $"{subject} does not meet {goal}, even when new.");
        }

        var age = life < 0.1 ? "less than 0.1" : Life(life);
        presentYear = Math.Max(presentYear, (int)startYear);
        var endYear = Math.Floor(startYear + life + 1e-7);
        return !ServiceYears.IsCalendar(startYear)
            ? new(Open, $"{subject} meets {goal} up to an age of {age} years. "
                + "It has no calendar year of entering service, so this report cannot say whether that age has been reached.")
            : endYear > presentYear ? new(Met, $"{subject} meets {goal} until {Year(endYear)}.")
            : endYear == presentYear ? new(Missed, $"{subject} does not meet {goal} to the end of {presentYear}.")
            : new(Missed, $"{subject} does not meet {goal}: it fell short in {Year(endYear)}.");
    }

    public Verdict And(string? sentence) => sentence is null ? this : this with { Text = $"{Text} {sentence}" };

    /// <summary>With a reason for doubt, after which the target can no longer be called met.</summary>
    public Verdict Doubted(string? sentence) =>
        sentence is not null && Outcome == Met ? And(sentence) with { Outcome = Open } : And(sentence);

    /// <summary>In doubt if a warning questions the figures. A target that is missed stays missed.</summary>
    public Verdict Given(IEnumerable<ResultWarning> warnings) =>
        Outcome != Missed
        && warnings.Where(warning => warning.Severity == WarningSeverity.Grave).Select(warning => warning.Code).Distinct().ToList()
            is { Count: > 0 } codes
            ? Doubted($"This is in doubt: see the {(codes.Count == 1 ? "warning" : "warnings")} {List(codes)}.")
            : this;

    /// <summary>A screening settles nothing either way, and is never said to meet a target.</summary>
    public Verdict OfScreening() => Outcome switch
    {
        VerdictOutcome.Informative => Informative($"This is only a screening. On its assumptions: {Text}"),
        Missed => new(Open, $"This screening puts the bridge among the first to assess from its drawings. On its assumptions: {Text}"),
        _ => new(Open, "This is only a screening. Its figures rank the bridge among others, and cannot show that it is safe."),
    };

    /// <summary>This verdict, unless the detail has a crack on record.</summary>
    public Verdict Unless(DetailInput? detail) => detail?.KnownCrack() is { } crack ? Cracked(crack.Year, crack.MeasuredDepthMm) : this;
}
