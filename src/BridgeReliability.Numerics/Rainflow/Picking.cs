using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BridgeReliability.Numerics.Rainflow;

internal static class Picking
{
    /// <summary>
    /// Copies those of the first 64 values whose bit is set, in order, and returns their number. The target may be the same memory, at the
    /// same place or before it. Its next few places, up to as many as there are values, may be overwritten too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy(ReadOnlySpan<double> values, ulong bits, Span<double> target)
    {
        var count = 0;
        if (Avx512F.IsSupported && values.Length >= 64)
        {
            var ownBits = Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128);
            for (var at = 0; at < 64; at += 8, bits >>= 8)
            {
                var chosen = Vector512.Equals(Vector512.Create(bits) & ownBits, ownBits).AsDouble();
                Avx512F.Compress(default, chosen, Vector512.Create(values[at..])).CopyTo(target[count..]);
                count += BitOperations.PopCount(bits & 255);
            }

            return count;
        }

        for (; bits != 0; bits &= bits - 1)
        {
            target[count++] = values[BitOperations.TrailingZeroCount(bits)];
        }

        return count;
    }
}
