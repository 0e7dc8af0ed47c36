using System.Numerics;
using BridgeReliability.Numerics.Sampling;

namespace BridgeReliability.Numerics.Reliability.Simulation;

/// <summary>Counts the failures among samples of the variables themselves (Sæstad, eq. 3.13 and 3.14).</summary>
internal static class MonteCarlo
{
    private const int BlockSize = 16_384;

    public static Estimate Solve(LimitState state, Solver solver, Computation computation, long maxSamples = 100_000_000)
    {
        var failures = 0L;
        double Cov(long drawn) => Math.Sqrt((1.0 / failures) - (1.0 / drawn));
        var samples = new SamplingPlan(solver, EstimateMethod.MonteCarlo, BlockSize, BlockSize, maxSamples).Run(
            (random, count) => [CountFailures(state, random, count, computation.Cancellation)],
            (failed, drawn) =>
            {
                failures += (long)failed[0];
                return Cov(drawn);
            },
            computation);

        var estimate = failures == 0
            ? Estimate.FromPf(SamplingPlan.BoundWithNoFailure(samples), EstimateMethod.MonteCarlo) with { UpperBound = true }
            : Estimate.FromPf((double)failures / samples, EstimateMethod.MonteCarlo) with
            {
                Cov = failures < samples ? Cov(samples) : null,
            };
        return estimate with { Samples = samples };
    }

    public static double Pilot(LimitState state, Solver solver, int samples, Computation computation) =>
        (double)CountFailures(state, new RandomSequence(solver.Seed, -1), samples, computation.Cancellation) / samples;

    private static int CountFailures(LimitState state, RandomSequence random, int count, CancellationToken cancellation)
    {
        using var points = new Scratch(state.Dimension * SamplingPlan.Chunk);
        using var results = new Scratch(SamplingPlan.Chunk);
        var failures = 0;
        for (var left = count; left > 0; left -= SamplingPlan.Chunk)
        {
            cancellation.ThrowIfCancellationRequested();
            var margins = results.Span[..Math.Min(left, SamplingPlan.Chunk)];
            var u = points.Span[..(state.Dimension * margins.Length)];
            random.FillNormal(u);
            state.Evaluate(u, margins);
            failures += CountFailures(margins);
        }

        return failures;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountFailures(ReadOnlySpan<double> margins)
    {
        var failures = 0;
        for (; margins.Length >= Vector<double>.Count; margins = margins[Vector<double>.Count..])
        {
            failures += Vector.CountWhereAllBitsSet(Vector.LessThanOrEqual(new Vector<double>(margins), default));
        }

        foreach (var margin in margins)
        {
            failures += margin <= 0 ? 1 : 0;
        }

        return failures;
    }
}
