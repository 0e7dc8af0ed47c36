using System.Diagnostics;

namespace BridgeReliability.Benchmarks;

/// <summary>Wall-clock time.</summary>
internal static class Timing
{
    private const int FewestRuns = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(12);

    /// <summary>The quickest of many runs, by which time the compiler has optimised them.</summary>
    public static (double Seconds, T Answer) Best<T>(Func<T> work)
    {
        var (whole, best) = (Stopwatch.StartNew(), Once(work));
        for (var runs = 1; runs < FewestRuns || whole.Elapsed < Patience; runs++)
        {
            best.Seconds = Math.Min(best.Seconds, Once(work).Seconds);
        }

        return best;
    }

    public static (double Seconds, T Answer) Once<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var answer = work();
        return (Stopwatch.GetElapsedTime(started).TotalSeconds, answer);
    }

    public static async Task<(double Seconds, T Answer)> OnceAsync<T>(Func<Task<T>> work)
    {
        var started = Stopwatch.GetTimestamp();
        var answer = await work();
        return (Stopwatch.GetElapsedTime(started).TotalSeconds, answer);
    }

    public static double Percentile(IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Ceiling(sorted.Length * percent / 100) - 1];
    }
}
