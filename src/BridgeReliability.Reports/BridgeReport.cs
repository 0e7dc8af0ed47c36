namespace BridgeReliability.Reports;

public static class BridgeReport
{
    private const int MaxBars = 25;

    /// <summary>A wider margin decides nothing, and its bar would dwarf those that do.</summary>
    private const double WidestMarginDrawn = 5;

    private static readonly string[] Method =
    [
        "Each detail stands on its latest analysis of each type. Its index β is that at the end of the present year. Where both fatigue "
            + "reliability and crack growth were analysed, β is that with the smaller margin over the target, and the life is the shorter. "
            + "An analysis with another loading or target does not count.",
        "Cracked details come first, then those that fall short, those whose state is not known, and the rest, each by their margin. "
            + "They are judged one by one, and not as a system.",
        "Each verdict speaks as of the day of this report. The inputs, the method with its sources, and what is needed to repeat an "
            + "analysis are in its own report, at /api/v1/analyses/ID/report. Keep those with this one.",
    ];

    public static IReadOnlyList<DetailDigest> WorstFirst(IEnumerable<DetailDigest> details, DateTimeOffset now) =>
    [
        .. details.OrderBy(detail => detail.StateIn(now.Year))
            .ThenBy(detail => detail.Reliability?.Margin ?? (detail.Cracked ? double.NegativeInfinity : double.PositiveInfinity))
            .ThenBy(detail => detail.Id, StringComparer.Ordinal),
    ];

    public static string ToHtml(
        string id, string name, double? openedYear, IEnumerable<DetailDigest> details, DateTimeOffset now, Plot? drawing = null)
    {
        var ranked = WorstFirst(details, now);
        var verdict = BridgeVerdict.Of(ranked, now.Year);
        var warned = ranked.Count(detail => detail.Analyses.Any(analysis => analysis.Warnings.Count > 0));
        var caveat = warned == 0 ? null : $"Read it with the warnings on {Count(warned, "detail", "details")} below.";
        var standing = ranked.Count == 0 ? Html.None : Html.Of($"{Ranking(ranked, now.Year).ToHtml()}{Margins(ranked)}");
        var body = Html.Of($"""
            {ReportPage.VerdictBox(verdict.Outcome, verdict.Text, caveat)}
            {ReportPage.Section("The details, worst first", standing)}
            {ReportPage.Section("Where they are", drawing?.ToHtml(0, numbered: false) ?? Html.None)}
            {ReportPage.Section("Each detail", Html.Of($"{ranked.Select(Describe)}"))}
            {ReportPage.Section("Method", ReportPage.Paragraphs(Method))}
            """);
        var origin = $"Bridge {id}{(openedYear is null ? "" : $", opened in {Year(openedYear)}")} · As of {Date(now)} · "
            + $"Bridge Reliability {AcceptedAnalysis.EngineVersion}";
        return ReportPage.Write("Assessment of a bridge", name, origin, body);
    }

    private static Table Ranking(IReadOnlyList<DetailDigest> ranked, int year) => Table.Of(
        "Standing",
        ranked.Index(),
        ("No.", row => row.Index + 1),
        ("Detail", row => row.Item.Label),
        ("State", row => BridgeVerdict.Words(row.Item.StateIn(year))
            + (row.Item.StaleBecause is not null && row.Item.StateIn(year) != DetailState.Stale ? "; out of date" : "")),
        ("β", row => row.Item is { Cracked: false, Reliability: { } known } ? Beta(known.Beta, known.Bound, known.TargetBeta) : null),
        ("Target", row => row.Item.Reliability is { } known ? Beta(known.TargetBeta) + (known.Annual ? " *" : "") : null),
        ("At the end of year", row => Year(row.Item.Reliability?.Year)),
        ("End of life", row => row.Item.Reliability is { } known ? LifeOrBeyond(known.EndOfLifeYear) : null),
        ("Next", row => row.Item.NextAction is { } next ? Words(next) : null)) with
    {
        Note = Sentences(
            ranked.Any(detail => detail.Reliability is { Annual: true }) ? "* The index and its target are annual." : null,
            ranked.Any(detail => detail.Reliability is { Dated: false }) ? "Where a detail has no calendar start, years are ages." : null),
    };

    private static string Words(NextAction next) => next switch
    {
        { Action: DetailAction.None, Year: null } => "nothing",
        { Action: DetailAction.None } => $"nothing before {Year(next.Year)}",
        { Year: null } => Choice(next.Action),
        _ => $"{Choice(next.Action)} {(next.Overdue ? "now" : $"by {Year(next.Year)}")}",
    };

    private static Html Margins(IReadOnlyList<DetailDigest> ranked)
    {
        var bars = ranked.Index().Where(row => row.Item.Reliability is { Bound: false, Margin: <= WidestMarginDrawn })
            .Select(row => (
                Name: $"{row.Index + 1}. {Plot.Label(row.Item.Name ?? row.Item.Id, 22)}, year {Year(row.Item.Reliability?.Year)}",
                Margin: row.Item.Reliability?.Margin ?? 0))
            .OrderBy(bar => bar.Margin).Take(MaxBars).ToList();
        return bars.Count < 2 ? Html.None : new Plot(
            "margins",
            bars.Count < ranked.Count ? $"The {bars.Count} least margins that are known" : "Margins",
            () => new BarChart("β less the target", bars, limit: 0),
            "A detail whose bar lies to the left of the dashed line is below its target in that year.").ToHtml(1, numbered: false);
    }

    private static Html Describe(DetailDigest detail, int rank)
    {
        var notice = Sentences(
            detail.Cracked ? "It has a crack on record, and meets no target until it is renewed." : null,
            detail.Error is null ? null : $"Its latest assessment failed. {detail.Error}",
            detail is { Error: not null, Reliability: not null } ? "Its figures are from an earlier one." : null,
            detail is { Error: null, Reliability: null }
                ? $"Its {(detail.Cracked ? "crack" : "reliability")} has never been assessed." : null,
            detail.Reliability is { Deleted: true } ? "The analysis behind its figures has been deleted, so they cannot be checked." : null,
            detail.StaleBecause is null ? null : $"Its figures are out of date: {detail.StaleBecause}.");
        var current = detail is { Error: null, StaleBecause: null, Cracked: false };
        return Html.Of($"""
            <div class="detail"><h3>{Count(rank + 1)}. {detail.Label}</h3>
            {(notice is null ? Html.None : ReportPage.VerdictBox(detail.Cracked ? Missed : Open, notice))}
            {ReportPage.Note(detail.NextAction is { } next ? $"Next: {Words(next)}. {next.Why}" : null)}
            {detail.Analyses.Select(analysis => Describe(analysis, current))}
            {detail.Plot?.ToHtml(rank + 2, numbered: false) ?? Html.None}</div>
            """);
    }

    /// <param name="current">False if the detail's figures are out of date, or a later assessment failed. Nothing is then "met".</param>
    private static Html Describe(AnalysisDigest analysis, bool current)
    {
        var origin = $"{analysis.Summary?.Title ?? analysis.Type}: analysis {analysis.Id} of {Date(analysis.AskedAt)}";
        if (analysis is not { Summary: { } summary, Outcome: { } outcome })
        {
            return ReportPage.VerdictBox(Open, $"The latest analysis of this type failed. {analysis.Error}", origin);
        }

        var (shown, text) =
            analysis.Superseded ? (outcome, $"With other inputs or another engine than the detail now has: {summary.Verdict}")
            : !current && outcome == Met ? (Informative, $"When last assessed: {summary.Verdict}")
            : (outcome, summary.Verdict);
        return Html.Of($"{ReportPage.VerdictBox(shown, text, origin)}{ReportPage.Warnings(analysis.Warnings)}");
    }

    private static string? Sentences(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;
}
