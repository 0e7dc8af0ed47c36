namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>Room for vectors that each lie within one line of the processor's cache, which an ordinary array does not promise.</summary>
/// <typeparam name="T">One or more vectors of 512 bits.</typeparam>
internal sealed class AlignedRows<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private byte[] bytes = [];
    private int start;

    public Span<T> Rows => MemoryMarshal.Cast<byte, T>(bytes.AsSpan(start));

    /// <summary>So many rows. What they held before may be lost.</summary>
    public Span<T> Reserve(int count)
    {
        if (Rows.Length < count)
        {
            bytes = GC.AllocateArray<byte>((2 * count * Unsafe.SizeOf<T>()) + LineBytes, pinned: true);
            start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (LineBytes - 1));
        }

        return Rows[..count];
    }
}
