using BridgeReliability.Numerics.Distributions;

namespace BridgeReliability.Numerics.Reliability.OverTime;

/// <summary>
/// For each age of a grid, the weight of the samples that have failed and of those that survive, with the sums of squares that give
/// their errors. Both sides are kept, because the smaller cannot be had from the larger by subtraction.
/// </summary>
internal sealed class LifeTally(int ages)
{
    private readonly double[] sums = new double[5 * ages];

    public double Total => Failed[0] + Surviving[0];

    private Span<double> Failed => sums.AsSpan(0, ages);

    private Span<double> Surviving => sums.AsSpan(ages, ages);

    private Span<double> FailedSquares => sums.AsSpan(2 * ages, ages);

    private Span<double> SurvivingSquares => sums.AsSpan(3 * ages, ages);

    private Span<double> Products => sums.AsSpan(4 * ages, ages);

    /// <param name="firstFailed">The index of the first age at which it has failed; the number of ages if it outlives them.</param>
    public void Add(int firstFailed, double weight)
    {
        if (firstFailed < ages)
        {
            Failed[firstFailed] += weight;
            FailedSquares[firstFailed] += weight * weight;
        }

        if (firstFailed > 0)
        {
            Surviving[firstFailed - 1] += weight;
            SurvivingSquares[firstFailed - 1] += weight * weight;
        }
    }

    /// <summary>
    /// Ends a block of samples, and gives its sums. If they depend on each other, as in a Markov chain, the block counts as one
    /// observation.
    /// </summary>
    public double[] Close(bool independent)
    {
        for (var i = 1; i < ages; i++)
        {
            Failed[i] += Failed[i - 1];
            FailedSquares[i] += FailedSquares[i - 1];
            Surviving[^(i + 1)] += Surviving[^i];
            SurvivingSquares[^(i + 1)] += SurvivingSquares[^i];
        }

        if (!independent)
        {
            TensorPrimitives.Multiply<double>(Failed, Failed, FailedSquares);
            TensorPrimitives.Multiply<double>(Surviving, Surviving, SurvivingSquares);
            TensorPrimitives.Multiply<double>(Failed, Surviving, Products);
        }

        return sums;
    }

    /// <param name="block">The sums of another tally, which has been closed.</param>
    public void Add(double[] block) => TensorPrimitives.Add<double>(sums, block, sums);

    public double Pf(int age) => Failed[age] / (Failed[age] + Surviving[age]);

    public double Beta(int age) => Failed[age] <= Surviving[age]
        ? StandardNormal.Beta(Pf(age))
        : StandardNormal.Quantile(Surviving[age] / (Failed[age] + Surviving[age]));

    /// <summary>The coefficient of variation of the odds of failure, by the delta method; NaN while either side is empty.</summary>
    public double OddsCov(int age)
    {
        var f = Failed[age];
        var s = Surviving[age];
        return Math.Sqrt(Math.Max((FailedSquares[age] / f / f) + (SurvivingSquares[age] / s / s) - (2 * Products[age] / f / s), 0));
    }

    public double Cov(int age) => (1 - Pf(age)) * OddsCov(age);
}
