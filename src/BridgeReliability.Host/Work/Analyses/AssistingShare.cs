namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// The sampling of a process that has been called to one run of another's analysis. It repeats the analysis as far as that run, delivers
/// blocks while any are left, and then gives the analysis up.
/// </summary>
internal sealed class AssistingShare(string analysisId, string runKey, NpgsqlDataSource source) : ISamplingShare
{
    private int runs;

    public IEnumerable<double[]> InOrder(long count, Func<long, long, IEnumerable<double[]>> draw, CancellationToken cancellation)
    {
        var first = draw(0, 1).Single();
        var run = new SamplingRun(analysisId, runs++, count, first, draw, source);
        if (run.Key != runKey)
        {
            return draw(1, count).Prepend(first);
        }

        while (run.DrawNext() is { } range)
        {
            run.Deliver(range);
        }

        throw new OperationCanceledException();
    }
}
