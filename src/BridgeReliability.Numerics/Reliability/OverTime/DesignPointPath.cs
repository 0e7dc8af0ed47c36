using BridgeReliability.Numerics.Reliability.DesignPoints;

namespace BridgeReliability.Numerics.Reliability.OverTime;

/// <summary>
/// Follows a model's design points through the ages. Each search starts from the points of the nearest age already solved.
/// </summary>
/// <param name="thorough">Whether the first search is to try very many starts.</param>
internal sealed class DesignPointPath(AgeingModel model, Computation computation, bool thorough = true)
{
    private readonly Dictionary<double, (IReadOnlyList<DesignPoint> Points, int Side)> solved = [];
    private readonly List<double> explored = [];

    /// <summary>The design points, nearest first, and whether the medians are safe (1) or have failed (−1).</summary>
    public (IReadOnlyList<DesignPoint> Points, int Side) At(double age)
    {
        if (solved.TryGetValue(age, out var known))
        {
            return known;
        }

        if (model.Variables.Dimension == 0)
        {
            return ([], model.Margin(model.Variables.Medians(), age) > 0 ? 1 : -1);
        }

        double Ratio(double other) => Math.Max(age / other, other / age);
        var search = new DesignPointSearch(model.At(age), computation);
        var neighbour = solved.Keys.Where(other => solved[other].Points.Count > 0).DefaultIfEmpty().MinBy(Ratio);
        foreach (var point in neighbour > 0 ? solved[neighbour].Points.Take(40) : [])
        {
            search.From(point.U);
        }

        // Another way to fail can take over as the age changes, so the wide search is repeated now and then.
        if (!explored.Exists(other => Ratio(other) < (search.Points.Count == 0 ? 1.02 : 1.3)
            && !model.Breaks.Any(at => at > Math.Min(age, other) && at <= Math.Max(age, other))))
        {
            var followed = search.Points.Count;
            search.Explore(thorough);
            thorough = search.Points.Count == 0 ? thorough : search.Points.Count > Math.Max(followed, 1);
            explored.Add(age);
        }
        else if (search.Points.Count == 0)
        {
            search.From(new double[model.Variables.Dimension]);
        }

        return solved[age] = (search.Points, search.Side);
    }
}
