namespace BridgeReliability.Host.Work.Assessments;

/// <summary>
/// Turns an assessment into analyses, a step at a time. Each step is one transaction that begins where the last ended, so the job may die
/// or run twice.
/// </summary>
internal sealed class AssessmentJob(
    BridgeDb db, AssessmentRuns runs, AnalysisQueue queue, SharedCycles cycles, LimitSettings limits, TimeProvider time, ILogger log)
{
    /// <summary>Edits of bridges and details wait for a step, so it is kept to a fraction of a second.</summary>
    private const int StepItems = 100;

    [JobDisplayName("Assessment {0}")]
    public async Task RunAsync(string id, CancellationToken stopping)
    {
        var scheduled = await db.Assessments.AnyAsync(row => row.Id == id && row.ScheduleId != null, stopping);
        var queueName = scheduled ? Queues.Scheduled : Queues.Batch;
        while (await StepAsync(id, queueName, stopping) is { } added)
        {
            await queue.DispatchAsync(added, queueName);
        }
    }

    /// <summary>Returns the ids of the analyses that it added, or null if there was nothing left to do.</summary>
    private async Task<List<string>?> StepAsync(string id, string queueName, CancellationToken stopping)
    {
        await using var step = await db.LockBridgesAsync(stopping);
        if (await runs.LockUnfinishedAsync(id) is not { } assessment
            || (assessment.StartedAt is not null && assessment.Expanded == assessment.Total))
        {
            return null;
        }

        // A schedule's analyses were checked by the version that stored them. If one is refused now, its items say why.
        var choice = Json.Parse(assessment.Request).AsObject();
        choice.Remove("analyses", out var given);
        List<JsonNode> analyses = [.. given?.AsArray().OfType<JsonNode>() ?? [new JsonObject { ["type"] = "fatigue-reliability" }]];
        choice.Remove("programme", out var programme);
        if (assessment.StartedAt is null)
        {
            await ListItemsAsync(assessment, ApiJson.Read<AssessmentInput>(choice), analyses);
            await (programme is null ? Task.CompletedTask : AssessedProgramme.AddItemAsync(db, assessment, analyses.Count));
        }

        if (programme is not null && assessment.Expanded + StepItems >= assessment.Total)
        {
            analyses.Add(await AssessedProgramme.RequestAsync(db, assessment, programme));
        }

        var items = await db.AssessmentItems.Where(item => item.AssessmentId == id && item.Position >= assessment.Expanded)
            .OrderBy(item => item.Position).Take(StepItems).ToListAsync(stopping);
        var changes = new List<StandingChange>();
        var added = await PlaceAsync(Accept(items, analyses, queueName, changes), changes);
        await db.ApplyAsync(changes);
        assessment.Expanded += items.Count;
        await db.CommitAsync(stopping);
        return added;
    }

    /// <summary>Details that share traffic become neighbours, and so reach a worker while it still has that traffic at hand.</summary>
    private async Task ListItemsAsync(Assessment assessment, AssessmentInput choice, List<JsonNode> analyses)
    {
        var details = await choice.Choose(db).OrderBy(row => row.DatasetIds).ThenBy(row => row.BridgeId).ThenBy(row => row.Id)
            .Select(row => new { row.BridgeId, row.Id }).ToListAsync();
        var bridgeIds = details.ConvertAll(row => row.BridgeId);
        var detailIds = details.ConvertAll(row => row.Id);
        var types = analyses.ConvertAll(analysis => $"{analysis["type"]}");
        assessment.Total = await db.Database.ExecuteSqlAsync($"""
            INSERT INTO assessment_items (assessment_id, position, bridge_id, detail_id, entry, type, status, reused)
            SELECT {assessment.Id}, (d.n - 1) * {types.Count} + a.n - 1, d.bridge_id, d.id, a.n - 1, a.type, 'Queued', false
            FROM unnest({bridgeIds}, {detailIds}) WITH ORDINALITY d (bridge_id, id, n), unnest({types}) WITH ORDINALITY a (type, n)
            """);
        assessment.Status = AnalysisStatus.Running;
        assessment.StartedAt = time.GetUtcNow();
    }

    /// <summary>Fails the items whose request is refused, and returns the others with their analyses.</summary>
    private List<(AssessmentItem, Analysis)> Accept(
        List<AssessmentItem> items, List<JsonNode> analyses, string queueName, List<StandingChange> changes)
    {
        var now = time.GetUtcNow();
        var data = new StoredData(db.Options, cycles);
        data.LoadDetails(items.ConvertAll(item => item.BridgeId), items.ConvertAll(item => item.DetailId));
        var accepted = new List<(AssessmentItem, Analysis)>();
        foreach (var item in items)
        {
            var request = analyses[item.Entry].DeepClone();
            if (item.Type != AssessedProgramme.Type)
            {
                request["bridgeId"] = item.BridgeId;
                request["detailId"] = item.DetailId;
            }

            try
            {
                var analysis = AnalysisIntake.Accept(request, data, now, queueName, limits.WorkSeconds);
                analysis.AssessmentId = item.AssessmentId;
                accepted.Add((item, analysis));
            }
            catch (Exception fault) when (!Outage.Caused(fault))
            {
                item.Status = AnalysisStatus.Failed;
                item.Error = Explain(fault, item);
                if (AnalysisIntake.SetsStanding(request))
                {
                    var attempt = new HistoryEntry(
                        item.BridgeId, item.DetailId, item.Type, now, AnalysisId: null, item.AssessmentId, item.Error);
                    changes.Add(new(attempt, standings => standings.Fail(attempt, now)));
                }
            }
        }

        return accepted;
    }

    /// <summary>Gives each item an earlier result of the same inputs, or else its new analysis. Returns the ids of the new ones.</summary>
    private async Task<List<string>> PlaceAsync(List<(AssessmentItem Item, Analysis Analysis)> accepted, List<StandingChange> changes)
    {
        var hashes = accepted.ConvertAll(one => one.Analysis.InputHash);
        var earlier = await db.Analyses.AsNoTracking()
            .Where(row => hashes.Contains(row.InputHash) && row.EngineVersion != null && !row.DetailDeleted)
            .OrderBy(row => row.Number)
            .Select(row => new
            {
                row.InputHash,
                row.Id,
                row.Status,
                row.StandingBasis,
                Standing = db.Standings.FirstOrDefault(one => one.AnalysisId == row.Id),
            })
            .ToListAsync();
        var added = new List<string>();
        foreach (var (item, analysis) in accepted)
        {
            if (earlier.FindLast(row => row.InputHash == analysis.InputHash && row.Status == AnalysisStatus.Succeeded) is not { } reused)
            {
                item.AnalysisId = db.Add(analysis).Entity.Id;
                added.Add(analysis.Id);
                continue;
            }

            item.Status = AnalysisStatus.Succeeded;
            item.Reused = true;
            item.AnalysisId = reused.Id;
            var basis = Json.Write(analysis.StandingBasis);
            if (basis != Json.Write(reused.StandingBasis))
            {
                // The detail has changed in a way that the result does not depend on, so that result answers for it as it is now.
                await db.Database.ExecuteSqlAsync($"UPDATE analyses SET standing_basis = {basis} WHERE id = {reused.Id}");
            }

            if (StoredStandings.BasisOfStanding(analysis) is { } standingBasis
                    && reused.Standing?.Reflects(standingBasis, analysis.CreatedAt.Year) is not true)
            {
                var result = await db.Results.AsNoTracking().SingleAsync(row => row.AnalysisId == reused.Id);
                if (StoredStandings.ChangeBy(analysis, reused.Id, result.ReadJson(), analysis.CreatedAt) is { } change)
                {
                    changes.Add(change);
                }
            }
        }

        return added;
    }

    private string Explain(Exception fault, AssessmentItem item)
    {
        if (fault is InvalidInputException)
        {
            return fault.Message;
        }

        log.Error(fault, "Assessment {AssessmentId} met a fault at {BridgeId}/{DetailId}", item.AssessmentId, item.BridgeId, item.DetailId);
        return "The request met a fault in the service. The worker's log has the cause, under the id of the assessment.";
    }
}
