namespace BridgeReliability.Host.Work.Analyses;

internal sealed class AnalysisQueue(BridgeDb db, IBackgroundJobClient jobs, AnalysisMetrics metrics, TimeProvider time, ILogger log)
{
    /// <summary>Enough to hide the cost of a job, and few enough that long analyses get a turn between batches.</summary>
    private const int BatchSize = 50;

    /// <summary>
    /// Gives jobs to committed analyses: one each, or in a queue of batches one for each run of neighbours in the list.
    /// If the database fails here, or the process dies first, <see cref="AnalysisRecovery"/> does it.
    /// </summary>
    public async Task DispatchAsync(IEnumerable<string> ids, string queue)
    {
        try
        {
            foreach (var batch in ids.Chunk(Queues.OfBatches.Contains(queue) ? BatchSize : 1))
            {
                var jobId = long.Parse(jobs.Enqueue<AnalysisJob>(queue, job => job.RunAsync(queue, batch, default)));
                await db.Database.ExecuteSqlAsync($"UPDATE analyses SET job_id = {jobId} WHERE id = ANY ({batch}) AND queue = {queue}");
            }
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            log.Warning("Analyses will be dispatched when the database is back");
        }
    }

    /// <summary>Its worker, if it has one, notices at its next sign of life.</summary>
    public Task CancelAsync(string id) => EndAsync([new(id, Attempt: null, AnalysisStatus.Cancelled)]);

    /// <summary>Ends unfinished analyses. All that follows from that is written in the same transaction, and so exactly once.</summary>
    public async Task EndAsync(IReadOnlyList<Ending> endings)
    {
        // Other workers may have changed the standings that an earlier ending read.
        db.ChangeTracker.Clear();
        var now = time.GetUtcNow();

        // Whoever else changes several details has the bridges' lock alone, so sharing it keeps a user's request from a deadlock.
        await using var transaction = endings.Count > 1 ? await db.ShareBridgesAsync() : await db.Database.BeginTransactionAsync();
        var ended = await MarkAsync(endings, now);
        var results = endings.ToDictionary(ending => ending.Id, ending => ending.Result);
        await db.StoreResultsAsync(ended, results, now);
        if (ended.FindAll(analysis => analysis.AssessmentId is not null).ConvertAll(analysis => analysis.Id) is [_, ..] ofItems)
        {
            await db.Database.ExecuteSqlAsync($"""
                UPDATE assessment_items SET status = a.status, error = a.error FROM analyses a
                WHERE a.id = ANY ({ofItems}) AND analysis_id = ANY ({ofItems}) AND analysis_id = a.id
                """);
        }

        var changes = ended.Where(analysis => analysis.Status != AnalysisStatus.Cancelled).OrderBy(analysis => analysis.Number)
            .Select(analysis =>
                StoredStandings.ChangeBy(analysis, analysis.Id, results[analysis.Id], now)).OfType<StandingChange>().ToList();
        await db.ApplyAsync(changes);

        // An assessment announces its details together, when it ends.
        var attempts = changes.Select(change => change.Attempt);
        await db.AnnounceBelowTargetAsync(attempts.Where(entry => entry is { FellBelow: true, AssessmentId: null }), now);
        await db.AnnounceEndsAsync(ended, now);
        await db.CommitAsync();
        ended.ForEach(metrics.Count);
    }

    /// <summary>Renews the leases of analyses that have been computed and wait to be ended.</summary>
    public Task RenewAsync(string[] ids) => db.Database.ExecuteSqlAsync($"""
        UPDATE analyses SET touched_at = now()
        WHERE id IN (SELECT id FROM analyses WHERE id = ANY ({ids}) AND status = 'Running' FOR NO KEY UPDATE SKIP LOCKED)
        """);

    /// <summary>Puts an analysis back to start afresh, if it is still running under this attempt.</summary>
    public async Task RequeueAsync(Analysis analysis, string queue)
    {
        var requeued = await db.Database.ExecuteSqlAsync($"""
            UPDATE analyses SET status = 'Queued', progress = 0, started_at = NULL, queue = {queue}, job_id = NULL, touched_at = now()
            WHERE id = {analysis.Id} AND status = 'Running' AND attempt = {analysis.Attempt}
            """);
        await DispatchAsync(requeued > 0 ? [analysis.Id] : [], queue);
    }

    /// <summary>
    /// Returns those that had not ended. An assessment's analysis of a detail gives up its request, which its result repeats.
    /// </summary>
    private Task<List<Analysis>> MarkAsync(IReadOnlyList<Ending> endings, DateTimeOffset now)
    {
        string[] ids = [.. endings.Select(ending => ending.Id)];
        int?[] attempts = [.. endings.Select(ending => ending.Attempt)];
        string[] statuses = [.. endings.Select(ending => ending.Status.ToString())];
        string?[] errors = [.. endings.Select(ending => ending.Error)];
        return db.Analyses.FromSql($"""
            UPDATE analyses a SET status = e.status, error = e.error, ended_at = {now}, queue = '',
                progress = CASE WHEN e.status = 'Succeeded' THEN 1 ELSE progress END,
                engine_version = CASE WHEN engine_version = {AcceptedAnalysis.EngineVersion} THEN engine_version END,
                accepted = CASE WHEN e.status = 'Succeeded' AND assessment_id IS NOT NULL AND detail_id IS NOT NULL
                    AND octet_length(accepted) <= {Analysis.MaxListedLength} THEN '' ELSE accepted END
            FROM unnest({ids}, {attempts}, {statuses}, {errors}) e (id, attempt, status, error)
            WHERE a.id = e.id AND ended_at IS NULL AND (e.attempt IS NULL OR (a.status = 'Running' AND a.attempt = e.attempt))
            RETURNING a.*
            """).AsNoTracking().ToListAsync();
    }
}

/// <param name="Attempt">If it is given, the analysis must still be running under it.</param>
internal sealed record Ending(string Id, int? Attempt, AnalysisStatus Status, string? Error = null, string? Result = null);
