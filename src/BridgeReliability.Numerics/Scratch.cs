using System.Buffers;
using System.Runtime.InteropServices;

namespace BridgeReliability.Numerics;

/// <summary>
/// Working memory, so that inner loops allocate nothing. It starts with arbitrary contents. Take it by <c>using</c>, because it comes
/// from a stack for each thread: the shared pool would take a lock for each nested array.
/// </summary>
internal readonly ref struct Scratch
{
    private const int StackLength = 1 << 15;

    /// <summary>The numbers in a line of the processor's cache. A vector that lies across two lines takes twice as long to fetch.</summary>
    private const int LineLength = 8;

    [ThreadStatic]
    private static double[]? stack;

    [ThreadStatic]
    private static int top;

    private readonly double[]? rented;
    private readonly int start;

    public Scratch(int length)
    {
        stack ??= NewStack();
        start = top;
        if (length <= StackLength - start)
        {
            Span = stack.AsSpan(start, length);
            top = start + ((length + LineLength - 1) & -LineLength);
        }
        else
        {
            rented = ArrayPool<double>.Shared.Rent(length);
            Span = rented.AsSpan(0, length);
        }
    }

    public Span<double> Span { get; }

    public void Dispose()
    {
        top = start;
        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private static double[] NewStack()
    {
        var numbers = GC.AllocateUninitializedArray<double>(StackLength + LineLength, pinned: true);
        top = (int)((-Marshal.UnsafeAddrOfPinnedArrayElement(numbers, 0) / sizeof(double)) & (LineLength - 1));
        return numbers;
    }
}
