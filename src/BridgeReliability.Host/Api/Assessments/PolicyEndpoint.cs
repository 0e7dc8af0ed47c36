using BridgeReliability.Analyses.WhatIf;

namespace BridgeReliability.Host.Api.Assessments;

/// <summary>Gathers the what-if analyses of an assessment into one table.</summary>
internal static class PolicyEndpoint
{
    private const string WhatIf = "what-if";
    private const string NoResult = "Its analysis was cancelled or deleted.";

    public static async Task<Results<Ok<PolicyTable>, ContentHttpResult>> GetAsync(
        string id,
        [Description("Which of the assessment's `analyses`, from 0; by default its first what-if.")] int? entry,
        [Description("Gives this table as CSV, whatever is accepted: `details`, `byYear` or `counts`.")] string? table,
        BridgeDb db,
        HttpContext http)
    {
        var assessment = await db.Assessments.FindAsync(id) ?? throw ProblemException.NotFound("assessment", id);
        var whatIfs = (Json.Parse(assessment.Request)["analyses"]?.AsArray() ?? []).Index()
            .Where(analysis => $"{analysis.Item?["type"]}" == WhatIf)
            .ToDictionary(analysis => analysis.Index, analysis => (double?)analysis.Item?["fromYear"] ?? 0);
        if (whatIfs.Count == 0)
        {
            throw ProblemException.Conflict("The assessment has no what-if among its analyses, so there is nothing to compare.");
        }

        var chosen = entry ?? whatIfs.Keys.Min();
        if (!whatIfs.TryGetValue(chosen, out var fromYear))
        {
            throw new InvalidInputException("entry", $"must be that of a what-if ({string.Join(", ", whatIfs.Keys)}), but is {chosen}.");
        }

        if (assessment.EndedAt is null)
        {
            throw ProblemException.Conflict($"The assessment is still {assessment.Status.Spelt()}. Ask again when it has ended.");
        }

        var policy = PolicyTable.Of(fromYear, await RowsAsync(db, id, chosen, http.RequestAborted));
        if (!http.Prefers("text/csv") && table is null)
        {
            return TypedResults.Ok(policy);
        }

        http.Attach($"{id}.csv");
        var tables = new Analyses.ResultTables(JsonSerializer.Serialize(policy, ApiJson.Options));
        return TypedResults.Text(tables.ToCsv(table ?? "details"), Replies.CsvType);
    }

    /// <summary>The results pass through one at a time, since a whole stock's would not fit in memory.</summary>
    private static async Task<List<PolicyRow>> RowsAsync(BridgeDb db, string id, int entry, CancellationToken cancellation)
    {
        var items = db.AssessmentItems.AsNoTracking().Where(item => item.AssessmentId == id && item.Entry == entry)
            .OrderBy(item => item.BridgeId).ThenBy(item => item.DetailId)
            .Select(item => new
            {
                Item = item,
                Result = db.Results.FirstOrDefault(row => row.AnalysisId == item.AnalysisId),
            });
        var rows = new List<PolicyRow>();
        await foreach (var found in items.AsAsyncEnumerable().WithCancellation(cancellation))
        {
            var item = found.Item;
            var row = JsonSerializer.Deserialize<AnalysisResult>(found.Result?.ReadJson() ?? "null", ApiJson.Options) is WhatIfResult result
                ? PolicyRow.Of(item.BridgeId, item.DetailId, result)
                : new(item.BridgeId, item.DetailId, PolicyEffect.Unknown) { Error = item.Error ?? NoResult };
            rows.Add(row with { AnalysisId = item.AnalysisId });
        }

        return rows;
    }
}
