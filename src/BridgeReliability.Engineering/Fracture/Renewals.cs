namespace BridgeReliability.Engineering.Fracture;

/// <summary>The years in which a detail's steel was replaced. What happened to the old steel no longer counts.</summary>
public sealed class Renewals(IEnumerable<double> years)
{
    /// <summary>From which the ages count; null if the detail has never been renewed.</summary>
    public double? LastYear => years.Max(year => (double?)year);

    /// <summary>Whether two years cannot be put in order: they are equal, or one is a whole year and the other lies in it.</summary>
    public static bool IsSameYear(double one, double other) =>
        one == other || (Math.Floor(one) == Math.Floor(other) && (double.IsInteger(one) || double.IsInteger(other)));

    /// <param name="recordedFirst">Whether the inspection was on record before a renewal of its own year.</param>
    public bool CountsInspection(double year, bool recordedFirst) =>
        !years.Any(renewal => IsSameYear(renewal, year) ? recordedFirst : year < renewal);

    /// <summary>An event, such as an earthquake, in the year of a renewal came before it.</summary>
    public bool CountsEvent(double year) => !(year <= LastYear);
}
