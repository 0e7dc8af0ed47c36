using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BridgeReliability.Numerics.Sampling;

/// <summary>Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) for as many counters as a vector holds.</summary>
internal static class Philox
{
    /// <summary>The 128 bits of each of the counters (block + lane, stream): the low halves of all, and then the high ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Blocks(ulong key, ulong stream, ulong block, Span<Vector512<ulong>> bits)
    {
        // Each 32-bit word sits in the low half of a lane. The high half holds rubbish, which the multiplication ignores.
        var c0 = Vector512.Create(block) + Vector512<ulong>.Indices;
        var c1 = c0 >> 32;
        var c2 = Vector512.Create(stream);
        var c3 = Vector512.Create(stream >> 32);
        var k0 = Vector512.Create(key);
        var k1 = Vector512.Create(key >> 32);
        for (var round = 0; round < 10; round++)
        {
            var first = WideProduct(c0, 0xD2511F53);
            var second = WideProduct(c2, 0xCD9E8D57);
            c0 = (second >> 32) ^ (c1 ^ k0);
            c2 = (first >> 32) ^ (c3 ^ k1);
            c1 = second;
            c3 = first;
            k0 += Vector512.Create(0x9E3779B9UL);
            k1 += Vector512.Create(0xBB67AE85UL);
        }

        bits[0] = (c0 & Vector512.Create((ulong)uint.MaxValue)) | (c1 << 32);
        bits[1] = (c2 & Vector512.Create((ulong)uint.MaxValue)) | (c3 << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> WideProduct(Vector512<ulong> words, uint factor) =>
        Avx512F.IsSupported ? Avx512F.Multiply(words.AsUInt32(), Vector512.Create(factor))
        : Avx2.IsSupported ? Vector512.Create(
            Avx2.Multiply(words.GetLower().AsUInt32(), Vector256.Create(factor)),
            Avx2.Multiply(words.GetUpper().AsUInt32(), Vector256.Create(factor)))
        : (words & Vector512.Create((ulong)uint.MaxValue)) * factor;
}
