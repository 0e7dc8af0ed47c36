using System.Numerics;
using System.Runtime.Intrinsics;

namespace BridgeReliability.Numerics.Rainflow;

/// <summary>
/// Streaming rainflow counting by the four-point rule, which gives the ranges of ASTM E1049 when the residue counts as half
/// cycles. Chunks may be counted apart: adding their residues, in order, to another counter closes exactly the cycles that one
/// pass would have closed besides theirs.
/// </summary>
public sealed class RainflowCounter(CycleSink sink)
{
    private const int ChunkLength = 1024;

    private double[] points = [];
    private Cycle[] closed = [];
    private double[] residue = new double[16];
    private int residueLength;

    /// <summary>The turning points that no cycle has taken yet, with the first and the latest value.</summary>
    public ReadOnlySpan<double> Residue => residue.AsSpan(0, residueLength);

    /// <param name="values">The next stretch of the history. They must be finite, and need not be turning points.</param>
    public void Add(ReadOnlySpan<double> values)
    {
        var length = Math.Min(values.Length, ChunkLength);
        if (points.Length <= length)
        {
            points = new double[length + 1];
            closed = new Cycle[length + 1];
        }

        for (; !values.IsEmpty; values = values[length..])
        {
            length = Math.Min(values.Length, ChunkLength);
            var count = TurningPoints.Extract(values[..length], points);
            for (var before = int.MaxValue; count >= 32 && count < 0.85 * before;)
            {
                before = count;
                count = CloseNeighbours(points.AsSpan(0, count));
            }

            Stack(points.AsSpan(0, count));
        }
    }

    /// <summary>Ends the history: the residue's ranges go to the sink as half cycles, and the counter is empty again.</summary>
    public void CountResidueAsHalves()
    {
        for (var i = 1; i < residueLength; i++)
        {
            sink([new Cycle(residue[i - 1], residue[i], 0.5)]);
        }

        Clear();
    }

    public void Clear() => residueLength = 0;

    /// <summary>
    /// Takes out every pair of turning points that its two neighbours enclose, and returns how many points are left. The order
    /// in which cycles are taken does not matter, and this pass decides by bit masks, since branches on noise cannot be predicted.
    /// </summary>
    private int CloseNeighbours(Span<double> turns)
    {
        var cycles = closed.AsSpan();
        var kept = 0;
        var found = 0;
        var reachedBefore = 1UL;
        var closedBefore = 0UL;
        var sign = turns[0] > turns[1] ? 1.0 : -1.0;
        for (var start = 0; start < turns.Length; start += 64)
        {
            // A peak starts a cycle if the next peak is as high, and the valley before it is lower than the one after. Valleys mirror this.
            var block = turns[start..];
            var reached = Reached(block, sign);
            var closes = reached & ~((reached << 1) | reachedBefore);
            var keeps = ~(closes | (closes << 1) | closedBefore) & (ulong.MaxValue >> Math.Max(64 - block.Length, 0));
            reachedBefore = reached >> 63;
            closedBefore = closes >> 63;
            for (; closes != 0; closes &= closes - 1)
            {
                var at = BitOperations.TrailingZeroCount(closes);
                cycles[found++] = new Cycle(block[at], block[at + 1], 1);
            }

            kept += Picking.Copy(block, keeps, turns[kept..]);
        }

        sink(cycles[..found]);
        return kept;
    }

    /// <summary>A bit for each of the first 64 turning points: whether the next peak is as high, or the next valley as low.</summary>
    /// <param name="sign">1 if the first is a peak, and else −1.</param>
    private static ulong Reached(ReadOnlySpan<double> turns, double sign)
    {
        var count = Math.Min(turns.Length - 2, 64);
        var at = 0;
        var bits = 0UL;
        var signs = Vector512.Create(sign, -sign, sign, -sign, sign, -sign, sign, -sign);
        for (; Vector256.IsHardwareAccelerated && at + 8 <= count; at += 8)
        {
            var ten = turns.Slice(at, 10);
            var reached = Vector512.LessThanOrEqual(signs * Vector512.Create(ten), signs * Vector512.Create(ten[2..]));
            bits |= reached.ExtractMostSignificantBits() << at;
        }

        for (; at < count; at++, sign = -sign)
        {
            bits |= (ulong)Unsafe.BitCast<bool, byte>(sign * turns[at] <= sign * turns[at + 2]) << at;
        }

        return bits;
    }

    private void Stack(ReadOnlySpan<double> turns)
    {
        if (residue.Length < residueLength + turns.Length)
        {
            Array.Resize(ref residue, 2 * (residueLength + turns.Length));
        }

        var stack = residue;
        var top = residueLength;
        var found = 0;
        foreach (var value in turns)
        {
            if (top > 0 && value == stack[top - 1])
            {
                continue;
            }

            if (top > 1 && (value > stack[top - 1]) == (stack[top - 1] > stack[top - 2]))
            {
                top--;
            }

            while (top >= 3 && Encloses(stack[top - 3], stack[top - 2], stack[top - 1], value))
            {
                if (found == closed.Length)
                {
                    sink(closed);
                    found = 0;
                }

                closed[found++] = new Cycle(stack[top - 2], stack[top - 1], 1);
                top -= 2;
            }

            stack[top++] = value;
        }

        residueLength = top;
        sink(closed.AsSpan(0, found));
    }

    private static bool Encloses(double before, double first, double second, double after) =>
        first > second ? second >= before && first <= after : second <= before && first >= after;
}
