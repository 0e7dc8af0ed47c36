namespace BridgeReliability.Numerics.Tests.Sampling;

public class SharedSamplingTests
{
    [Theory]
    [InlineData(SolverMethod.MonteCarlo)]
    [InlineData(SolverMethod.ImportanceSampling)]
    [InlineData(SolverMethod.Subset)]
    public void Blocks_that_are_drawn_out_of_order_change_no_bit(SolverMethod method)
    {
        var variables = new RandomVector([("r", new NormalVariable(5, 1)), ("s", new NormalVariable(2, 1))]);
        var model = new AgeingModel(variables, (x, age) => x[0] - (x[1] * age / 10));
        var state = new LimitState(variables, x => x[0] - x[1]);
        var solver = new Solver(method) { Samples = 40_000 };
        var share = new Backwards();

        (double, double?, double) Solve(Computation computation) => (
            solver.Solve(state, computation).Pf,
            solver.Solve(state, computation).Cov,
            solver.Solve(model, [5, 10], new ReliabilityTarget(2), computation).At(10).Pf);

        Assert.Equal(Solve(new Computation()), Solve(new Computation { Share = share }));
        Assert.InRange(share.Runs, 3, 10);
    }

    [Fact]
    public void Sampling_inside_parallel_work_is_not_shared_since_its_order_is_not_fixed()
    {
        var share = new Backwards();
        var computation = new Computation(threads: 1) { Share = share };

        var sums = computation.InOrder(2, item => computation.BlocksInOrder(3, block => [item + block]).Sum(block => block[0]));

        Assert.Equal([3, 6], sums);
        Assert.Equal(0, share.Runs);
    }

    private sealed class Backwards : ISamplingShare
    {
        public int Runs { get; private set; }

        public IEnumerable<double[]> InOrder(long count, Func<long, long, IEnumerable<double[]>> draw, CancellationToken cancellation)
        {
            Runs++;
            var later = draw(count / 2, count).ToList();
            return draw(0, count / 2).Concat(later);
        }
    }
}
