using BridgeReliability.Numerics.Reliability.Simulation;
using BridgeReliability.Numerics.Sampling;

namespace BridgeReliability.Numerics.Reliability.OverTime;

/// <summary>Draws one set of weighted samples for all ages, and finds where on a fine grid of ages each of them fails.</summary>
internal sealed class LifeSampler
{
    /// <summary>Subset simulation goes no deeper than this for a curve; earlier ages get a bound.</summary>
    private const double MinProbability = 1e-20;

    private readonly AgeingModel model;
    private readonly Solver solver;
    private readonly double[] grid;
    private readonly int[] wanted;

    public LifeSampler(AgeingModel model, Solver solver, IReadOnlyList<double> ages)
    {
        this.model = model;
        this.solver = solver;
        grid = SampledCurve.Grid(ages, model.Breaks);
        wanted = [.. ages.Select(age => Array.BinarySearch(grid, age))];
    }

    public SampledCurve MonteCarlo(Computation computation) => Draw(new Mixture([]), EstimateMethod.MonteCarlo, 10_000_000, computation);

    public SampledCurve Around(Mixture mixture, Computation computation) =>
        Draw(mixture, EstimateMethod.ImportanceSampling, 2_000_000, computation);

    /// <summary>
    /// The levels that lead to failure at the earliest age divide the space into strata, which serve every later age too.
    /// </summary>
    public SampledCurve Subset(Computation computation)
    {
        var plan = SubsetSimulation.Plan(solver, 200_000);
        var earliest = model.At(grid[wanted.Min()]);
        double[] Run(RandomSequence random, int size)
        {
            var run = new SubsetRun(earliest, random, plan.BlockSize);
            var block = new LifeTally(grid.Length);
            var weights = new double[plan.BlockSize];
            run.Descend(MinProbability, computation.Cancellation, threshold =>
            {
                for (var i = 0; i < weights.Length; i++)
                {
                    weights[i] = run.Margins[i] < threshold ? 0 : run.Probability / Mixture.WeightUnit;
                }

                Count(run.Points, weights, block, computation.Cancellation);
            });
            return block.Close(independent: false);
        }

        return Collect(plan, Run, 1, computation);
    }

    private SampledCurve Draw(Mixture mixture, EstimateMethod method, long maxSamples, Computation computation)
    {
        double[] Block(RandomSequence random, int count)
        {
            var block = new LifeTally(grid.Length);
            var dimension = model.Variables.Dimension;
            using var points = new Scratch(dimension * SamplingPlan.Chunk);
            using var weights = new Scratch(SamplingPlan.Chunk);
            for (var left = count; left > 0; left -= SamplingPlan.Chunk)
            {
                var size = Math.Min(left, SamplingPlan.Chunk);
                mixture.Draw(random, points.Span[..(dimension * size)], weights.Span[..size]);
                Count(points.Span[..(dimension * size)], weights.Span[..size], block, computation.Cancellation);
            }

            return block.Close(independent: true);
        }

        return Collect(new SamplingPlan(solver, method, 8192, 32_768, maxSamples), Block, mixture.OriginShare, computation);
    }

    /// <param name="plainShare">The share of the samples that follow the variables' own distribution.</param>
    private SampledCurve Collect(SamplingPlan plan, Func<RandomSequence, int, double[]> draw, double plainShare, Computation computation)
    {
        var tally = new LifeTally(grid.Length);
        var samples = plan.Run(
            draw,
            (block, _) =>
            {
                tally.Add(block);
                return tally.Total == 0 ? double.PositiveInfinity : wanted.Max(age => Shortfall(tally, age, plan.Purpose));
            },
            computation);
        if (tally.Total == 0)
        {
            throw new NoAnswerException("No sample agrees with what was observed: under this model the observation is all but impossible.");
        }

        // An observation leaves fewer samples that count.
        var counted = model.Likelihood is null ? samples : tally.Total * Mixture.WeightUnit;
        return new SampledCurve(grid, tally, model.Breaks, plan.Purpose, samples, SamplingPlan.BoundWithNoFailure(plainShare * counted));
    }

    /// <summary>The error at an age that is compared with the target, to decide whether to stop.</summary>
    private static double Shortfall(LifeTally tally, int age, EstimateMethod method) => tally.Pf(age) switch
    {
        // Only Monte Carlo can expect a first failure from more of the same.
        0 => method == EstimateMethod.MonteCarlo ? double.PositiveInfinity : 0,
        _ when double.IsNaN(tally.OddsCov(age)) => 0,
        _ => Math.Max(tally.Cov(age), method == EstimateMethod.ImportanceSampling && tally.Beta(age) > -8 ? tally.OddsCov(age) / 3 : 0),
    };

    private void Count(ReadOnlySpan<double> u, ReadOnlySpan<double> weights, LifeTally tally, CancellationToken cancellation)
    {
        var variables = model.Variables;
        using var columns = new Scratch(variables.Names.Count * weights.Length);
        using var values = new Scratch(variables.Names.Count);
        variables.FromStandard(u, columns.Span);
        for (var i = 0; i < weights.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Columns.Read(columns.Span, i, values.Span);
            var weight = weights[i] == 0 ? 0 : weights[i] * (model.Likelihood?.Invoke(values.Span) ?? 1);
            if (weight != 0)
            {
                var first = double.IsNaN(weight) ? null : FirstFailed(values.Span);
                tally.Add(first ?? throw LimitState.Undefined(variables, Columns.Point(u, i, variables.Dimension)), weight);
            }
        }
    }

    /// <summary>The index of the first age of the grid at which a sample has failed; null if the model gives NaN.</summary>
    private int? FirstFailed(ReadOnlySpan<double> values)
    {
        var failureAge = model.FailureAge?.Invoke(values);
        var low = 0;
        var high = grid.Length;
        while (low < high)
        {
            // The last age is tried first, since most samples of a sound structure outlive it.
            var middle = high == grid.Length ? high - 1 : (low + high) / 2;

            // The allowance keeps a failure at an event from slipping past the event's own age by rounding.
            var margin = failureAge is { } age ? age - (grid[middle] * (1 + 1e-12)) : model.Margin(values, grid[middle]);
            if (double.IsNaN(margin))
            {
                return null;
            }

            if (margin <= 0)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
