namespace BridgeReliability.Host.Work.Analyses;

/// <summary>Runs analyses one after another. Each is claimed first, so a job that is delivered twice does no harm.</summary>
internal sealed class AnalysisJob(
    BridgeDb db,
    AnalysisQueue analyses,
    StoredData data,
    NpgsqlDataSource source,
    IServiceScopeFactory scopes,
    Assistance assistance,
    WorkerSettings settings,
    LimitSettings limits,
    LongPlaces places,
    ILogger log)
{
    /// <summary>How often a worker stores its progress, renews its lease, and so learns of a cancel.</summary>
    private const int HeartbeatMs = 400;

    private bool hasLongPlace;
    private bool outOfTime;
    private double progress;

    [JobDisplayName("Analyses {1}")]
    public async Task RunAsync(string queue, string[] ids, CancellationToken stopping)
    {
        try
        {
            if (queue == Queues.Long)
            {
                await places.WaitAsync(stopping);
                hasLongPlace = true;
            }

            await using var endings = new Endings(scopes, Explain, stopping);
            var clock = Stopwatch.StartNew();
            foreach (var (index, id) in ids.Index())
            {
                stopping.ThrowIfCancellationRequested();
                if (queue == Queues.Batch && clock.Elapsed.TotalSeconds > settings.QuickSeconds && await ScheduleWaitsAsync())
                {
                    await analyses.DispatchAsync(ids[index..], queue);
                    return;
                }

                // A claim that a crash of the database loses leaves the analysis queued, so it need not wait for the disk.
                var claim = db.Analyses.FromSql($"""
                    UPDATE analyses SET status = 'Running', attempt = attempt + 1, started_at = now(), touched_at = now()
                    WHERE id = {id} AND queue = {queue} AND status = 'Queued'
                    RETURNING *, set_config('synchronous_commit', 'off', true)
                    """);
                if (await claim.AsNoTracking().ToListAsync(CancellationToken.None) is [var analysis])
                {
                    await AttemptAsync(analysis, ids[(index + 1)..], endings, stopping);
                }
            }
        }
        finally
        {
            if (hasLongPlace)
            {
                places.Release();
            }
        }
    }

    /// <summary>A batch of long analyses would keep a schedule waiting for hours, so it gives way between two of them.</summary>
    private Task<bool> ScheduleWaitsAsync() => db.Database.SqlQuery<bool>($"""
        SELECT EXISTS (SELECT FROM hangfire.jobqueue WHERE queue = {Queues.Scheduled} AND fetchedat IS NULL) AS "Value"
        """).SingleAsync();

    private async Task AttemptAsync(Analysis analysis, string[] laterIds, Endings endings, CancellationToken stopping)
    {
        var id = analysis.Id;
        using var trace = Telemetry.Traces.StartActivity($"analyse {analysis.Type}", ActivityKind.Consumer, analysis.TraceParent);
        trace?.SetTag("analysis.id", id).SetTag("analysis.attempt", analysis.Attempt);
        using var abort = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var joined = assistance.TryJoin(id);
        progress = 0;
        outOfTime = false;
        var computation = new Computation(share => Volatile.Write(ref progress, share), settings.Threads, abort.Token)
        {
            // In an assessment, the other processes have details of their own.
            Share = analysis.AssessmentId is null ? new LeadingShare(id, source, assistance) : null,
        };
        var work = Task.Run(
            () => Json.Read<AcceptedAnalysis>(analysis.Accepted).Run(data, computation, Neighbours(analysis, laterIds)),
            CancellationToken.None);
        var nextQueue = await WatchAsync(work, analysis, abort);
        if (work.Exception?.InnerException is not { } fault)
        {
            await endings.AddAsync(new(id, analysis.Attempt, AnalysisStatus.Succeeded, Result: await work));
        }
        else if (!outOfTime && (abort.IsCancellationRequested || Outage.Caused(fault)))
        {
            await Outage.OutlastAsync(() => analyses.RequeueAsync(analysis, nextQueue), stopping);
        }
        else
        {
            var error = Explain(fault, id);
            trace?.SetStatus(ActivityStatusCode.Error, error);
            await endings.AddAsync(new(id, analysis.Attempt, AnalysisStatus.Failed, error));
        }
    }

    /// <summary>Those later in the batch that have the same type and bridge. They are fetched only if they are asked for.</summary>
    private IEnumerable<AcceptedAnalysis> Neighbours(Analysis analysis, string[] laterIds)
    {
        using var own = new BridgeDb(db.Options);
        var rows = own.Analyses.Where(row => laterIds.Contains(row.Id) && row.Status == AnalysisStatus.Queued
            && row.BridgeId == analysis.BridgeId && row.Type == analysis.Type);
        foreach (var accepted in laterIds.Length == 0 ? [] : rows.OrderBy(row => row.Number).Select(row => row.Accepted).ToList())
        {
            yield return Json.Read<AcceptedAnalysis>(accepted);
        }
    }

    /// <summary>Keeps the lease until the work stops, and returns the queue to which it goes if it stopped unfinished.</summary>
    private async Task<string> WatchAsync(Task work, Analysis analysis, CancellationTokenSource abort)
    {
        var queue = analysis.Queue;
        var clock = Stopwatch.StartNew();
        while (await Task.WhenAny(work, Task.Delay(HeartbeatMs)) != work)
        {
            if (queue == Queues.Quick && !hasLongPlace && clock.Elapsed.TotalSeconds > settings.QuickSeconds)
            {
                hasLongPlace = await places.WaitAsync(TimeSpan.Zero);
                if (!hasLongPlace)
                {
                    queue = Queues.Long;
                    await abort.CancelAsync();
                }
            }

            outOfTime = clock.Elapsed.TotalSeconds > limits.RunSeconds;
            if (!await RenewAsync(analysis) || outOfTime)
            {
                await abort.CancelAsync();
            }
        }

        return queue;
    }

    /// <summary>False once the analysis has been cancelled, deleted or given to another worker.</summary>
    private async Task<bool> RenewAsync(Analysis analysis)
    {
        try
        {
            return 0 < await db.Database.ExecuteSqlAsync($"""
                UPDATE analyses SET progress = greatest(progress, {(double.IsFinite(progress) ? progress : 0)}), touched_at = now()
                WHERE id = {analysis.Id} AND status = 'Running' AND attempt = {analysis.Attempt}
                """);
        }
        catch (Exception fault)
        {
            // The work goes on. If the lease runs out meanwhile, the next renewal that gets through says so.
            log.Debug(fault, "A lease could not be renewed");
            return true;
        }
    }

    private string Explain(Exception fault, string id)
    {
        switch (fault)
        {
            case AggregateException { InnerException: { } first }:
                return Explain(first, id);
            case OperationCanceledException when outOfTime:
                return $"It was stopped at the time limit of {limits.RunSeconds} s. Ask for less, or have Limits__RunSeconds raised.";
            case NoAnswerException or InvalidInputException:
                return fault.Message;
            case OutOfMemoryException:
                return "The worker ran out of memory. Ask for less, or give the workers more memory.";
            default:
                log.Error(fault, "Analysis {AnalysisId} met a fault", id);
                return "The analysis met a fault in the service. The worker's log has the cause, under the id of this analysis.";
        }
    }
}
