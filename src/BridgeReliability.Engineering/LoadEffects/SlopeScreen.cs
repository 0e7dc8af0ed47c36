using System.Numerics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// Shortens the walk over long tables, to a cost that hardly depends on their knots. Time is cut into cells, and
/// <see cref="SlopeBounds"/> bound the rate of stress in each. Only the cells in which those bounds let the stress turn are walked, and
/// those exactly.
/// </summary>
internal sealed class SlopeScreen(LaneLines lines, MovingAxles axles)
{
    private const int MaxCells = 2048;
    private const int MaxAxles = 32;
    private const int Width = 8;

    /// <summary>Shorter cells would be finer than their times are exact.</summary>
    private const double ShortestCellS = 1e-4;

    /// <summary>Level cells around a vehicle's own, so that a whole vector can be read near their ends.</summary>
    private const int Padding = 3 * Width;

    /// <summary>In cells: keeps the ends of a walk off the round places where knots lie.</summary>
    private const double Margin = 1.37e-3;

    private readonly ShortStretch stretch = new(lines);
    private readonly ulong[] rises = new ulong[MaxCells / 64];
    private readonly ulong[] falls = new ulong[MaxCells / 64];
    private readonly float[] lowest = new float[MaxCells];
    private readonly float[] highest = new float[MaxCells];
    private readonly float[] ownLowest = new float[MaxCells + (2 * Padding)];
    private readonly float[] ownHighest = new float[MaxCells + (2 * Padding)];

    /// <summary>
    /// Adds where the stress turns from one instant on, to a history whose clock is ahead by an offset. It goes on to a later instant, or
    /// as far as its cells reach, and returns where it stopped.
    /// </summary>
    /// <param name="convoy">The vehicles of the moving axles, and any that have left.</param>
    public double Walk(
        ReadOnlySpan<Crossing> convoy, Crossings crossings, long originMs, double fromS, double toS, double offsetS, StressHistory history)
    {
        // The quickest over its line sets the length of the cells.
        var cellS = double.PositiveInfinity;
        var fits = true;
        foreach (ref readonly var crossing in convoy)
        {
            var slopes = lines.Slopes(crossing.Track);
            cellS = crossing.OffMs - originMs < 1000 * fromS ? cellS : double.MinNative(cellS, slopes.CellM / crossing.SpeedMps);
            fits &= crossing.Axles <= MaxAxles && crossings.BehindM[crossing.FirstAxle + crossing.Axles - 1] < MaxCells / 2 * slopes.CellM;
        }

        if (!fits || cellS is not (> ShortestCellS and < double.PositiveInfinity))
        {
            axles.Walk(fromS, toS, offsetS, history);
            return toS;
        }

        // A vehicle that has the bridge to itself from the start, as most do, lends its own cells.
        var ownStartS = ((convoy[0].TimeMs - originMs) * 1e-3) + (lines.Tracks[convoy[0].Track].FromM / convoy[0].SpeedMps);
        var isAlone = convoy.Length == 1 && fromS <= ownStartS;
        var startS = isAlone ? ownStartS : fromS;
        toS = Math.Min(toS, startS + ((MaxCells - (2 * SlopeBounds.Block)) * cellS));
        var cells = ((int)Math.Max(0, (toS - startS) / cellS) + 1 + SlopeBounds.Block) & -SlopeBounds.Block;
        if (isAlone)
        {
            lines.Slopes(convoy[0].Track).Sum(convoy[0], crossings, lowest.AsSpan(0, cells), highest.AsSpan(0, cells));
            history.Add(offsetS + fromS, 0);
        }
        else
        {
            SumConvoy(convoy, crossings, originMs, startS, cellS, cells);
            axles.Walk(fromS, fromS, offsetS, history);
        }

        Classify(cells);
        double TimeAt(double cell) => Math.Clamp(startS + (cell * cellS), fromS, toS);
        for (var cell = (rises[0] | falls[0]) % 2 == 0 ? 0 : EndOfRun(0, cells); cell < cells && TimeAt(cell - Margin) < toS;)
        {
            var end = FirstDecided(cell, cells);
            if (!stretch.TryWalk(convoy, crossings, originMs, TimeAt(cell - Margin), TimeAt(end + Margin), offsetS, history))
            {
                axles.Walk(TimeAt(cell - Margin), TimeAt(end + Margin), offsetS, history);
            }

            cell = end < cells ? EndOfRun(end, cells) : cells;
        }

        return toS;
    }

    /// <summary>A cell of the convoy is no longer than a vehicle's own, so the bounds of two of those hold for it.</summary>
    private void SumConvoy(ReadOnlySpan<Crossing> convoy, Crossings crossings, long originMs, double startS, double cellS, int cells)
    {
        lowest.AsSpan(0, cells).Clear();
        highest.AsSpan(0, cells).Clear();
        foreach (ref readonly var crossing in convoy)
        {
            if (crossing.OffMs - originMs < 1000 * startS)
            {
                continue;
            }

            var slopes = lines.Slopes(crossing.Track);
            var ownCells = slopes.CellsUnder(crossings.BehindM[crossing.FirstAxle + crossing.Axles - 1]);
            var summed = (ownCells + Padding + SlopeBounds.Block - 1) & -SlopeBounds.Block;
            slopes.Sum(crossing, crossings, ownLowest.AsSpan(Padding, summed), ownHighest.AsSpan(Padding, summed));

            var ownStartS = ((crossing.TimeMs - originMs) * 1e-3) + (slopes.FromM / crossing.SpeedMps);
            var startsAt = (ownStartS - startS) / cellS;
            var stride = cellS * crossing.SpeedMps / slopes.CellM;
            var (steps, speedMps) = (Vector256<float>.Indices * (float)stride, Vector256.Create((float)crossing.SpeedMps));
            var endCell = (int)double.MinNative(startsAt + (ownCells / stride) + 1, cells);
            for (var cell = (int)Math.Clamp(startsAt - 1, 0, cells) & -Width; cell < endCell; cell += Width)
            {
                var place = Padding + ((cell - startsAt) * stride);
                var first = double.ConvertToIntegerNative<int>(place);
                var picks = Vector256.Min(
                    Vector256.ConvertToInt32Native(steps + Vector256.Create((float)(place - first))), Vector256.Create(Width - 1));
                var low = Vector256.MinNative(Vector256.Create(ownLowest, first), Vector256.Create(ownLowest, first + 1));
                var high = Vector256.MaxNative(Vector256.Create(ownHighest, first), Vector256.Create(ownHighest, first + 1));
                (Vector256.Create(lowest, cell) + (Vector256.ShuffleNative(low, picks) * speedMps)).CopyTo(lowest, cell);
                (Vector256.Create(highest, cell) + (Vector256.ShuffleNative(high, picks) * speedMps)).CopyTo(highest, cell);
            }
        }
    }

    /// <summary>Sets a bit for each cell in which the stress cannot fall, and one for each in which it cannot rise.</summary>
    private void Classify(int cells)
    {
        var (risingWord, fallingWord) = (0UL, 0UL);
        for (var cell = 0; cell < cells; cell += SlopeBounds.Block)
        {
            var kept = (1UL << cell) - 1;
            rises[cell >> 6] = risingWord = (risingWord & kept) | (NotNegative(lowest.AsSpan(cell, SlopeBounds.Block), 1) << cell);
            falls[cell >> 6] = fallingWord = (fallingWord & kept) | (NotNegative(highest.AsSpan(cell, SlopeBounds.Block), -1) << cell);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong NotNegative(ReadOnlySpan<float> block, float sign) =>
            Bits(block, sign) | (Bits(block[Width..], sign) << Width) | (Bits(block[(2 * Width)..], sign) << (2 * Width))
            | (Bits(block[(3 * Width)..], sign) << (3 * Width));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Bits(ReadOnlySpan<float> values, float sign) =>
            Vector256.GreaterThanOrEqual(Vector256.Create(values) * sign, default).ExtractMostSignificantBits();
    }

    /// <summary>The first cell in which the stress may leave the direction that it has in this one.</summary>
    private int EndOfRun(int cell, int cells)
    {
        var keeps = (rises[cell >> 6] >> cell) % 2 == 1 ? rises : falls;
        var (word, bits) = (cell >> 6, ~keeps[cell >> 6] & (ulong.MaxValue << cell));
        while (bits == 0 && ++word * 64 < cells)
        {
            bits = ~keeps[word];
        }

        return bits == 0 ? cells : (word * 64) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The first cell from this one on in which the stress has one direction.</summary>
    private int FirstDecided(int cell, int cells)
    {
        var (word, bits) = (cell >> 6, (rises[cell >> 6] | falls[cell >> 6]) & (ulong.MaxValue << cell));
        while (bits == 0 && ++word * 64 < cells)
        {
            bits = rises[word] | falls[word];
        }

        return bits == 0 ? cells : Math.Min((word * 64) + BitOperations.TrailingZeroCount(bits), cells);
    }
}
