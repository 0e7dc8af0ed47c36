namespace BridgeReliability.Analyses.TimeLines;

/// <summary>What an analysis says of a detail's life, in the few figures that are compared.</summary>
internal sealed record LifeOutcome(double? EndOfLifeYear, IReadOnlyList<LifeYear> ByYear, double? FirstMissedYear = null)
{
    public static LifeYear Row(ReliabilityYear row, Horizon horizon, double? damage = null) =>
        new(row.Year, horizon.Target.Annual ? row.AnnualBeta : row.Beta, damage);
}

/// <summary>Repeats an analysis without each of a detail's records, and with its plans, to show what each of them changes.</summary>
/// <param name="assess">Analyses a variant of the detail, for some years.</param>
internal sealed class RecordComparisons(ResolvedDetail detail, Horizon horizon, Func<ResolvedDetail, Horizon, LifeOutcome> assess)
{
    private const int MaxRepairs = 8;

    /// <summary>The standard normal value that bounds a 95 % interval.</summary>
    private const double IntervalScore = 1.959964;

    private readonly ServiceRecord record = detail.Record;

    private ResolvedDetail Aside => field ??= (detail with { Run = detail.Run.Aside() }).WithCyclesCounted();

    /// <summary>Null if there is nothing to tell.</summary>
    /// <param name="stressError">Of the analysis's model, before any measurement; null if it has none.</param>
    public TimeLine? Describe(double? endOfLifeYear, RandomVariable? stressError = null)
    {
        var effects = Effects().OrderBy(effect => effect.Year).ToList();
        var varies = effects.Count > 0 || detail.Loading is PeriodsLoading or { Growth: not null };
        var timeLine = new TimeLine
        {
            MeasuredStress = effects.Find(effect => effect.Kind == RecordKind.Measured) is { } measured
                ? Measured(stressError, measured.EndOfLifeYearWithout, endOfLifeYear)
                : null,
            Effects = effects.Count > 0 ? effects : null,
            WithPlans = Planned(),
            CyclesByYear = varies ? Cycles() : null,
        };
        return timeLine == new TimeLine() ? null : timeLine;
    }

    private IEnumerable<RecordEffect> Effects()
    {
        if (detail.Measurements is [.., var last])
        {
            yield return Effect(last.Year, RecordKind.Measured, Aside with { Measurements = [] });
        }

        if (record.Corrosion is { } corrosion)
        {
            yield return Effect(corrosion.FromYear, RecordKind.Corroding, Aside with { Record = record with { Corrosion = null } });
        }

        foreach (var repair in record.Repairs.Where(repair => repair.Year > record.StartYear).TakeLast(MaxRepairs))
        {
            var without = record with { Repairs = [.. record.Repairs.Where(other => !ReferenceEquals(other, repair))] };
            var kind = repair.Kind == RepairKind.Treated ? RecordKind.Treated : RecordKind.Strengthened;
            var clears = (record with { Inspections = detail.Inspections }).Clears(repair);
            yield return Effect(repair.Year, kind, Aside with { Record = without }) with { ClearsDamage = clears };
        }
    }

    private RecordEffect Effect(double year, RecordKind kind, ResolvedDetail without)
    {
        var inService = year > record.StartYear;
        var outcome = assess(without, horizon with { Years = [inService ? year : record.StartYear + 1] });
        return new(year, kind, ClearsDamage: false, inService ? outcome.ByYear[0].Beta : null, outcome.EndOfLifeYear);
    }

    private MeasuredStress Measured(RandomVariable? stressError, double? endBefore, double? endAfter)
    {
        var error = MeasuredError.Of(stressError ?? new LognormalVariable(0, MeasuredError.UsualModelLogSd), detail.Measurements);
        RecordChecks.Warn(error, detail.Run);

        MeasuredRatio Describe(StressMeasurement one) => new(
            one.Year, one.Ratio, one.LogSd, one.ToVariable().FromStandard(-IntervalScore), one.ToVariable().FromStandard(IntervalScore),
            error.Overruling.Contains(one), one.SameDays);

        return new(
            error.Variable.Median, error.Variable.FromStandard(-IntervalScore), error.Variable.FromStandard(IntervalScore),
            [.. detail.Measurements.Select(Describe)], endBefore - record.StartYear, endAfter - record.StartYear);
    }

    private PlannedLife? Planned()
    {
        var plans = detail.Input.Plans().Where(plan => plan.Kind != RepairKind.Other).ToList();
        if (plans.Count == 0)
        {
            return null;
        }

        var firstYear = plans.Min(plan => plan.Year);
        var earliest = Math.Max(detail.Input.AsOfYear ?? 0, record.Inspections.Select(one => one.Year).LastOrDefault());
        var repairs = plans.Select(plan => plan.ToRepair() with { Year = Math.Max(plan.Year, earliest) });
        var outcome = assess(Aside with { Record = record.With(repairs) }, horizon);
        detail.Run.Warn(new PlansNotCounted(firstYear));
        return new(firstYear, outcome.ByYear, outcome.EndOfLifeYear - record.StartYear, outcome.EndOfLifeYear, outcome.FirstMissedYear);
    }

    private List<YearCycles>? Cycles()
    {
        var cycles = record.Under(Aside.Life().Traffic);
        var rows = horizon.Years.Distinct().Order().GroupBy(cycles.PeriodIn).SelectMany(years =>
        {
            var (_, perYear, growth) = years.Key;
            var rangeMpa = perYear.PowerMeanMpa(3);
            return years.Select(
                year => new YearCycles(year, perYear.Cycles * growth.CountFactor(year), rangeMpa * growth.LoadFactor(year)));
        }).Where(row => double.IsFinite(row.CyclesPerYear + row.EquivalentRangeMpa)).ToList();
        return cycles.Periods is [{ Growth.IsSteady: true }] ? null : rows;
    }
}
