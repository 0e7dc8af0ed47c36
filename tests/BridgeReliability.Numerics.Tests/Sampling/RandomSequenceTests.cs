using System.Runtime.Intrinsics;

namespace BridgeReliability.Numerics.Tests.Sampling;

public class RandomSequenceTests
{
    [Theory]
    [InlineData(0UL, 0UL, 0UL, 0xe169c58d6627e8d5, 0x9b00dbd8bc57ac4c)]
    [InlineData(0x299f31d0a4093822UL, 0x0370734413198a2eUL, 0x85a308d3243f6a88, 0x94fdccebd16cfe09, 0x24126ea15001e420UL)]
    public void Philox_gives_the_known_answers_of_Random123(ulong key, ulong stream, ulong block, ulong low, ulong high)
    {
        var bits = new Vector512<ulong>[2];
        foreach (var lane in new[] { 0, 1, 7 })
        {
            Philox.Blocks(key, stream, unchecked(block - (ulong)lane), bits);
            Assert.Equal((low, high), (bits[0][lane], bits[1][lane]));
        }
    }

    [Fact]
    public void The_radius_agrees_with_the_runtimes_logarithm_from_the_least_uniform_value_to_the_greatest()
    {
        var random = new Random(1);
        double[] edges = [Math.ScaleB(1, -53), 1 - Math.ScaleB(1, -53), 0.5, Math.Sqrt(0.5), Math.BitDecrement(Math.Sqrt(0.5))];
        foreach (var uniform in edges.Concat(Enumerable.Range(0, 2000).Select(i => Math.Pow(random.NextDouble(), 1 + (i % 5)))))
        {
            Vector512<double>[] pair = [Vector512.Create(uniform), default];
            BoxMuller.ToRadii(pair);
            Near.Relative(Math.Sqrt(-2 * Math.Log(uniform)), pair[0][0], 1e-15);
        }
    }

    [Fact]
    public void Normals_and_uniforms_pass_the_kolmogorov_test_at_one_percent()
    {
        var random = new RandomSequence(1);
        var normals = new double[100_003];
        random.FillNormal(normals);
        foreach (var shares in new[] { normals.Select(StandardNormal.Cdf), normals.Select(_ => random.NextUniform()) })
        {
            var distance = shares.Order().Select((share, i) => Math.Abs(share - ((i + 0.5) / normals.Length))).Max();
            Assert.InRange(distance * Math.Sqrt(normals.Length), 0, 1.63);
        }
    }

    [Fact]
    public void Neighbouring_streams_seeds_and_the_two_values_of_a_pair_are_uncorrelated()
    {
        static double[] Draw(long seed, long stream, int skip = 0)
        {
            var random = new RandomSequence(seed, stream);
            return Enumerable.Range(0, 40_000 + skip).Select(_ => random.NextNormal()).ToArray()[skip..];
        }

        var first = Draw(1, 0);
        foreach (var other in new[] { Draw(1, 1), Draw(2, 0), Draw(1, 0, skip: 8) })
        {
            Assert.InRange(first.Zip(other, (a, b) => a * b).Average(), -0.02, 0.02);
            Assert.InRange(first.Zip(other, (a, b) => a * a * b * b).Average(), 0.94, 1.06);
        }
    }
}
