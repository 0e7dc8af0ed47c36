using System.Numerics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// Finds the turns in a stretch of time that <see cref="SlopeScreen"/> has left open. It has few breaks, so the stress at each is summed
/// from all the others, which is quicker than putting them in order.
/// </summary>
internal sealed class ShortStretch(LaneLines lines)
{
    private const int MaxBreaks = 32;
    private const int Width = 8;

    private readonly double[] travelM = [.. lines.Knots.Select(knot => knot.TravelM), .. new double[Width]];

    /// <summary>A jump is no number here, which spoils any sum that it enters.</summary>
    private readonly double[] kinks =
        [.. lines.Knots.Select(knot => knot.Change.Value == 0 ? knot.Change.Slope : double.NaN), .. new double[Width]];

    // The breaks: the seconds into the stretch, and what each adds to the rate of stress. The first is the start, and adds nothing.
    private readonly double[] timesS = new double[MaxBreaks + Width];
    private readonly double[] changes = new double[MaxBreaks + Width];
    private readonly (double TimeS, double StressMpa)[] turns = new (double, double)[MaxBreaks];

    /// <summary>
    /// Adds the stress at the start and where it turns. False, with nothing added, if there is a jump or too many breaks.
    /// </summary>
    public bool TryWalk(
        ReadOnlySpan<Crossing> convoy, Crossings crossings, long originMs, double fromS, double toS, double offsetS, StressHistory history)
    {
        var count = List(convoy, crossings, originMs, fromS, toS, out var stressMpa, out var rate);
        var found = 0;
        for (var first = 0; first < count; first += Width)
        {
            var atS = Vector512.Create(timesS, first);
            var stresses = Vector512.Create(stressMpa) + (atS * rate);
            var before = Vector512.Create(rate);
            var after = before;
            for (var other = 1; other < count; other++)
            {
                var sinceS = atS - Vector512.Create(timesS[other]);
                var change = Vector512.Create(changes[other]);
                stresses += change * Vector512.MaxNative(sinceS, default);
                before += change & Vector512.GreaterThan(sinceS, default);
                after += change & Vector512.GreaterThanOrEqual(sinceS, default);
            }

            if (double.IsNaN(stresses[0]))
            {
                return false;
            }

            var isTurn = Vector512.LessThanOrEqual(before * after, default) & Vector512.GreaterThanOrEqual(atS, default);
            var bits = (isTurn.ExtractMostSignificantBits() | (first == 0 ? 1UL : 0)) & ((1UL << (count - first)) - 1);
            for (; bits != 0; bits &= bits - 1)
            {
                var element = BitOperations.TrailingZeroCount(bits);
                var place = found++;
                for (; place > 0 && turns[place - 1].TimeS > timesS[first + element]; place--)
                {
                    turns[place] = turns[place - 1];
                }

                turns[place] = (timesS[first + element], stresses[element]);
            }
        }

        foreach (var turn in turns.AsSpan(0, found))
        {
            history.Add(offsetS + fromS + turn.TimeS, turn.StressMpa);
        }

        return count > 0;
    }

    /// <summary>
    /// Lists the breaks, and gives their number, or 0 if there are too many. Knots that an axle has just passed may be among them, with
    /// a time below 0. The stress and its rate at the start are those without any of the breaks.
    /// </summary>
    private int List(
        ReadOnlySpan<Crossing> convoy, Crossings crossings, long originMs, double fromS, double toS, out double stressMpa, out double rate)
    {
        var count = 1;
        stressMpa = rate = 0;
        foreach (ref readonly var crossing in convoy)
        {
            var cells = lines.Slopes(crossing.Track);
            var frontM = (fromS - ((crossing.TimeMs - originMs) * 1e-3)) * crossing.SpeedMps;
            var lengthM = Vector512.Create((toS - fromS) * crossing.SpeedMps);
            var secondsPerM = 1 / crossing.SpeedMps;
            for (var axle = crossing.FirstAxle; axle < crossing.FirstAxle + crossing.Axles; axle++)
            {
                var placeM = frontM - crossings.BehindM[axle];
                var loadKn = crossings.LoadsKn[axle];
                var knot = cells.KnotBefore(placeM);
                ref readonly var passed = ref lines.Knots[knot];
                stressMpa += loadKn * (passed.After.Value + (passed.After.Slope * (placeM - passed.TravelM)));
                rate += loadKn * crossing.SpeedMps * passed.After.Slope;

                // Whole vectors are written, and as much of them kept as is due. The endless knot that closes each line stops the count.
                for (var due = Width; due == Width; knot += due)
                {
                    var aheadM = Vector512.Create(travelM, knot + 1) - Vector512.Create(placeM);
                    due = BitOperations.TrailingZeroCount(~Vector512.LessThan(aheadM, lengthM).ExtractMostSignificantBits());
                    (aheadM * secondsPerM).CopyTo(timesS, count);
                    (Vector512.Create(kinks, knot + 1) * (loadKn * crossing.SpeedMps)).CopyTo(changes, count);
                    if ((count += due) > MaxBreaks)
                    {
                        return 0;
                    }
                }
            }
        }

        return count;
    }
}
