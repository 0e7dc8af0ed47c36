using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.Fatigue.Curves;
using BridgeReliability.Engineering.Fracture;

namespace BridgeReliability.Engineering.Details;

/// <summary>What has happened to a detail's steel, and so its stress and its curve in any year.</summary>
/// <param name="StartYear">When it was built or last renewed. Ages count from it.</param>
/// <param name="StressFactor">As it was built, like the curve and the plate.</param>
public sealed record ServiceRecord(double StartYear, double StressFactor, DesignCurve? Curve, double PlateMm)
{
    /// <summary>A treatment clears the damage only if an inspection found nothing at most so long before it.</summary>
    /// <remarks>Its method must be able to find a crack before that has gone through the plate.</remarks>
    private const double ClearingYears = 1;

    /// <summary>Those since the start year, in order of time.</summary>
    public IReadOnlyList<Inspection> Inspections { get; init; } = [];

    /// <summary>In order of time, also from before the start year. Those of the kind other change nothing, and are left out.</summary>
    public IReadOnlyList<Repair> Repairs
    {
        get;
        init => field = [.. value.Where(repair => repair.Kind != RepairKind.Other).OrderBy(repair => repair.Year)];
    } = [];

    public Corrosion? Corrosion { get; init; }

    /// <summary>The years after the start in which the damage starts anew, ascending.</summary>
    public IEnumerable<double> ClearedYears =>
        Repairs.Where(repair => repair.Year > StartYear && Clears(repair)).Select(repair => repair.Year).Distinct();

    public ServiceRecord With(IEnumerable<Repair> further) => this with { Repairs = [.. Repairs, .. further] };

    /// <summary>The factor on the stresses of the detail as it was built, from strengthening and corrosion.</summary>
    public double SectionFactor(double year) => RepairFactor(year) * CorrosionFactor(year);

    public DesignCurve? CurveIn(double year)
    {
        var repaired = Repairs.Where(repair => repair.Year <= year)
            .Aggregate(Curve, (before, repair) => repair.Curve ?? (repair.Kind == RepairKind.Renewed ? Curve : before));
        return Corrosion is { Curve: { } pitted } && year >= Corrosion.FromYear && pitted.Curve.CategoryMpa < repaired?.Curve.CategoryMpa
            ? pitted
            : repaired;
    }

    /// <summary>For how long the steel that is there in a year has corroded. Renewed steel begins again.</summary>
    public double YearsExposed(double year) => Corrosion is null ? 0 : year - Math.Max(Corrosion.FromYear, RenewedBy(year));

    public bool Clears(Repair repair) => repair.Kind == RepairKind.Renewed
        || (repair.Kind == RepairKind.Treated && !IsCrackedAt(repair)
            && Inspections.Any(inspection => !inspection.Found && inspection.Detection.ReliablyFoundMm < PlateMm
                && repair.Year - inspection.Year is >= 0 and <= ClearingYears));

    /// <summary>Whether the steel had a known crack when a repair was made.</summary>
    public bool IsCrackedAt(Repair repair) => Inspections.Any(inspection => inspection.Found
        && (inspection.Year < repair.Year || Renewals.IsSameYear(inspection.Year, repair.Year))
        && !Repairs.Any(other => other.Kind == RepairKind.Renewed && other.Year > StartYear && other.Year >= inspection.Year
            && other.Year <= repair.Year));

    /// <summary>The record as a crack meets it. A treatment reaches only the surface, so it does not slow a crack that is there.</summary>
    public ServiceRecord ForCrack() => this with
    {
        Repairs =
            [.. Repairs.Select(repair => repair.Kind == RepairKind.Treated && IsCrackedAt(repair) ? repair with { Curve = null } : repair)],
    };

    /// <summary>The cycles that some traffic gives this steel, each period with the curve that then holds.</summary>
    /// <param name="traffic">On the detail as it was built.</param>
    public LoadHistory Under(LoadHistory traffic)
    {
        var cycles = LoadTrend.InSteps(Repairs.Select(repair => repair.Year).Distinct(), RepairFactor).ApplyTo(traffic);
        if (Corrosion is { FirstYearLossMm: > 0 } corrosion)
        {
            cycles = LoadTrend.Following(_ => 1, CorrosionFactor, CorrosionKnots(corrosion)).ApplyTo(cycles);
        }

        var inForce = Curve?.Curve;
        foreach (var year in Repairs.Select(repair => repair.Year).Append(Corrosion?.FromYear ?? StartYear).Order())
        {
            if (CurveIn(year)?.Curve is { } curve && inForce?.IsSameAs(curve) is false)
            {
                cycles = cycles.Then(year, cycles.Changed(period => period with { Curve = curve }));
                inForce = curve;
            }
        }

        return cycles;
    }

    private double RenewedBy(double year) =>
        Repairs.LastOrDefault(repair => repair.Kind == RepairKind.Renewed && repair.Year <= year)?.Year ?? double.NegativeInfinity;

    private double RepairFactor(double year) =>
        Repairs.LastOrDefault(repair => repair.StressFactor is not null && repair.Year <= year)?.StressFactor / StressFactor ?? 1;

    private double CorrosionFactor(double year) => Corrosion?.StressFactor(YearsExposed(year), PlateMm) ?? 1;

    /// <summary>For each steel in turn: when it begins to corrode, when its loss turns steady, and when nothing is left of it.</summary>
    private double[] CorrosionKnots(Corrosion corrosion)
    {
        var lastYears = Math.Min(corrosion.YearsToLose(PlateMm), ReliabilityCurve.HorizonYears);
        var renewals = Repairs.Where(repair => repair.Kind == RepairKind.Renewed).Select(repair => repair.Year);
        return
        [
            .. renewals.Where(year => year > corrosion.FromYear).Append(corrosion.FromYear)
                .SelectMany(year => new[] { year, year + Math.Min(Corrosion.SlowingYears, lastYears), year + lastYears })
                .Distinct().Order(),
        ];
    }
}
