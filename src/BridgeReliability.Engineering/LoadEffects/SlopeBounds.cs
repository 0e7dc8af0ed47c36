namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// The least and the greatest slope of one line in each of a row of equal cells. A vehicle's axles share one speed, so the bounds of its
/// rate of stress are sums of shifted rows. An axle lies some whole cells and a fraction behind its vehicle's front, so there is a row
/// for each quarter of a cell.
/// </summary>
internal sealed class SlopeBounds
{
    /// <summary>The cells that are summed at once.</summary>
    public const int Block = 4 * Width;

    private const int Cells = 128;
    private const int Quarters = 4;
    private const int Width = 8;

    /// <summary>Level cells before and after the line, so that a whole block can be read anywhere.</summary>
    private const int Padding = Block + 2;

    private const int RowLength = Cells + (2 * Padding);

    /// <summary>Wider than single precision can err in a sum over the axles.</summary>
    private const double Rounding = 1e-5;

    /// <summary>A jump is a slope that no other axle can outweigh.</summary>
    private const float JumpSlope = 1e20f;

    private readonly float[] least = new float[Quarters * RowLength];
    private readonly float[] greatest = new float[Quarters * RowLength];

    /// <summary>For each quarter of a cell from just before the line to just past it, the last knot before that quarter.</summary>
    private readonly int[] knotsBefore = new int[(Quarters * Cells) + 3];
    private readonly double quartersPerM;

    public SlopeBounds(Knot[] knots, Track track)
    {
        FromM = track.FromM;
        CellM = (track.ToM - track.FromM) / Cells;
        quartersPerM = Quarters / CellM;
        for (int quarter = 0, knot = track.FirstKnot - 1; quarter < knotsBefore.Length; knotsBefore[quarter++] = knot)
        {
            while (knots[knot + 1].TravelM < FromM + ((quarter - 1.01) / quartersPerM))
            {
                knot++;
            }
        }

        // All of a detail's lines have one scale, so that vehicles in different lanes can be added.
        var steepest = Math.Max(knots.Max(knot => Math.Abs(knot.After.Slope)), double.Epsilon);
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var first = track.FirstKnot;
            for (var index = 0; index < RowLength; index++)
            {
                var (cell, place) = (index - Padding, (quarter * RowLength) + index);
                var fromM = FromM + ((cell - 1 + ((quarter - 0.01) / Quarters)) * CellM);
                var toM = FromM + ((cell + ((quarter + 1.01) / Quarters)) * CellM);
                while (knots[first].TravelM < fromM)
                {
                    first++;
                }

                var (low, high, jumps) = (knots[first - 1].After.Slope, knots[first - 1].After.Slope, false);
                for (var knot = first; knots[knot].TravelM <= toM; knot++)
                {
                    (low, high) = (Math.Min(low, knots[knot].After.Slope), Math.Max(high, knots[knot].After.Slope));
                    jumps |= knots[knot].Change.Value != 0;
                }

                least[place] = jumps ? -JumpSlope : (float)((low - (Rounding * Math.Abs(low))) / steepest);
                greatest[place] = jumps ? JumpSlope : (float)((high + (Rounding * Math.Abs(high))) / steepest);
            }
        }
    }

    public double FromM { get; }

    public double CellM { get; }

    /// <summary>
    /// A knot that lies before a place, and mostly the last that does. Before the line, it is the level one that leads it.
    /// </summary>
    public int KnotBefore(double travelM) => knotsBefore[double.ConvertToIntegerNative<int>(
        double.MinNative(double.MaxNative(((travelM - FromM) * quartersPerM) + 1, 0), knotsBefore.Length - 1))];

    /// <summary>The cells until a vehicle has left the line.</summary>
    public int CellsUnder(double wheelbaseM) => Cells + (int)(wheelbaseM / CellM) + 2;

    /// <summary>
    /// Bounds the slope of a vehicle's stress against its travel, in whole blocks of cells from where it touches the line.
    /// </summary>
    public void Sum(in Crossing crossing, Crossings crossings, Span<float> lowest, Span<float> highest)
    {
        var behindM = crossings.BehindM.Slice(crossing.FirstAxle, crossing.Axles);
        var loadsKn = crossings.LoadsKn.Slice(crossing.FirstAxle, behindM.Length);
        ref var lows = ref MemoryMarshal.GetArrayDataReference(least);
        ref var highs = ref MemoryMarshal.GetArrayDataReference(greatest);
        for (var cell = 0; cell < lowest.Length; cell += Block)
        {
            var front = (double)(Quarters * (cell + Padding + 1));
            Vector256<float> low0 = default, low1 = default, low2 = default, low3 = default;
            Vector256<float> high0 = default, high1 = default, high2 = default, high3 = default;
            for (var i = 0; i < behindM.Length; i++)
            {
                // In quarters of a cell from the start of a row. The clamp keeps the block inside the row.
                var ahead = double.MinNative(double.MaxNative(front - (behindM[i] * quartersPerM), 0), Quarters * (RowLength - Block));
                var quarters = (uint)double.ConvertToIntegerNative<int>(ahead);
                nuint place = (quarters % Quarters * RowLength) + (quarters / Quarters);
                var load = Vector256.Create((float)loadsKn[i]);
                low0 += load * Vector256.LoadUnsafe(ref lows, place);
                low1 += load * Vector256.LoadUnsafe(ref lows, place + Width);
                low2 += load * Vector256.LoadUnsafe(ref lows, place + (2 * Width));
                low3 += load * Vector256.LoadUnsafe(ref lows, place + (3 * Width));
                high0 += load * Vector256.LoadUnsafe(ref highs, place);
                high1 += load * Vector256.LoadUnsafe(ref highs, place + Width);
                high2 += load * Vector256.LoadUnsafe(ref highs, place + (2 * Width));
                high3 += load * Vector256.LoadUnsafe(ref highs, place + (3 * Width));
            }

            Store(low0, low1, low2, low3, lowest.Slice(cell, Block));
            Store(high0, high1, high2, high3, highest.Slice(cell, Block));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        Vector256<float> first, Vector256<float> second, Vector256<float> third, Vector256<float> fourth, Span<float> block)
    {
        first.CopyTo(block);
        second.CopyTo(block[Width..]);
        third.CopyTo(block[(2 * Width)..]);
        fourth.CopyTo(block[(3 * Width)..]);
    }
}
