using BridgeReliability.Engineering.Structures;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>A place where one piece of a line ends and the next begins, at a distance travelled from the entry.</summary>
/// <param name="After">The line just after it.</param>
/// <param name="Change">That, less the line just before it. Its value is a jump, and its slope a kink.</param>
internal readonly record struct Knot(double TravelM, Cubic After, Cubic Change)
{
    /// <summary>Knots closer than this are a jump; as a slope, the step between them would drown all others in rounding.</summary>
    private const double ShortestSegmentM = 1e-5;

    /// <summary>A smaller gap between two cubic pieces, as a share of the line's peak, is rounding and no jump.</summary>
    private const double SmallestJump = 1e-9;

    /// <summary>The corners of a line's table.</summary>
    /// <param name="endM">Where vehicles of a reverse lane enter.</param>
    public static IEnumerable<Knot> OfTable(LaneLine lane, double endM)
    {
        var travelM = lane.Line.XM.ToArray();
        var ordinates = lane.Line.Ordinates.ToArray();
        if (lane.Reverse)
        {
            travelM = [.. travelM.Select(x => endM - x).Reverse()];
            Array.Reverse(ordinates);
        }

        var slopeBefore = 0.0;
        for (int first = 0, last; first < travelM.Length; first = last + 1)
        {
            for (last = first; last + 1 < travelM.Length && travelM[last + 1] - travelM[first] < ShortestSegmentM;)
            {
                last++;
            }

            var isEnd = last + 1 == travelM.Length;
            var before = first == 0 ? 0 : ordinates[first];
            var after = isEnd ? 0 : ordinates[last];
            var slope = isEnd ? 0 : (ordinates[last + 1] - after) / (travelM[last + 1] - travelM[first]);
            if (slope != slopeBefore || after != before)
            {
                yield return new Knot(travelM[first], new(after, slope), new(after - before, slope - slopeBefore));
            }

            slopeBefore = slope;
        }
    }

    /// <summary>The ends of a line's cubic pieces.</summary>
    /// <param name="endM">Where vehicles of a reverse lane enter.</param>
    public static IEnumerable<Knot> OfPieces(LaneLine lane, double endM)
    {
        var roundingOrdinate = SmallestJump * lane.Line.PeakOrdinate;
        var pieces = lane.Reverse ? [.. lane.Line.Pieces.Reverse().Select(piece => piece.Mirrored(endM))] : lane.Line.Pieces;
        var before = default(Cubic);
        foreach (var piece in pieces.Append(new CubicPiece(pieces[^1].ToM, pieces[^1].ToM, default)))
        {
            var after = piece.Start;
            var change = after - before;
            yield return new Knot(piece.FromM, after, Math.Abs(change.Value) > roundingOrdinate ? change : change with { Value = 0 });
            before = piece.At(piece.ToM);
        }
    }
}
