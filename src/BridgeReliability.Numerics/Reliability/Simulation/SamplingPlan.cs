using BridgeReliability.Numerics.Sampling;

namespace BridgeReliability.Numerics.Reliability.Simulation;

/// <summary>
/// Divides sampling into blocks, each with its own random sequence. Blocks are added up in order and the decision to stop is taken
/// after each, so neither threads nor other processes can change a result.
/// </summary>
/// <param name="Purpose">Keeps the sequences of different methods apart, so that one can check another.</param>
/// <param name="MinSamples">The samples to draw before the error estimate is trusted.</param>
internal sealed record SamplingPlan(Solver Solver, EstimateMethod Purpose, int BlockSize, long MinSamples, long MaxSamples)
{
    /// <summary>The points evaluated at once: enough to fill vectors, and few enough to stay in the processor's cache.</summary>
    public const int Chunk = 512;

    private long Total => Solver.Samples ?? MaxSamples;

    private long Blocks => (Total + BlockSize - 1) / BlockSize;

    /// <summary>The probability that is exceeded with 95 % confidence if none of so many independent samples fails.</summary>
    public static double BoundWithNoFailure(double samples) => -Accurate.ExpM1(Math.Log(0.05) / samples);

    /// <summary>Returns the number of samples that were drawn.</summary>
    /// <param name="draw">Gives what so many samples add up to.</param>
    /// <param name="add">Takes a block and the samples so far, and returns the coefficient of variation now reached.</param>
    public long Run(Func<RandomSequence, int, double[]> draw, Func<double[], long, double> add, Computation computation) =>
        Add(computation.BlocksInOrder(Blocks, index => Draw(draw, index)), add, computation);

    /// <summary>The same for outcomes that cannot leave this process.</summary>
    public long RunHere<T>(Func<RandomSequence, int, T> draw, Func<T, long, double> add, Computation computation) =>
        Add(computation.InOrder(Blocks, index => Draw(draw, index), Computation.BlocksPerThread), add, computation);

    private T Draw<T>(Func<RandomSequence, int, T> draw, long index) =>
        draw(new RandomSequence(Solver.Seed, ((long)Purpose << 48) + index), (int)Math.Min(BlockSize, Total - (index * BlockSize)));

    private long Add<T>(IEnumerable<T> blocks, Func<T, long, double> add, Computation computation)
    {
        var drawn = 0L;
        var reported = 0.0;
        foreach (var block in blocks)
        {
            drawn = Math.Min(drawn + BlockSize, Total);
            var reached = Solver.TargetCov / add(block, drawn);
            var share = Solver.Samples is null && reached > 0 ? Math.Min(reached * reached, (double)drawn / MinSamples) : 0;
            reported = Math.Max(reported, Math.Max(share, (double)drawn / Total));
            computation.Report(reported);
            if (share >= 1)
            {
                break;
            }
        }

        return drawn;
    }
}
