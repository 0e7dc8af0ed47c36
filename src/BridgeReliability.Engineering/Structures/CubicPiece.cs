namespace BridgeReliability.Engineering.Structures;

/// <summary>A cubic between two places, described at the first.</summary>
internal readonly record struct CubicPiece(double FromM, double ToM, Cubic Start)
{
    /// <summary>The straight-sided line with the fewest knots that stays within a share of the pieces' peak.</summary>
    /// <param name="noise">A difference in ordinate that only rounding can have made.</param>
    public static InfluenceLine Sample(IReadOnlyList<CubicPiece> pieces, double shareOfPeak, double noise)
    {
        var peak = pieces.Max(piece => piece.ExactPlacesM().Max(placeM => Math.Abs(piece.At(placeM).Value)));
        if (!double.IsFinite(peak))
        {
            throw new ArgumentException("The pieces must be finite.", nameof(pieces));
        }

        var knots = new List<(double X, double Y)>();
        foreach (var piece in pieces)
        {
            foreach (var placeM in piece.KnotsM(Math.Max(shareOfPeak * peak, noise)))
            {
                var ordinate = piece.At(placeM).Value;
                Append(knots, (placeM, Math.Abs(ordinate) <= noise ? 0 : ordinate), noise);
            }
        }

        var isCurved = pieces.Any(piece => piece.ChordError(piece.FromM, piece.ToM) > noise);
        return new InfluenceLine([.. knots.Select(knot => knot.X)], [.. knots.Select(knot => knot.Y)]) { Pieces = isCurved ? pieces : [] };
    }

    public Cubic At(double placeM) => Start.After(placeM - FromM);

    public CubicPiece Scaled(double factor) => this with { Start = Start * factor };

    /// <summary>The piece as one sees it who starts at a place beyond it and travels back.</summary>
    public CubicPiece Mirrored(double startM)
    {
        var end = At(ToM);
        return new(startM - ToM, startM - FromM, end with { Slope = -end.Slope, CurvatureRate = -end.CurvatureRate });
    }

    /// <summary>Adds a knot unless it repeats the last, and drops the last if it is no corner.</summary>
    private static void Append(List<(double X, double Y)> knots, (double X, double Y) next, double noise)
    {
        if (knots is [.., var same] && same.X == next.X && Math.Abs(same.Y - next.Y) <= 2 * noise)
        {
            return;
        }

        if (knots is [.., var before, var last] && before.X < last.X && last.X < next.X
            && Math.Abs(double.Lerp(before.Y, next.Y, (last.X - before.X) / (next.X - before.X)) - last.Y) <= noise)
        {
            knots.RemoveAt(knots.Count - 1);
        }

        knots.Add(next);
    }

    private double[] ExactPlacesM()
    {
        // Roots that do not exist fail the comparison.
        var (nearM, farM) = Start.StepsToTurns();
        double[] rootsM = [FromM + nearM, FromM + farM];
        var lowM = double.Lerp(FromM, ToM, 1e-4);
        var highM = double.Lerp(ToM, FromM, 1e-4);
        return [FromM, .. rootsM.Where(rootM => rootM > lowM && rootM < highM).Order(), ToM];
    }

    private IEnumerable<double> KnotsM(double tolerance)
    {
        var placeM = FromM;
        yield return placeM;
        foreach (var exactM in ExactPlacesM())
        {
            while (placeM < exactM)
            {
                placeM = FarthestChordEndM(placeM, exactM, tolerance);
                yield return placeM;
            }
        }
    }

    private double FarthestChordEndM(double startM, double limitM, double tolerance)
    {
        if (ChordError(startM, limitM) <= tolerance)
        {
            return limitM;
        }

        var goodM = startM;
        var badM = limitM;
        while (badM - goodM > 1e-3 * (badM - startM))
        {
            var middleM = (goodM + badM) / 2;
            if (ChordError(startM, middleM) <= tolerance)
            {
                goodM = middleM;
            }
            else
            {
                badM = middleM;
            }
        }

        return goodM;
    }

    private double ChordError(double startM, double endM)
    {
        // With u from −1 to 1 along the chord, the gap is (1 − u²)(a + b·u) times length²/8, and is widest at this u.
        var a = Math.Abs(At((startM + endM) / 2).Curvature);
        var b = Math.Abs(Start.CurvatureRate) * (endM - startM) / 6;
        var u = b == 0 ? 0 : b / (a + Math.Sqrt((a * a) + (3 * b * b)));
        return (endM - startM) * (endM - startM) / 8 * (1 - (u * u)) * (a + (b * u));
    }
}
