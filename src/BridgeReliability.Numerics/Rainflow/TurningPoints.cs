using System.Runtime.Intrinsics;

namespace BridgeReliability.Numerics.Rainflow;

/// <summary>The peaks and valleys of a history, with its first and last value. A plateau counts once.</summary>
public static class TurningPoints
{
    private const int Steps = 64;

    public static double[] Of(ReadOnlySpan<double> values)
    {
        var points = new double[values.Length + 1];
        return points[..Extract(values, points)];
    }

    internal static int Extract(ReadOnlySpan<double> values, Span<double> points)
    {
        if (values.IsEmpty)
        {
            return 0;
        }

        var count = 0;
        var direction = 0;
        for (var start = 0; start < values.Length - 1; start += Steps)
        {
            var block = values.Slice(start, Math.Min(Steps + 1, values.Length - start));
            if (Rises(block) is { } rises)
            {
                var turns = (rises ^ ((rises << 1) | (direction > 0 ? 1UL : 0))) | (direction == 0 ? 1UL : 0);
                count += Picking.Copy(block, turns, points[count..]);
                direction = rises >> (Steps - 1) == 1 ? 1 : -1;
                continue;
            }

            for (var i = 1; i < block.Length; i++)
            {
                // The point is always written, and kept by moving on: a branch here would be mispredicted half the time.
                var previous = block[i - 1];
                var value = block[i];
                var step = Unsafe.BitCast<bool, byte>(value > previous) - Unsafe.BitCast<bool, byte>(value < previous);
                var moves = step & 1;
                points[count] = previous;
                count += moves & Unsafe.BitCast<bool, byte>(step != direction);
                direction = step | (direction & (moves - 1));
            }
        }

        points[count] = values[^1];
        return count + 1;
    }

    /// <summary>A bit for each step of a whole block that rises; null if the block is short or has a plateau.</summary>
    private static ulong? Rises(ReadOnlySpan<double> block)
    {
        if (!Vector256.IsHardwareAccelerated || block.Length != Steps + 1)
        {
            return null;
        }

        var rises = 0UL;
        var level = 0UL;
        for (var at = 0; at < Steps; at += 8)
        {
            var nine = block.Slice(at, 9);
            var previous = Vector512.Create(nine);
            var next = Vector512.Create(nine[1..]);
            rises |= Vector512.GreaterThan(next, previous).ExtractMostSignificantBits() << at;
            level |= Vector512.Equals(next, previous).ExtractMostSignificantBits();
        }

        return level == 0 ? rises : null;
    }
}
