namespace BridgeReliability.Reports.Parts;

/// <summary>What a verdict comes to, in the year in which the analysis was asked for.</summary>
public enum VerdictOutcome
{
    /// <summary>The target or the check is met.</summary>
    Met,

    /// <summary>It is not met.</summary>
    Missed,

    /// <summary>The result does not settle it: there is no date, or the figures are in doubt or out of date.</summary>
    Open,

    /// <summary>The analysis has no target to meet.</summary>
    Informative,
}

/// <summary>The head of a report: its verdict and key figures.</summary>
/// <param name="Type">Of the analysis.</param>
/// <param name="Verdict">In plain words. The result's warnings qualify it.</param>
/// <param name="Figures">A label means the same in every result of a type.</param>
/// <param name="Subject">The name or id of the detail, if there is one.</param>
public sealed record ReportSummary(
    string Type, string Title, string Verdict, VerdictOutcome Outcome, IReadOnlyList<KeyFigure> Figures, string? Subject = null)
{
    /// <summary>Present once the result no longer answers for its detail. It then meets no target.</summary>
    public IReadOnlyList<StaleCause>? StaleBecause { get; init; }

    /// <summary>Present, and true, if its detail is only a screening. The outcome is then never met or missed.</summary>
    public bool? Screening { get; init; }
}

/// <param name="Value">Unrounded; null if there is none, as for a life beyond 10,000 years.</param>
/// <param name="Text">The value as a report shows it, without its unit: rounded, and with ≥ or ≤ if it is only a bound.</param>
public sealed record KeyFigure(
    string Label, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Value, string Text, string? Unit = null)
{
    /// <summary>Null if there is no value.</summary>
    internal static KeyFigure? Of(string label, double? value, string? unit = null) =>
        value is { } number && double.IsFinite(number) ? new(label, value, $"{Number(value)}", unit) : null;

    internal static KeyFigure Life(string label, double? years) => new(label, years, LifeOrBeyond(years), "years");

    internal static KeyFigure? Year(string label, double? year) => year is null ? null : new(label, year, $"{Format.Life(year)}");

    internal static KeyFigure? Beta(string label, double? beta, bool? bound = null, double? target = null) =>
        beta is null ? null : new(label, beta, $"{Format.Beta(beta, bound, target)}");

    internal static KeyFigure? Probability(string label, double? probability, bool? bound = null) =>
        probability is null ? null : new(label, probability, $"{Format.Probability(probability, bound)}");
}
