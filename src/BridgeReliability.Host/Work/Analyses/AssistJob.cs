namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// Draws samples for an analysis that another process is running. That process draws whatever it is not given in time,
/// so an assistant may be late, fail or die without harm.
/// </summary>
internal sealed class AssistJob(
    BridgeDb db,
    StoredData data,
    NpgsqlDataSource source,
    Assistance assistance,
    WorkerSettings settings,
    LongPlaces places,
    ILogger log)
{
    private const int HeartbeatMs = 500;

    [JobDisplayName("Assist analysis {0}")]
    public async Task RunAsync(string analysisId, string runKey, int triesLeft, CancellationToken stopping)
    {
        // Help is wanted for only as long as that run of sampling is open.
        var running = db.Analyses.Where(analysis => analysis.Id == analysisId && analysis.Status == AnalysisStatus.Running
            && db.SampledBlocks.Any(claim => claim.Key == runKey && claim.FirstBlock == 0));
        if (await running.Select(analysis => analysis.Accepted).SingleOrDefaultAsync(stopping) is not { } accepted)
        {
            return;
        }

        using var joined = assistance.TryJoin(analysisId);
        if (joined is null || !await places.WaitAsync(TimeSpan.Zero, stopping))
        {
            await assistance.PassOnAsync(analysisId, runKey, triesLeft, stopping);
            return;
        }

        try
        {
            await AssistAsync(analysisId, Json.Read<AcceptedAnalysis>(accepted), runKey, running, stopping);
            log.Information("Assisted analysis {AnalysisId}", analysisId);
        }
        finally
        {
            places.Release();
        }
    }

    private async Task AssistAsync(
        string analysisId, AcceptedAnalysis accepted, string runKey, IQueryable<Analysis> running, CancellationToken stopping)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var computation = new Computation(threads: settings.Threads, cancellation: done.Token)
        {
            Share = new AssistingShare(analysisId, runKey, source),
        };
        Task work = LongWork.RunAsync(() => accepted.Run(data, computation));
        try
        {
            while (await Task.WhenAny(work, Task.Delay(HeartbeatMs, CancellationToken.None)) != work && await running.AnyAsync(stopping))
            {
            }
        }
        finally
        {
            // Whatever stopped it will stop the analysis itself too, which reports it.
            await done.CancelAsync();
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
