using System.Threading.Channels;

namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// Stores the outcomes of one job's analyses while it goes on to the next. Those that come close together share a transaction, which
/// costs a fraction of one for each. While the database is away, they are held.
/// </summary>
internal sealed class Endings : IAsyncDisposable
{
    private const int MaxTogether = 50;
    private const int GatherMs = 400;

    private readonly Channel<Ending> waiting = Channel.CreateBounded<Ending>(MaxTogether);
    private readonly TaskCompletionSource lastHasCome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, bool> held = new();
    private readonly IServiceScopeFactory scopes;
    private readonly Func<Exception, string, string> explain;
    private readonly CancellationToken stopping;
    private readonly Task storing;

    /// <param name="explain">Words the fault that kept the result of an analysis from being stored.</param>
    public Endings(IServiceScopeFactory scopes, Func<Exception, string, string> explain, CancellationToken stopping)
    {
        this.scopes = scopes;
        this.explain = explain;
        this.stopping = stopping;
        storing = StoreAllAsync();
    }

    public ValueTask AddAsync(Ending ending)
    {
        held[ending.Id] = true;
        return waiting.Writer.WriteAsync(ending, CancellationToken.None);
    }

    /// <summary>Waits until all are stored.</summary>
    public async ValueTask DisposeAsync()
    {
        waiting.Writer.TryComplete();
        lastHasCome.SetResult();
        await storing;
    }

    private async Task StoreAllAsync()
    {
        try
        {
            while (await waiting.Reader.WaitToReadAsync(CancellationToken.None))
            {
                await Task.WhenAny(lastHasCome.Task, Task.Delay(GatherMs, CancellationToken.None));
                var endings = new List<Ending>();
                while (waiting.Reader.TryRead(out var ending))
                {
                    endings.Add(ending);
                }

                // A long import keeps them waiting, which must not look like the death of this worker.
                var stored = StoreAsync(endings);
                while (await Task.WhenAny(stored, Task.Delay(GatherMs, CancellationToken.None)) != stored)
                {
                    await Outage.SparesAsync(() => WithQueueAsync(queue => queue.RenewAsync([.. held.Keys])));
                }

                await stored;
                endings.ForEach(ending => held.TryRemove(ending.Id, out _));
            }
        }
        finally
        {
            // After a fault the job must not compute on for nobody.
            waiting.Writer.TryComplete();
        }
    }

    /// <summary>Each try has a context of its own, so that one which failed halfway leaves nothing to the next.</summary>
    private async Task WithQueueAsync(Func<AnalysisQueue, Task> write)
    {
        await using var scope = scopes.CreateAsyncScope();
        await write(scope.ServiceProvider.GetRequiredService<AnalysisQueue>());
    }

    private async Task StoreAsync(List<Ending> endings)
    {
        try
        {
            await Outage.OutlastAsync(() => WithQueueAsync(queue => queue.EndAsync(endings)), stopping);
        }
        catch (Exception fault) when (fault is not OperationCanceledException && endings is not [{ Result: null }])
        {
            // A result that cannot be stored fails, and alone. Left running, it would be computed again and blamed on workers that died.
            var singly = endings is [var only] ? [new(only.Id, only.Attempt, AnalysisStatus.Failed, explain(fault, only.Id))] : endings;
            foreach (var ending in singly)
            {
                await StoreAsync([ending]);
            }
        }
    }
}
