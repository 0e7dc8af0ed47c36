using System.Numerics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>A break of each of eight convoys: its time, and what it adds to the stress and to the three derivatives of that.</summary>
internal struct BreakRow
{
    public Vector512<double> TimeS;
    public Vector512<double> Slope;
    public Vector512<double> Curvature;
    public Vector512<double> CurvatureRate;
    public Vector512<double> Jump;
}

/// <summary>Lists the breaks of a group of convoys in order of time. What the lines do not have, curves or jumps, is left unset.</summary>
internal sealed class BreakRows
{
    private readonly AlignedRows<BreakRow> room = new();

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<BreakRow> Of(LaneLines lines, Convoys convoys, int group)
    {
        var vehicles = convoys.FirstVehicleRows[group]..convoys.FirstVehicleRows[group + 1];
        var firstAxles = convoys.FirstAxleRows[vehicles.Start..(vehicles.End.Value + 1)];
        var rows = room.Reserve((firstAxles[^1] - firstAxles[0]) * lines.MostKnots);
        var vehicleRows = convoys.VehicleRows[vehicles];
        for (int vehicle = 0, listed = 0; vehicle < vehicleRows.Length; vehicle++)
        {
            var axles = convoys.AxleRows[firstAxles[vehicle]..firstAxles[vehicle + 1]];
            var own = rows.Slice(listed, axles.Length * lines.MostKnots);
            List(lines, vehicleRows[vehicle], axles, own);

            // The axles pass each knot in order, so the rows are sorted runs, one for each knot.
            for (var run = axles.Length; run < own.Length; run *= 2)
            {
                for (var first = 0; first + run < own.Length; first += 2 * run)
                {
                    Merge(lines, own[first..Math.Min(first + (2 * run), own.Length)], run);
                }
            }

            if (listed > 0)
            {
                Merge(lines, rows[..(listed + own.Length)], listed);
            }

            listed += own.Length;
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void List(LaneLines lines, in VehicleRow vehicle, ReadOnlySpan<AxleRow> axles, Span<BreakRow> rows)
    {
        var tracks = lines.Tracks.Length;
        var isCurved = lines.IsCurved;
        var hasJumps = lines.HasJumps;
        var speedMps = vehicle.SpeedMps;
        var secondsPerM = Vector512<double>.One / speedMps;
        for (var knots = lines.KnotsAbreast; !knots.IsEmpty; knots = knots[tracks..], rows = rows[axles.Length..])
        {
            Vector512<double> travelM = default, slope = default, curvature = default, curvatureRate = default, jump = default;
            var track = vehicle.Track;
            foreach (ref readonly var knot in knots[..tracks])
            {
                var isOwn = Vector512.Equals(track, default);
                track -= Vector512<double>.One;
                travelM |= isOwn & Vector512.Create(knot.TravelM);
                slope |= isOwn & Vector512.Create(knot.Change.Slope);
                curvature |= isOwn & Vector512.Create(knot.Change.Curvature);
                curvatureRate |= isOwn & Vector512.Create(knot.Change.CurvatureRate);
                jump |= isOwn & Vector512.Create(knot.Change.Value);
            }

            var knotS = vehicle.EntryS + (travelM * secondsPerM);
            slope *= speedMps;
            curvature *= speedMps * speedMps;
            curvatureRate *= speedMps * speedMps * speedMps;
            for (var axle = 0; axle < axles.Length; axle++)
            {
                ref var row = ref rows[axle];
                var loadKn = axles[axle].LoadKn;
                row.TimeS = Vector512.FusedMultiplyAdd(axles[axle].BehindM, secondsPerM, knotS);
                row.Slope = slope * loadKn;
                if (isCurved)
                {
                    row.Curvature = curvature * loadKn;
                    row.CurvatureRate = curvatureRate * loadKn;
                }

                if (hasJumps)
                {
                    row.Jump = jump * loadKn;
                }
            }
        }
    }

    /// <summary>Joins two sorted runs that follow each other. Mostly they are in order already, or overlap by a few rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Merge(LaneLines lines, Span<BreakRow> rows, int second)
    {
        if (Vector512.GreaterThanAny(rows[second - 1].TimeS, rows[second].TimeS))
        {
            MergeOverlap(rows, second, lines.IsCurved, lines.HasJumps);
        }
    }

    /// <summary>
    /// Batcher's odd-even merge (Knuth, The Art of Computer Programming, vol. 3, section 5.3.4) makes the same comparisons whatever the
    /// values are, so it serves all elements at once. It is made for two runs of the same power of two. These are thought of as filled up
    /// on their outer sides, where nothing would move.
    /// </summary>
    private static void MergeOverlap(Span<BreakRow> rows, int second, bool isCurved, bool hasJumps)
    {
        var from = second - 1;
        var to = second + 1;
        while (from > 0 && Vector512.GreaterThanAny(rows[from - 1].TimeS, rows[second].TimeS))
        {
            from--;
        }

        while (to < rows.Length && Vector512.GreaterThanAny(rows[second - 1].TimeS, rows[to].TimeS))
        {
            to++;
        }

        var half = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(second - from, to - second));
        var shift = half - second;
        for (var row = from; row + half < to; row++)
        {
            Order(ref rows[row], ref rows[row + half], isCurved, hasJumps);
        }

        for (var gap = half / 2; gap > 0; gap /= 2)
        {
            // These are the places in the filled-up runs whose number has the bit of the gap.
            var first = from + shift;
            for (var place = (first & gap) != 0 ? first : (first | gap) & -gap; place + gap - shift < to; place = (place + 1) | gap)
            {
                Order(ref rows[place - shift], ref rows[place + gap - shift], isCurved, hasJumps);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref BreakRow first, ref BreakRow second, bool isCurved, bool hasJumps)
    {
        var swap = Vector512.GreaterThan(first.TimeS, second.TimeS);
        Swap(swap, ref first.TimeS, ref second.TimeS);
        Swap(swap, ref first.Slope, ref second.Slope);
        if (isCurved)
        {
            Swap(swap, ref first.Curvature, ref second.Curvature);
            Swap(swap, ref first.CurvatureRate, ref second.CurvatureRate);
        }

        if (hasJumps)
        {
            Swap(swap, ref first.Jump, ref second.Jump);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(Vector512<double> where, ref Vector512<double> first, ref Vector512<double> second)
    {
        var a = first;
        var b = second;
        first = Vector512.ConditionalSelect(where, b, a);
        second = Vector512.ConditionalSelect(where, a, b);
    }
}
