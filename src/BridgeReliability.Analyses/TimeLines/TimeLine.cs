namespace BridgeReliability.Analyses.TimeLines;

/// <summary>
/// What a detail's measurements, corrosion, repairs and plans do to its life, and how its cycles change through the years.
/// </summary>
public sealed record TimeLine
{
    public MeasuredStress? MeasuredStress { get; init; }

    /// <summary>In order of time: the measurements together, the corrosion, and each of the last eight repairs.</summary>
    public IReadOnlyList<RecordEffect>? Effects { get; init; }

    /// <summary>Present if repairs are planned. All other figures of the result, and the standing, count only what has been done.</summary>
    public PlannedLife? WithPlans { get; init; }

    /// <summary>For the request's years, with the history of traffic, strengthening and corrosion. Absent if nothing changes.</summary>
    public IReadOnlyList<YearCycles>? CyclesByYear { get; init; }
}

/// <summary>The true stress over the computed one, in the light of all measurements.</summary>
/// <param name="StressRatio">The median.</param>
/// <param name="Lower">Of the 95 % interval.</param>
/// <param name="LifeYearsBefore">Without the measurements; absent if beyond 10,000 years.</param>
/// <param name="LifeYearsAfter">With them; absent if beyond 10,000 years.</param>
public sealed record MeasuredStress(
    double StressRatio, double Lower, double Upper, IReadOnlyList<MeasuredRatio> Measurements, double? LifeYearsBefore = null,
    double? LifeYearsAfter = null);

/// <summary>One measurement by itself.</summary>
/// <param name="LogSd">The gauge's error, with any sampling error of its record.</param>
/// <param name="Lower">Of the 95 % interval.</param>
/// <param name="OverrulesModel">Whether it differs from the model beyond the errors of both, and was taken alone.</param>
/// <param name="SameDays">Present if it was compared with the very vehicles that crossed: for how long.</param>
public sealed record MeasuredRatio(
    double Year, double StressRatio, double LogSd, double Lower, double Upper, bool OverrulesModel, double? SameDays = null);

public enum RecordKind
{
    Measured,
    Corroding,
    Treated,
    Strengthened,
}

/// <summary>What one record changed: the figures with all the others, but without it.</summary>
/// <param name="ClearsDamage">Whether the damage starts anew with it.</param>
/// <param name="BetaBefore">In its year.</param>
/// <param name="EndOfLifeYearWithout">Absent if beyond 10,000 years.</param>
public sealed record RecordEffect(
    double Year, RecordKind Kind, bool ClearsDamage, double? BetaBefore = null, double? EndOfLifeYearWithout = null);

/// <summary>The life if the planned repairs are made. One whose year has passed is taken to be made now.</summary>
/// <param name="FirstYear">Of the first of them.</param>
/// <param name="LifeYears">Absent if beyond 10,000 years.</param>
/// <param name="FirstMissedYear">Present if the target is missed for a time before a repair or an inspection restores it.</param>
public sealed record PlannedLife(
    double FirstYear, IReadOnlyList<LifeYear> ByYear, double? LifeYears = null, double? EndOfLifeYear = null,
    double? FirstMissedYear = null);

/// <param name="Beta">On the basis of the target.</param>
/// <param name="Damage">The Miner sum on the design curve.</param>
public sealed record LifeYear(double Year, [property: SixDigits] double? Beta = null, [property: SixDigits] double? Damage = null);

/// <param name="EquivalentRangeMpa">The cube root of the mean cubed range, as computed and before any measurement.</param>
public sealed record YearCycles(double Year, [property: SixDigits] double CyclesPerYear, [property: SixDigits] double EquivalentRangeMpa);

[Note("Repairs are planned. They count only in the figures that are given with them.")]
internal sealed class PlansNotCounted(double year) : Warning(
    $"A repair is planned for year {year}. The life and the verdict count only what has been done; timeLine.withPlans has the plan.");
