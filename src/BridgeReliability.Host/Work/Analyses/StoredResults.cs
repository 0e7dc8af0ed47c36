namespace BridgeReliability.Host.Work.Analyses;

internal static class StoredResults
{
    /// <summary>As a record grows its results drift from the pattern, and take more room.</summary>
    private const int PatternDays = 30;

    /// <summary>An assessment is likely to be repeated, so the results of its details are stored as differences from a pattern.</summary>
    /// <param name="results">By the id of the analysis; null for one that has none.</param>
    public static async Task StoreResultsAsync(
        this BridgeDb db, List<Analysis> analyses, Dictionary<string, string?> results, DateTimeOffset now)
    {
        // The lock keeps a pattern from being deleted as unused before the commit.
        var oldest = now.AddDays(-PatternDays);
        var subjects = analyses.Select(Subject).OfType<string>().ToList();
        var patterns = subjects.Count == 0 ? [] : await db.ResultPatterns
            .FromSql($"SELECT * FROM result_patterns WHERE subject = ANY ({subjects}) AND created_at > {oldest} FOR KEY SHARE")
            .AsNoTracking().ToListAsync();
        foreach (var analysis in analyses)
        {
            if (results[analysis.Id] is { } json)
            {
                db.Add(StoredResult.Of(analysis.Id, json, Subject(analysis) is { } subject ? PatternOf(subject, json) : null));
            }
        }

        ResultPattern PatternOf(string subject, string json) =>
            patterns.Find(pattern => pattern.Subject == subject) ?? db.Add(ResultPattern.Of(subject, json, now)).Entity;
    }

    private static string? Subject(Analysis analysis) => analysis is { AssessmentId: not null, DetailId: not null, DetailDeleted: false }
        ? $"{analysis.BridgeId}/{analysis.DetailId} {analysis.Type}"
        : null;
}
