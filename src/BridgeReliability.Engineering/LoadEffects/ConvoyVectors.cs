using System.Buffers.Binary;
using System.Numerics;
using static System.Runtime.Intrinsics.Vector512;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// The walk of <see cref="MovingAxles"/> for eight convoys at once, one in each element of the vectors. A processor with narrower vectors,
/// or none, does the same arithmetic in parts, and gets the same bits.
/// </summary>
internal sealed class ConvoyVectors
{
    private const int Width = Convoys.Width;

    /// <summary>A break can give four turns: two on the curve before it, and one on each side of a jump.</summary>
    private const int TurnsPerBreak = 4;

    private readonly BreakRows breaks = new();

    // The points that are a turn of at least one convoy, and for each such row a bit for those convoys.
    private readonly AlignedRows<Vector512<double>> rowTimesS = new();
    private readonly AlignedRows<Vector512<double>> rowStressesMpa = new();
    private byte[] rowBits = [];

    // The turns of all convoys, and by a convoy's place where its own begin and end.
    private double[] turnsMpa = [];
    private int[] firstTurns = [];
    private int[] endTurns = [];
    private int turnCount;

    /// <summary>Finds the turns of all the convoys that have a place, and tells the window of the largest.</summary>
    public void Sweep(LaneLines lines, Convoys convoys, ReadOnlySpan<Crossing> queue, WindowStresses window)
    {
        turnCount = 0;
        if (firstTurns.Length < Width * convoys.Groups)
        {
            firstTurns = new int[2 * Width * convoys.Groups];
            endTurns = new int[firstTurns.Length];
        }

        for (var group = 0; group < convoys.Groups; group++)
        {
            var sorted = breaks.Of(lines, convoys, group);
            var maxRows = (TurnsPerBreak * sorted.Length) + sizeof(ulong);
            rowBits = rowBits.Length >= maxRows ? rowBits : new byte[2 * maxRows];
            var timesS = rowTimesS.Reserve(maxRows);
            var stressesMpa = rowStressesMpa.Reserve(maxRows);
            var rows = Walk(lines, sorted, timesS, stressesMpa, rowBits);
            Collect(stressesMpa[..rows], group);
            var peakMpa = Create(Math.Abs(window.Peak.StressMpa));
            for (var row = 0; row < rows; row++)
            {
                var larger = GreaterThan(Abs(stressesMpa[row]), peakMpa);
                for (var bits = larger.ExtractMostSignificantBits() & rowBits[row]; bits != 0; bits &= bits - 1)
                {
                    var element = BitOperations.TrailingZeroCount(bits);
                    var originMs = queue[convoys.At((Width * group) + element).First].TimeMs;
                    window.NotePeak(new(stressesMpa[row][element], originMs + (1000 * timesS[row][element])));
                }
            }
        }
    }

    /// <summary>
    /// Adds the turns of convoys, each followed by the empty bridge, up to the first convoy that has no place. Returns their number.
    /// </summary>
    public int AddTurns(ReadOnlySpan<ConvoyPassage> convoys, WindowStresses window)
    {
        var stressesMpa = window.Reserve(turnCount + convoys.Length + Width);
        var written = 0;
        var done = 0;
        for (; done < convoys.Length && convoys[done].Place is >= 0 and var place; done++)
        {
            // Whole vectors are copied, and as much of them kept as is due.
            var first = firstTurns[place];
            var turns = endTurns[place] - first;
            var copied = 0;
            do
            {
                Vector512.Create(turnsMpa, first + copied).CopyTo(stressesMpa[(written + copied)..]);
            }
            while ((copied += Width) < turns);
            stressesMpa[written + turns] = 0;
            written += turns + 1;
        }

        window.Commit(written);
        return done;
    }

    /// <summary>
    /// Follows the eight stresses from break to break, and gives the number of rows of turns. Each condition is held in a sign bit, which
    /// is cheaper than comparing: <c>a - b</c> says that a is less than b, and <c>a ^ b</c> that their signs differ. A turn is wherever the
    /// slope's sign bit changes, so rounding can move one but not lose it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Walk(
        LaneLines lines, ReadOnlySpan<BreakRow> sorted, Span<Vector512<double>> timesS, Span<Vector512<double>> stressesMpa, byte[] bits)
    {
        var found = new FoundTurns(timesS, stressesMpa, bits);
        var isCurved = lines.IsCurved;
        var hasJumps = lines.HasJumps;
        var instantS = Create(hasJumps ? MovingAxles.SameInstantS : 0);

        // The stress is zero at both ends, but for rounding, so no turn is kept there.
        var startS = sorted[0].TimeS;
        var endS = sorted[^1].TimeS - instantS;
        var nowS = startS;
        Vector512<double> stress = default, slope = default, curvature = default, curvatureRate = default, beforeJump = default;
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            ref readonly var next = ref sorted[rank];
            var lengthS = next.TimeS - nowS;
            if (isCurved)
            {
                // The slope is zero on the way once if it changes its sign, and twice if it heads for zero, gets there and comes back.
                var endCurvature = FusedMultiplyAdd(lengthS, curvatureRate, curvature);
                var endSlope = FusedMultiplyAdd(lengthS * 0.5, curvature + endCurvature, slope);
                var square = FusedMultiplyAdd(curvatureRate * slope, Create(-2.0), curvature * curvature);
                var counts = (instantS - lengthS) & (nowS - endS);
                var heads = slope ^ curvature;
                var changes = slope ^ endSlope;
                var returns = AndNot(heads & (curvature ^ endCurvature), square);
                var turns = (changes | returns) & counts;
                if (turns.ExtractMostSignificantBits() != 0)
                {
                    // These are the roots of Cubic.StepsToTurns. Dividing is slow, so the one that comes first is chosen before that.
                    var isNear = IsNegative(heads);
                    var q = -(curvature + CopySign(Sqrt(MaxNative(square, default)), curvature));
                    var stepS = Within(ConditionalSelect(isNear, slope + slope, q) / ConditionalSelect(isNear, q, curvatureRate), lengthS);
                    found.Add(turns, nowS + stepS, After(stepS, stress, slope, curvature, curvatureRate));
                    returns = AndNot(turns, changes);
                    if (returns.ExtractMostSignificantBits() != 0)
                    {
                        stepS = Within(q / curvatureRate, lengthS);
                        found.Add(returns, nowS + stepS, After(stepS, stress, slope, curvature, curvatureRate));
                    }
                }

                stress = After(lengthS, stress, slope, curvature, curvatureRate);
                slope = endSlope;
                curvature = endCurvature + next.Curvature;
                curvatureRate += next.CurvatureRate;
            }
            else
            {
                stress += lengthS * slope;
            }

            nowS = next.TimeS;
            var slopeAfter = slope + next.Slope;
            if (hasJumps)
            {
                // Breaks at one instant are one: the stress is kept before the first of them, and after the last if it has changed.
                var lasts = GreaterThanOrEqual(lengthS, instantS);
                found.Add(lasts, nowS, stress);
                beforeJump = ConditionalSelect(lasts, stress, beforeJump);
                stress += next.Jump;
                var isLast = GreaterThanOrEqual(sorted[Math.Min(rank + 1, sorted.Length - 1)].TimeS - nowS, instantS);
                found.Add(isLast & ~Vector512.Equals(stress, beforeJump), nowS, stress);
            }
            else
            {
                found.Add((slope ^ slopeAfter) & (startS - nowS) & (nowS - endS), nowS, stress);
            }

            slope = slopeAfter;
        }

        return found.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> After(
        Vector512<double> stepS, Vector512<double> stress, Vector512<double> slope, Vector512<double> curvature, Vector512<double> rate) =>
        FusedMultiplyAdd(stepS, FusedMultiplyAdd(stepS * 0.5, FusedMultiplyAdd(stepS * (1.0 / 3), rate, curvature), slope), stress);

    /// <summary>Rounding may put a root just outside its piece. One that is not a number becomes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Within(Vector512<double> stepS, Vector512<double> lengthS) =>
        MinNative(stepS & GreaterThan(stepS, default), lengthS);

    /// <summary>Moves the turns from the rows to a list for each convoy. The place of a turn's bit is its place in the rows.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Collect(ReadOnlySpan<Vector512<double>> rows, int group)
    {
        // Each convoy is given room for a turn in every row.
        var ends = endTurns.AsSpan(Width * group, Width);
        var firsts = Vector256.Create(turnCount) + (Vector256<int>.Indices * rows.Length);
        firsts.CopyTo(firstTurns, Width * group);
        firsts.CopyTo(ends);
        turnCount += Width * rows.Length;
        if (turnsMpa.Length < turnCount + Width)
        {
            Array.Resize(ref turnsMpa, 2 * (turnCount + Width));
        }

        var listsMpa = turnsMpa;
        var stressesMpa = MemoryMarshal.Cast<Vector512<double>, double>(rows);
        for (var row = 0; row < rows.Length; row += sizeof(ulong))
        {
            var written = ulong.MaxValue >> (Width * Math.Max(0, row + sizeof(ulong) - rows.Length));
            for (var bits = BinaryPrimitives.ReadUInt64LittleEndian(rowBits.AsSpan(row)) & written; bits != 0; bits &= bits - 1)
            {
                var from = (row * Width) + BitOperations.TrailingZeroCount(bits);
                listsMpa[ends[from & (Width - 1)]++] = stressesMpa[from];
            }
        }
    }

    /// <summary>Every row is written, and kept by moving on if it has a turn, because a branch here could not be predicted.</summary>
    private ref struct FoundTurns(Span<Vector512<double>> timesS, Span<Vector512<double>> stressesMpa, byte[] bits)
    {
        private readonly Span<Vector512<double>> timesS = timesS;
        private readonly Span<Vector512<double>> stressesMpa = stressesMpa;

        public int Rows { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector512<double> isTurn, Vector512<double> timeS, Vector512<double> stressMpa)
        {
            var turnBits = (byte)isTurn.ExtractMostSignificantBits();
            timesS[Rows] = timeS;
            stressesMpa[Rows] = stressMpa;
            bits[Rows] = turnBits;
            Rows += Unsafe.BitCast<bool, byte>(turnBits != 0);
        }
    }
}
