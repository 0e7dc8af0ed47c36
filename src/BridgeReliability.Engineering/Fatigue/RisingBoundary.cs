namespace BridgeReliability.Engineering.Fatigue;

/// <summary>
/// The probability that V ≤ v(U), for two standard normal variables and a boundary v that never falls but may jump or be infinite.
/// The panels are fixed, so that the small error changes smoothly from one year to the next and spoils no annual probability.
/// </summary>
internal sealed class RisingBoundary(Func<double, double> boundary)
{
    private const double PanelWidth = 0.25;
    private const double LargestRise = 0.75;
    private const double LastU = 37.5;
    private const int UsualEdges = 80;

    /// <summary>A share of the whole probability that may be neglected.</summary>
    private const double Negligible = 1e-9;

    /// <summary>The tails beyond the edges of whole panels.</summary>
    private static readonly double[] EdgeTails =
        [.. Enumerable.Range(0, (int)(LastU / PanelWidth) + 1).Select(edge => StandardNormal.Cdf(-edge * PanelWidth))];

    /// <summary>A probability that the whole is known to exceed.</summary>
    private double lowerBound;

    /// <summary>The reliability index of that probability; infinite if it, or its complement, is too small for a number.</summary>
    /// <param name="breaks">Where the boundary jumps or bends. Large jumps are found even if they are not listed.</param>
    public static double Beta(Func<double, double> boundary, IEnumerable<double> breaks) => boundary(0) <= 0
        ? StandardNormal.Beta(new RisingBoundary(boundary).Probability(breaks))
        : -StandardNormal.Beta(new RisingBoundary(u => -boundary(-u)).Probability(breaks.Select(u => -u)));

    private double Probability(IEnumerable<double> breaks)
    {
        var edges = new List<Point>(UsualEdges) { At(0) };
        while (edges[^1].U < LastU && edges[^1].Tail > Negligible * lowerBound)
        {
            edges.Add(At(edges[^1].U + PanelWidth));
        }

        edges.Reverse();
        while (edges[^1].Failing * edges[^1].Tail > Negligible * lowerBound)
        {
            edges.Add(At(edges[^1].U - PanelWidth));
        }

        edges.Reverse();
        var first = edges[0];
        var last = edges[^1];

        // An edge on each side of a jump gives both panels their own end value.
        foreach (var u in breaks.Where(u => u > first.U && u < last.U))
        {
            Insert(edges, At(u - 1e-10));
            Insert(edges, At(u + 1e-10));
        }

        var sum = 0.0;
        for (var i = 1; i < edges.Count; i++)
        {
            sum += Panel(edges[i - 1], edges[i]);
        }

        return sum;
    }

    private static void Insert(List<Point> edges, Point edge) => edges.Insert(edges.FindLastIndex(other => other.U <= edge.U) + 1, edge);

    private double Panel(Point from, Point to)
    {
        var middle = (from.U + to.U) / 2;
        var half = (to.U - from.U) / 2;

        // There is an edge at 0, so a panel lies wholly in one tail.
        var mass = Math.Abs(from.Tail - to.Tail);
        if (mass * (to.Failing - from.Failing) <= Negligible * lowerBound || half < 1e-9)
        {
            return mass * (from.Failing + to.Failing) / 2;
        }

        if (to.V - from.V > LargestRise)
        {
            var split = At(middle);
            return Panel(from, split) + Panel(split, to);
        }

        double Density(double u) => StandardNormal.Pdf(u) * StandardNormal.Cdf(boundary(u));
        var offset = half * Math.Sqrt(0.6);
        return half * ((5 * (Density(middle - offset) + Density(middle + offset))) + (8 * Density(middle))) / 9;
    }

    private Point At(double u)
    {
        var v = boundary(u);
        var edge = Math.Abs(u) / PanelWidth;
        var tail = double.IsInteger(edge) && edge < EdgeTails.Length ? EdgeTails[(int)edge] : StandardNormal.Cdf(-Math.Abs(u));
        var point = double.IsNaN(v)
            ? throw new ArithmeticException($"The failure boundary is undefined at {u}.")
            : new Point(u, v, StandardNormal.Cdf(v), tail);
        lowerBound = Math.Max(lowerBound, point.Failing * (u > 0 ? point.Tail : 1 - point.Tail));
        return point;
    }

    /// <param name="Tail">The probability that U lies further from 0, on the same side.</param>
    private readonly record struct Point(double U, double V, double Failing, double Tail);
}
