using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BridgeReliability.Numerics.Sampling;

/// <summary>Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011), for eight counters in each vector.</summary>
internal static class Philox
{
    /// <summary>The numbers in a vector. A processor with narrower ones works in parts, so every machine gives the same sequence.</summary>
    public const int Lanes = 8;

    private const int Rounds = 10;

    /// <summary>
    /// Fills each pair of vectors with the 128 bits of the next eight counters (block, stream): the low halves of all, and then the high
    /// ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Blocks(ulong key, ulong stream, ulong block, Span<Vector512<ulong>> bits)
    {
        Span<ulong> keys = stackalloc ulong[2 * Rounds];
        for (var round = 0; round < Rounds; round++)
        {
            keys[2 * round] = key + ((ulong)round * 0x9E3779B9);
            keys[(2 * round) + 1] = (key >> 32) + ((ulong)round * 0xBB67AE85);
        }

        // Each round waits for the one before it, so two vectors of counters take turns. A loop over single rounds would spend two fifths
        // of its time on moving words between registers.
        for (; !bits.IsEmpty; bits = bits[Math.Min(4, bits.Length)..], block += 2 * Lanes)
        {
            var first = new Words(block, stream);
            var second = new Words(block + Lanes, stream);
            for (var half = 0; half < 2; half++)
            {
                var five = keys.Slice(half * Rounds, Rounds);
                Round(ref first, ref second, five[0], five[1]);
                Round(ref first, ref second, five[2], five[3]);
                Round(ref first, ref second, five[4], five[5]);
                Round(ref first, ref second, five[6], five[7]);
                Round(ref first, ref second, five[8], five[9]);
            }

            first.CopyTo(bits);
            if (bits.Length > 2)
            {
                second.CopyTo(bits[2..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref Words first, ref Words second, ulong lowKey, ulong highKey)
    {
        first.Mix(Vector512.Create(lowKey), Vector512.Create(highKey));
        second.Mix(Vector512.Create(lowKey), Vector512.Create(highKey));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> WideProduct(Vector512<ulong> words, uint factor) =>
        Avx512F.IsSupported ? Avx512F.Multiply(words.AsUInt32(), Vector512.Create(factor))
        : Avx2.IsSupported ? Vector512.Create(
            Avx2.Multiply(words.GetLower().AsUInt32(), Vector256.Create(factor)),
            Avx2.Multiply(words.GetUpper().AsUInt32(), Vector256.Create(factor)))
        : (words & Vector512.Create((ulong)uint.MaxValue)) * factor;

    /// <summary>Each 32-bit word sits in the low half of a lane. The high half holds rubbish, which the multiplication ignores.</summary>
    private struct Words
    {
        private Vector512<ulong> word0;
        private Vector512<ulong> word1;
        private Vector512<ulong> word2;
        private Vector512<ulong> word3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Words(ulong block, ulong stream)
        {
            word0 = Vector512.Create(block) + Vector512<ulong>.Indices;
            word1 = word0 >> 32;
            word2 = Vector512.Create(stream);
            word3 = Vector512.Create(stream >> 32);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Mix(Vector512<ulong> lowKey, Vector512<ulong> highKey)
        {
            var first = WideProduct(word0, 0xD2511F53);
            var second = WideProduct(word2, 0xCD9E8D57);
            word0 = (second >> 32) ^ (word1 ^ lowKey);
            word2 = (first >> 32) ^ (word3 ^ highKey);
            word1 = second;
            word3 = first;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Span<Vector512<ulong>> pair)
        {
            pair[1] = (word2 & Vector512.Create((ulong)uint.MaxValue)) | (word3 << 32);
            pair[0] = (word0 & Vector512.Create((ulong)uint.MaxValue)) | (word1 << 32);
        }
    }
}
