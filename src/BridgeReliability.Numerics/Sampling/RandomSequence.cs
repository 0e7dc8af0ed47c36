using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BridgeReliability.Numerics.Sampling;

/// <summary>
/// One of the 2⁶⁴ independent sequences of a seed. A stream costs next to nothing to start, so give each piece of parallel work its
/// own, numbered by the piece: the result then does not depend on the threads. One stream is for one thread at a time.
/// </summary>
public sealed class RandomSequence(long seed, long stream = 0)
{
    private const int Batch = 2 * Philox.Lanes;

    private ulong block;
    private Buffer uniforms;
    private Buffer normals;
    private int uniformsLeft;
    private int normalsLeft;

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double NextUniform()
    {
        if (uniformsLeft == 0)
        {
            FillUniformBatches(uniforms);
            uniformsLeft = Batch;
        }

        return uniforms[Batch - uniformsLeft--];
    }

    public int NextIndex(int count) => (int)(NextUniform() * count);

    /// <summary>With a mean of 1.</summary>
    public double NextExponential() => -Math.Log(NextUniform());

    public double NextNormal()
    {
        if (normalsLeft == 0)
        {
            FillBatches(normals);
            normalsLeft = Batch;
        }

        return normals[Batch - normalsLeft--];
    }

    /// <summary>Standard normal values, several times faster than one by one.</summary>
    public void FillNormal(Span<double> values)
    {
        var whole = values.Length - (values.Length % Batch);
        FillBatches(values[..whole]);
        for (var i = whole; i < values.Length; i++)
        {
            values[i] = NextNormal();
        }
    }

    /// <summary>The top 52 bits as the middle of one of 2⁵² equal steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ToUniform(Vector512<ulong> bits) =>
        (Vector512.AsDouble(bits >> 12) | Vector512<double>.One) - Vector512.Create(1 - (1.0 / (1L << 53)));

    /// <summary>In one loop, the long chains of operations would not fit in the processor's window.</summary>
    private void FillBatches(Span<double> values)
    {
        FillUniformBatches(values);
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(values);
        BoxMuller.ToRadii(vectors);
        BoxMuller.Turn(vectors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FillUniformBatches(Span<double> values)
    {
        var bits = MemoryMarshal.Cast<double, Vector512<ulong>>(values);
        Philox.Blocks((ulong)seed, (ulong)stream, block, bits);
        block += (ulong)(values.Length / 2);
        foreach (ref var vector in bits)
        {
            vector = ToUniform(vector).AsUInt64();
        }
    }

    [InlineArray(Batch)]
    private struct Buffer
    {
        private double first;
    }
}
