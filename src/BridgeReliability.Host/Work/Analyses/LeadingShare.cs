namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// The sampling of the process that runs an analysis. It calls other processes to a run that lasts, and takes their blocks in order with
/// its own. It draws whatever they do not deliver in time, and everything while the database is away.
/// </summary>
internal sealed class LeadingShare(string analysisId, NpgsqlDataSource source, Assistance assistance) : ISamplingShare
{
    /// <summary>Most runs end before this, and never touch the database.</summary>
    private const double AloneSeconds = 0.25;

    /// <summary>The claims that are drawn ahead while an earlier one of another process is missing.</summary>
    private const int MaxClaimsAhead = 10;

    private const int PauseMs = 10;

    private int runs;

    public IEnumerable<double[]> InOrder(long count, Func<long, long, IEnumerable<double[]>> draw, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var number = runs++;
        var next = 0L;
        double[]? first = null;
        foreach (var outcome in draw(0, count).TakeWhile(_ => next == 0 || clock.Elapsed.TotalSeconds < AloneSeconds))
        {
            first ??= outcome;
            next++;
            yield return outcome;
        }

        if (next < count && Spared(() => CallOthers(new(analysisId, number, count, first ?? [], draw, source), next)) is { } run)
        {
            try
            {
                var ahead = new Queue<BlockRange>();
                while (next < count && Spared(() => NextRange(run, next, ahead, cancellation)) is { } range)
                {
                    foreach (var outcome in range.Outcomes ?? draw(range.First, range.End))
                    {
                        next++;
                        yield return outcome;
                    }
                }
            }
            finally
            {
                Spared(run.Close);
            }
        }

        foreach (var outcome in draw(next, count))
        {
            yield return outcome;
        }
    }

    private static T? Spared<T>(Func<T> useDatabase)
    {
        try
        {
            return useDatabase();
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            return default;
        }
    }

    /// <summary>The range that begins at a block, without outcomes if they did not come. Null if the claims have been lost.</summary>
    private static BlockRange? NextRange(SamplingRun run, long first, Queue<BlockRange> ahead, CancellationToken cancellation)
    {
        var idle = new Stopwatch();
        while (!ahead.TryPeek(out var own) || own.First != first)
        {
            var claim = run.Find(first);
            if (claim?.Outcomes is not null || idle.Elapsed.TotalSeconds > 2 * SamplingRun.ClaimSeconds)
            {
                return claim;
            }

            if (!idle.IsRunning && ahead.Count < MaxClaimsAhead && run.DrawNext() is { } drawn)
            {
                ahead.Enqueue(drawn);
                continue;
            }

            idle.Start();
            cancellation.WaitHandle.WaitOne(PauseMs);
            cancellation.ThrowIfCancellationRequested();
        }

        return ahead.Dequeue();
    }

    /// <summary>Null if there are none.</summary>
    private SamplingRun? CallOthers(SamplingRun run, long firstFree)
    {
        var others = assistance.OtherProcesses();
        if (others > 0)
        {
            run.Open(firstFree);
            assistance.Call(analysisId, run.Key, others);
        }

        return others > 0 ? run : null;
    }
}
