using BridgeReliability.Numerics.Reliability.DesignPoints;
using BridgeReliability.Numerics.Sampling;

namespace BridgeReliability.Numerics.Reliability.Simulation;

/// <summary>Samples around every design point found, and weighs each sample back to its true probability.</summary>
internal static class ImportanceSampling
{
    private const int BlockSize = 4096;

    public static Estimate Solve(LimitState state, Solver solver, Computation computation)
    {
        // It is the rarer of failure and survival that needs the samples.
        var opposite = MonteCarlo.Pilot(state, solver, 1024, computation) > 0.5;
        var rare = opposite ? state.Opposite() : state;
        var points = new DesignPointSearch(rare, computation).Explore(thorough: true).RequirePoints();
        var estimate = Around(points, rare, solver, computation);
        return opposite ? estimate.Opposite() : estimate;
    }

    public static Estimate Around(IReadOnlyList<DesignPoint> points, LimitState state, Solver solver, Computation computation)
    {
        if (points[0].Beta >= Estimate.MaxBeta)
        {
            return Approximation.FirstOrder(points[0]);
        }

        var mixture = Mixture.Around(points);
        var total = default(WeightSum);

        // Samples are cheap next to a wrong answer, and the automatic solver is meant for problems of which nothing is known.
        var minSamples = (solver.Method == SolverMethod.Auto ? 16 : 4) * BlockSize;
        var samples = new SamplingPlan(solver, EstimateMethod.ImportanceSampling, BlockSize, minSamples, 10_000_000).Run(
            (random, count) => SumFailures(state, mixture, random, count, computation.Cancellation),
            (block, drawn) => (total = total.Plus(new WeightSum(block[0], block[1]))).Cov(drawn),
            computation);

        var estimate = total.Sum > 0
            ? Estimate.FromPf(total.Mean(samples), EstimateMethod.ImportanceSampling) with { Cov = total.Cov(samples) }
            : Estimate.FromPf(SamplingPlan.BoundWithNoFailure(mixture.OriginShare * samples), EstimateMethod.ImportanceSampling) with
            {
                UpperBound = true,
            };
        return points[0].Describe(estimate with { Samples = samples });
    }

    /// <summary>The two parts of a <see cref="WeightSum"/>.</summary>
    private static double[] SumFailures(
        LimitState state, Mixture mixture, RandomSequence random, int count, CancellationToken cancellation)
    {
        using var points = new Scratch(state.Dimension * SamplingPlan.Chunk);
        using var weights = new Scratch(SamplingPlan.Chunk);
        using var margins = new Scratch(SamplingPlan.Chunk);
        var sum = default(WeightSum);
        for (var left = count; left > 0; left -= SamplingPlan.Chunk)
        {
            cancellation.ThrowIfCancellationRequested();
            var size = Math.Min(left, SamplingPlan.Chunk);
            var u = points.Span[..(state.Dimension * size)];
            mixture.Draw(random, u, weights.Span[..size]);
            state.Evaluate(u, margins.Span[..size]);
            for (var i = 0; i < size; i++)
            {
                sum = margins.Span[i] <= 0 ? sum.Plus(weights.Span[i]) : sum;
            }
        }

        return [sum.Sum, sum.SumOfSquares];
    }
}
