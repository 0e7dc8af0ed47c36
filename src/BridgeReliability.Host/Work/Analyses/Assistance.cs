namespace BridgeReliability.Host.Work.Analyses;

/// <summary>Calls other worker processes to a long analysis, and knows which analyses this process is already working on.</summary>
internal sealed class Assistance(IBackgroundJobClient jobs, JobStorage storage)
{
    private const int MaxTries = 10;
    private const int StandAsideMs = 500;

    private static readonly TimeSpan SilenceOfADeadServer = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, bool> joined = new();

    /// <summary>Null if this process is on the analysis already, and so has no further core to give it.</summary>
    public IDisposable? TryJoin(string analysisId) => joined.TryAdd(analysisId, true) ? new Part(joined, analysisId) : null;

    public int OtherProcesses() => storage.GetMonitoringApi().Servers()
        .Count(server => DateTime.UtcNow - (server.Heartbeat ?? server.StartedAt) < SilenceOfADeadServer) - 1;

    public void Call(string analysisId, string runKey, int processes)
    {
        for (var called = 0; called < processes; called++)
        {
            jobs.Enqueue<AssistJob>(Queues.Long, job => job.RunAsync(analysisId, runKey, MaxTries, default));
        }
    }

    /// <summary>Offers again a call that reached a process which cannot help, and stands aside so that another takes it.</summary>
    public async Task PassOnAsync(string analysisId, string runKey, int triesLeft, CancellationToken stopping)
    {
        if (triesLeft > 0)
        {
            jobs.Enqueue<AssistJob>(Queues.Long, job => job.RunAsync(analysisId, runKey, triesLeft - 1, default));
            await Task.Delay(StandAsideMs, stopping);
        }
    }

    private sealed class Part(ConcurrentDictionary<string, bool> joined, string analysisId) : IDisposable
    {
        public void Dispose() => joined.TryRemove(analysisId, out _);
    }
}
