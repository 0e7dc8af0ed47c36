using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static BridgeReliability.Numerics.VectorSeries;

namespace BridgeReliability.Numerics.Distributions;

/// <summary>The exponential of a straight line, in one pass. It is most of what a lognormal sample costs.</summary>
internal static class Exponentials
{
    // ln 2 in two parts, of which the first is so short that its whole multiples are exact.
    private const double Ln2High = 0.693_147_180_369_123_8;
    private const double Ln2Low = 1.908_214_929_270_587_7e-10;

    /// <summary>exp(intercept + slope·u), to within a few units of the last digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfLine(double intercept, double slope, ReadOnlySpan<double> u, Span<double> values)
    {
        var scores = MemoryMarshal.Cast<double, Vector512<double>>(u);
        var results = MemoryMarshal.Cast<double, Vector512<double>>(values);
        var done = 0;
        for (; done < scores.Length; done++)
        {
            var x = MultiplyAddEstimate(scores[done], Create(slope), Create(intercept));
            if (!LessThanAll(Abs(x), Create(700.0)))
            {
                break;
            }

            // It is 2ⁿ·exp r with |r| ≤ ½ ln 2, where Taylor's series to the twelfth power is right to 16 digits.
            var rounded = MultiplyAddEstimate(x, Create(1 / (Ln2High + Ln2Low)), Create(Rounder));
            var n = rounded - Create(Rounder);
            var r = MultiplyAddEstimate(n, Create(-Ln2Low), MultiplyAddEstimate(n, Create(-Ln2High), x));
            var square = r * r;
            var even = Step(Step(Step(Create(1.0 / 479_001_600), square, 1.0 / 3_628_800), square, 1.0 / 40_320), square, 1.0 / 720);
            var odd = Step(Step(Step(Create(1.0 / 39_916_800), square, 1.0 / 362_880), square, 1.0 / 5040), square, 1.0 / 120);
            even = Step(Step(Step(even, square, 1.0 / 24), square, 1.0 / 2), square, 1);
            odd = Step(Step(odd, square, 1.0 / 6), square, 1);
            results[done] = Vector512.AsDouble(Vector512.AsInt64(MultiplyAddEstimate(odd, r, even)) + (Vector512.AsInt64(rounded) << 52));
        }

        for (var i = done * Vector512<double>.Count; i < u.Length; i++)
        {
            values[i] = Math.Exp(double.MultiplyAddEstimate(u[i], slope, intercept));
        }
    }
}
