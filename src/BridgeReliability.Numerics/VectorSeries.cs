using System.Runtime.Intrinsics;

namespace BridgeReliability.Numerics;

/// <summary>The parts from which elementary functions are built without a branch.</summary>
internal static class VectorSeries
{
    /// <summary>Adding this rounds a small number to a whole one, which then stands in the lowest bits.</summary>
    public const double Rounder = 1.5 * (1L << 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Step(Vector512<double> sum, Vector512<double> x, double term) =>
        Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(term));
}
