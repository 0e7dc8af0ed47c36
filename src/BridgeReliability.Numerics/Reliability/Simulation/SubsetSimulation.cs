using BridgeReliability.Numerics.Sampling;

namespace BridgeReliability.Numerics.Reliability.Simulation;

/// <summary>
/// Averages independent runs of subset simulation. Their scatter gives the error, which the usual formula for one run understates
/// because it takes the levels as independent.
/// </summary>
internal static class SubsetSimulation
{
    /// <summary>A little past an index of 15.</summary>
    private const double MinProbability = 1e-55;

    private const int RunSize = 2000;
    private const int MinRuns = 25;

    public static SamplingPlan Plan(Solver solver, long maxSamples) => new(
        solver,
        EstimateMethod.Subset,
        (int)Math.Clamp((solver.Samples ?? long.MaxValue) / MinRuns / 10 * 10, 100, RunSize),
        MinRuns * RunSize,
        maxSamples);

    public static Estimate Solve(LimitState state, Solver solver, Computation computation, Action<SubsetRun>? inspect = null)
    {
        var plan = Plan(solver, 2_000_000);
        var total = default(WeightSum);
        var deepest = 0.0;
        var runs = 0L;
        SubsetRun Descend(RandomSequence random, int _) =>
            new SubsetRun(state, random, plan.BlockSize).Descend(MinProbability, computation.Cancellation);
        static double[] Outcome(SubsetRun run) => [run.Pf, run.Probability];
        double Add(double[] outcome, long _)
        {
            total = total.Plus(outcome[0] / Mixture.WeightUnit);
            deepest += outcome[1];
            runs++;

            // Where the first runs all end without a failure, more of them would too.
            return total.Sum > 0 ? total.Cov(runs) : 0;
        }

        double InspectAndAdd(SubsetRun run, long drawn)
        {
            inspect(run);
            return Add(Outcome(run), drawn);
        }

        var samples = inspect is null
            ? plan.Run((random, size) => Outcome(Descend(random, size)), Add, computation)
            : plan.RunHere(Descend, InspectAndAdd, computation);

        // Chains can be trapped in a safe hollow of the margin, so their depth tightens the bound only for the automatic solver,
        // whose search for design points has found no failure either.
        var depth = solver.Method == SolverMethod.Auto ? deepest / runs : 1;
        var estimate = total.Sum > 0
            ? Estimate.FromPf(total.Mean(runs), EstimateMethod.Subset) with { Cov = Math.Min(total.Cov(runs), 1) }
            : Estimate.FromPf(depth * SamplingPlan.BoundWithNoFailure(samples), EstimateMethod.Subset) with { UpperBound = true };
        return estimate with { Samples = samples };
    }

    public static Estimate RoughEstimate(LimitState state, Solver solver, Computation computation, Action<SubsetRun>? inspect = null) =>
        Solve(state, new Solver { Samples = MinRuns * 500, Seed = ~solver.Seed }, computation.Aside(), inspect);
}
