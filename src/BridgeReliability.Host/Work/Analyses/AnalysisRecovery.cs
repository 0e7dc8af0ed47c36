namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// Sees that every accepted analysis ends, by finding those whose job or worker is gone. Any number of processes may run it.
/// </summary>
internal sealed class AnalysisRecovery(IServiceScopeFactory scopes, WorkerSettings settings, ILogger log) : IBackgroundProcess
{
    private const int MaxLostWorkers = 3;

    /// <summary>How long the database has been answering. While it is away, no worker can renew a lease.</summary>
    private readonly Stopwatch connected = Stopwatch.StartNew();

    public void Execute(BackgroundProcessContext context)
    {
        context.Wait(TimeSpan.FromSeconds(1));
        if (!Outage.SparesAsync(RecoverAsync).Result)
        {
            connected.Reset();
        }
    }

    private async Task RecoverAsync()
    {
        await using var scope = scopes.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<BridgeDb>();
        var queue = scope.ServiceProvider.GetRequiredService<AnalysisQueue>();

        // A job is missing if its sender died before enqueuing it, or if it failed, or was deleted on the dashboard. One that a
        // worker has fetched and not begun counts as missing too, because Hangfire can keep it so for good. A second job does no harm.
        var jobless = await db.Database.SqlQuery<Jobless>($"""
            UPDATE analyses SET touched_at = now() WHERE id IN (
                SELECT id FROM analyses
                WHERE status = 'Queued' AND touched_at < now() - interval '3 seconds'
                    AND NOT EXISTS (
                        SELECT FROM hangfire.jobqueue q WHERE q.jobid = job_id
                            AND (q.fetchedat IS NULL OR analyses.touched_at > now() - make_interval(secs => {settings.LeaseSeconds})
                                OR EXISTS (SELECT FROM hangfire.job j WHERE j.id = q.jobid AND j.statename = 'Processing')))
                FOR UPDATE SKIP LOCKED)
            RETURNING id, number, queue
            """).ToListAsync();
        foreach (var group in jobless.OrderBy(row => row.Number).GroupBy(row => row.Queue, row => row.Id))
        {
            await queue.DispatchAsync(group, group.Key);
        }

        connected.Start();
        var silent = db.Analyses.FromSql($"""
            UPDATE analyses SET lost_workers = lost_workers + 1, touched_at = now()
            WHERE status = 'Running' AND touched_at < now() - make_interval(secs => {settings.LeaseSeconds})
            RETURNING *
            """);
        foreach (var lost in connected.Elapsed.TotalSeconds > settings.LeaseSeconds ? await silent.ToListAsync() : [])
        {
            log.Warning("The worker of analysis {AnalysisId} has died", lost.Id);
            var error = $"Its worker died {MaxLostWorkers} times while running it, so it is not tried again. "
                + "It may need more memory than a worker has.";
            await (lost.LostWorkers < MaxLostWorkers
                ? queue.RequeueAsync(lost, Queues.Recovery)
                : queue.EndAsync([new(lost.Id, lost.Attempt, AnalysisStatus.Failed, error)]));
        }
    }

    private sealed record Jobless(string Id, long Number, string Queue);
}
