using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static BridgeReliability.Numerics.VectorSeries;

namespace BridgeReliability.Numerics.Sampling;

/// <summary>Box and Muller's transform from two uniform values to two normal ones. It has no branch, so it suits vectors.</summary>
internal static class BoxMuller
{
    private const double Ln2 = 0.693_147_180_559_945_3;

    /// <summary>
    /// Makes √(−2 ln u) of the first of each pair. The general logarithm spends most of its time on values that a uniform one cannot take.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void ToRadii(Span<Vector512<double>> pairs)
    {
        for (var first = 0; first < pairs.Length; first += 2)
        {
            // u = m/2ⁿ with m between √½ and √2, and ln m = 2·artanh s, whose series is right to 16 digits there.
            var bits = Vector512.AsInt64(pairs[first]);
            var halvings = (Create(BitConverter.DoubleToInt64Bits(1.414_213_562_373_095)) - bits) >>> 52;
            var m = Vector512.AsDouble(bits + (halvings << 52));
            var n = Vector512.AsDouble(halvings + Vector512.AsInt64(Create(Rounder))) - Create(Rounder);
            var s = (m - Vector512<double>.One) / (m + Vector512<double>.One);
            var x = s * s;
            var square = s * s * (s * s);
            var even = Step(Step(Step(Step(Create(1.0 / 17), square, 1.0 / 13), square, 1.0 / 9), square, 1.0 / 5), square, 1);
            var odd = Step(Step(Step(Step(Create(1.0 / 19), square, 1.0 / 15), square, 1.0 / 11), square, 1.0 / 7), square, 1.0 / 3);
            pairs[first] = Sqrt(MultiplyAddEstimate(MultiplyAddEstimate(odd, x, even), s * -4, n * (2 * Ln2)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Turn(Span<Vector512<double>> pairs)
    {
        for (var first = 0; first < pairs.Length; first += 2)
        {
            var radius = pairs[first];

            // An angle given in turns is reduced exactly, without the care that the general sine must take.
            var quarters = pairs[first + 1] * 4;
            var rounded = quarters + Create(Rounder);
            var (sin, cos) = SinCosNearZero((quarters - (rounded - Create(Rounder))) * (Math.PI / 2));
            var quadrant = Vector512.AsInt64(rounded);
            var odd = Vector512.AsDouble(Vector512.Equals(quadrant & Vector512<long>.One, Vector512<long>.One));
            pairs[first] = radius * (ConditionalSelect(odd, sin, cos) ^ SignFromSecondBit(quadrant + Vector512<long>.One));
            pairs[first + 1] = radius * (ConditionalSelect(odd, cos, sin) ^ SignFromSecondBit(quadrant));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SignFromSecondBit(Vector512<long> bits) => Vector512.AsDouble((bits >>> 1) << 63);

    /// <summary>Taylor's series, which is right to 15 digits within π/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<double> Sin, Vector512<double> Cos) SinCosNearZero(Vector512<double> angle)
    {
        var x = angle * angle;
        var sin = Step(Step(Step(Create(-1.0 / 1_307_674_368_000), x, 1.0 / 6_227_020_800), x, -1.0 / 39_916_800), x, 1.0 / 362_880);
        var cos = Step(Step(Step(Create(-1.0 / 87_178_291_200), x, 1.0 / 479_001_600), x, -1.0 / 3_628_800), x, 1.0 / 40_320);
        sin = Step(Step(Step(Step(sin, x, -1.0 / 5040), x, 1.0 / 120), x, -1.0 / 6), x, 1);
        cos = Step(Step(Step(Step(cos, x, -1.0 / 720), x, 1.0 / 24), x, -1.0 / 2), x, 1);
        return (sin * angle, cos);
    }
}
