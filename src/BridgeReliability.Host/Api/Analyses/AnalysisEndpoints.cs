namespace BridgeReliability.Host.Api.Analyses;

internal static class AnalysisEndpoints
{
    private const int MaxPolledRequestLength = 2_000_000;

    public static void MapAnalyses(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/analyses").WithTags("Analyses");
        routes.MapPost("", AnalysisSubmission.PostAsync).Named("PostAnalysis", "Ask for an analysis");
        routes.MapGet("", ListAsync).Named("ListAnalyses", "List analyses, newest first");
        routes.MapGet("/{id}", GetAsync).Named("GetAnalysis", "Read an analysis's status and progress");
        routes.MapPost("/{id}/cancel", CancelAsync).Named("CancelAnalysis", "Cancel an analysis that has not ended");
        routes.MapDelete("/{id}", DeleteAsync).Named("DeleteAnalysis", "Delete an analysis, cancelling it if need be");
        routes.MapGet("/{id}/result", GetResultAsync).Named("GetResult", "Read the result, as JSON or one table as CSV")
            .Produces<AnalysisResult>(200, "application/json", "text/csv");
    }

    public static async Task<string> RequireResultAsync(this BridgeDb db, string id)
    {
        if (await db.Results.FindAsync(id) is { } stored)
        {
            return stored.ReadJson();
        }

        var analysis = await GetAsync(id, db);
        if (analysis.Status == AnalysisStatus.Succeeded)
        {
            return await db.RequireResultAsync(id);
        }

        throw ProblemException.Conflict(analysis.Status switch
        {
            AnalysisStatus.Failed => $"The analysis failed, so it has no result. {analysis.Error}",
            AnalysisStatus.Cancelled => "The analysis was cancelled, so it has no result.",
            _ => $"The analysis is still {analysis.Status.Spelt()}. Ask again when it has succeeded.",
        });
    }

    public static async Task<AnalysisView> GetAsync(string id, BridgeDb db)
    {
        var analysis = await db.Analyses.Where(row => row.Id == id).ToShow(MaxPolledRequestLength, int.MaxValue).SingleOrDefaultAsync()
            ?? throw ProblemException.NotFound("analysis", id);
        var causes = analysis.Status == AnalysisStatus.Succeeded ? (await db.StalenessAsync(id)).Causes : [];
        var result = analysis.Accepted == "" ? await db.Results.FindAsync(id) : null;
        return new(analysis) { StaleBecause = causes.Count > 0 ? causes : null, Result = result };
    }

    /// <summary>The rows with only what a view shows, and without a request that is longer than its limit.</summary>
    private static IQueryable<Analysis> ToShow(this IQueryable<Analysis> rows, int maxRequestLength, int maxEndedLength) =>
        rows.Select(row => new Analysis
        {
            Id = row.Id,
            Number = row.Number,
            Type = row.Type,
            Status = row.Status,
            Progress = row.Progress,
            Error = row.Error,
            BridgeId = row.BridgeId,
            DetailId = row.DetailId,
            CreatedAt = row.CreatedAt,
            StartedAt = row.StartedAt,
            EndedAt = row.EndedAt,
            Accepted = row.Accepted.Length > (row.EndedAt == null ? maxRequestLength : maxEndedLength) ? "{}" : row.Accepted,
        });

    private static async Task<Page<AnalysisView>> ListAsync(
        [Description(Routes.StatusHelp)] string? status,
        string? type,
        string? bridgeId,
        string? detailId,
        [Description("Only analyses that read this dataset.")] string? datasetId,
        [AsParameters] Paging paging,
        BridgeDb db)
    {
        var types = AnalysisTypes.All.Select(known => known.Name);
        if (type is not null && !types.Contains(type))
        {
            throw new InvalidInputException("type", $"must be one of {string.Join(", ", types)}.");
        }

        // A bridge or detail does not inherit the analyses of a deleted one with its id.
        var wanted = Routes.Choice<AnalysisStatus>(status, "status");
        var analyses = db.Analyses
            .Where(row => bridgeId == null
                || (row.BridgeId == bridgeId && (!row.BridgeDeleted || !db.Bridges.Any(bridge => bridge.Id == bridgeId))))
            .Where(row => detailId == null || (row.DetailId == detailId
                && (!row.DetailDeleted || !db.Details.Any(detail => detail.BridgeId == row.BridgeId && detail.Id == detailId))))
            .Where(row => (wanted == null || row.Status == wanted) && (type == null || row.Type == type))
            .Where(row => datasetId == null || row.DatasetIds.Contains(datasetId));
        var page = await paging.ByNumberAsync(
            analyses.ToShow(Analysis.MaxListedLength, Analysis.MaxListedLength), row => row.Number, row => row);
        var ids = page.Items.Where(row => row.Accepted == "").Select(row => row.Id).ToList();
        var results = await db.Results.Where(row => ids.Contains(row.AnalysisId)).ToDictionaryAsync(row => row.AnalysisId);
        return new([.. page.Items.Select(row => new AnalysisView(row) { Result = results.GetValueOrDefault(row.Id) })], page.Next);
    }

    private static async Task<AnalysisView> CancelAsync(string id, AnalysisQueue queue, BridgeDb db)
    {
        await queue.CancelAsync(id);
        var analysis = await GetAsync(id, db);
        return analysis.Status == AnalysisStatus.Cancelled
            ? analysis
            : throw ProblemException.Conflict($"The analysis has already {analysis.Status.Spelt()}, so there is nothing to cancel.");
    }

    private static async Task<NoContent> DeleteAsync(string id, AnalysisQueue queue, BridgeDb db)
    {
        await queue.CancelAsync(id);
        return await db.Analyses.Where(row => row.Id == id).ExecuteDeleteAsync() > 0
            ? TypedResults.NoContent()
            : throw ProblemException.NotFound("analysis", id);
    }

    private static async Task<ContentHttpResult> GetResultAsync(
        string id,
        [Description("Gives this table as CSV, whatever is accepted: `summary`, `warnings`, or the path of a list such as `byYear`.")]
        string? table,
        BridgeDb db,
        HttpContext http)
    {
        var json = await db.RequireResultAsync(id);
        if ((await db.StalenessAsync(id)).Causes is [_, ..] causes)
        {
            http.Response.Headers["Result-Stale"] = string.Join(", ", causes.Select(Json.Spelt));
        }

        if (!http.Prefers("text/csv") && table is null)
        {
            return TypedResults.Text(json, "application/json");
        }

        var tables = new ResultTables(json);
        http.Attach($"{id}.csv");
        http.Response.Headers["Result-Warnings"] = string.Join(", ", tables.WarningCodes);

        // Most tables hold only numbers, and the programs that read them are spared a byte-order mark.
        var csv = tables.ToCsv(table ?? tables.MainName);
        return Ascii.IsValid(csv) ? TypedResults.Text(csv, Replies.CsvType) : Replies.Spreadsheet(csv);
    }
}
