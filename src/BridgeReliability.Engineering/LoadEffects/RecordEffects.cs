using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.Traffic.Statistics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <param name="Vehicles">Those in a lane with a line.</param>
/// <param name="Spectrum">The cycles of the record as it is, not of a year.</param>
/// <param name="WorstPeaks">The largest stress, of either sign, on each of the worst days; worst first.</param>
/// <param name="Week">Null if the record is to stand for the year as it is, by the time that it covers.</param>
public sealed record RecordEffects(
    long Vehicles,
    double ObservedDays,
    double MaxStressMpa,
    double MinStressMpa,
    DiscreteSpectrum Spectrum,
    IReadOnlyList<StressPeak> WorstPeaks,
    WeekdayCycles Weekdays,
    TypicalWeek? Week)
{
    public DiscreteSpectrum PerYear()
    {
        if (Week is null)
        {
            return Spectrum.Scaled(ElapsedYearFactor(ObservedDays), 1);
        }

        var factor = Weekdays.YearFactors(Week);
        var groups = Spectrum.GroupSpan.ToArray();
        foreach (ref var group in groups.AsSpan())
        {
            group = group with { Cycles = group.Cycles * factor(group.RangeMpa) };
        }

        return new(Spectrum.MaxRangeMpa, groups);
    }

    /// <summary>
    /// The standard error of the mean daily damage, as a share of it; 0 with no <see cref="Week"/>. Cycles that arrive at random
    /// give a compound Poisson error, which needs no repeated days. Whatever scatter the days show beyond that is added.
    /// </summary>
    /// <param name="curve">With none, or none of the ranges above its cut-off, the damage is the sum of cubed ranges.</param>
    /// <param name="drawnFrom">For simulated vehicles, the number of weighed ones that they were drawn from, which is a sample too.</param>
    public double SamplingCov(SnCurve? curve, double drawnFrom = double.PositiveInfinity)
    {
        if (Week is null || Spectrum.Cycles == 0)
        {
            return 0;
        }

        var factor = Weekdays.YearFactors(Week);
        var ofCubes = PoissonVariance(factor, rangeMpa => rangeMpa * rangeMpa * rangeMpa);
        var ofDamage = curve is not null && Spectrum.Groups[^1].RangeMpa >= curve.CutOffMpa
            ? PoissonVariance(factor, rangeMpa => 1 / curve.Endurance(rangeMpa))
            : ofCubes;
        return Math.Sqrt((ofDamage * (1 + (Vehicles / drawnFrom))) + Math.Max(0, Weekdays.RelativeVariance(Week) - ofCubes));
    }

    /// <summary>The factor from so many observed days to a year (Nesterova, eq. 3.14).</summary>
    internal static double ElapsedYearFactor(double observedDays) => observedDays > 0
        ? Units.DaysPerYear / observedDays
        : throw new NoAnswerException(
            "The record covers no observed time, so it cannot be scaled to a year: "
            + "it needs vehicles at different times less than 12 hours apart.");

    private double PoissonVariance(Func<double, double> yearFactor, Func<double, double> damage)
    {
        var largest = damage(Spectrum.Groups[^1].RangeMpa);
        var sum = 0.0;
        var squares = 0.0;
        foreach (var group in Spectrum.GroupSpan)
        {
            var each = yearFactor(group.RangeMpa) * damage(group.RangeMpa) / largest;
            sum += group.Cycles * each;
            squares += group.Cycles * each * each;
        }

        return squares / (sum * sum);
    }
}
