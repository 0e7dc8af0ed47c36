namespace BridgeReliability.Analyses.Resolving;

/// <summary>Warns of what in a detail's repairs, corrosion and inspections does less than its owner may think, or is in doubt.</summary>
internal static class RecordChecks
{
    /// <summary>Beyond this loss of section, strength and stability decide before fatigue does.</summary>
    private const double GreatestLossShare = 0.5;

    /// <param name="repairs">The inputs of those that are to be checked.</param>
    public static void Warn(ResolvedDetail detail, IReadOnlyList<RepairInput> repairs)
    {
        var run = detail.Run;
        var input = detail.Input;
        var record = detail.Record with { Inspections = detail.Inspections };
        foreach (var repair in repairs)
        {
            var changes = repair is { Curve: not null } or { StressFactor: not null };
            run.WarnIf(
                repair.Kind == RepairKind.Other ? changes : repair.Kind != RepairKind.Renewed && !changes,
                new RepairWithoutEffect(repair.Year, repair.Kind));
        }

        foreach (var repair in record.Repairs.Where(repair => repair.Kind == RepairKind.Treated && repair.Year > record.StartYear))
        {
            run.WarnIf(!record.Clears(repair), new DamageKept(repair.Year, record.IsCrackedAt(repair)));
        }

        var curves = repairs.Select(repair => repair.Curve).Append(input.Corrosion?.Curve).OfType<CurveInput>().ToList();
        foreach (var curve in (curves.Count > 0 ? curves.Append(input.Curve) : []).Select(curve => curve?.ToDesignCurve()))
        {
            if (curve is { Unconfirmed.Count: > 0 })
            {
                run.Warn(new CurveUnconfirmed(curve));
            }
        }

        var lossShare = record.Corrosion?.LossMm(record.YearsExposed(input.PresentYear)) / record.PlateMm;
        run.WarnIf(lossShare > GreatestLossShare, new SectionLost(Math.Min(lossShare ?? 0, 1)));
        run.WarnIf(input.Corrosion?.Category is not null, new ConstantUnconfirmed("the loss in a corrosivity category of ISO 9223"));
        Warn(MeasuredError.Of(new LognormalVariable(0, MeasuredError.UsualModelLogSd), detail.Measurements), run);
        Warn(input.CurrentInspections().Select(inspection => inspection.Detection), run);
    }

    public static void Warn(MeasuredError error, AnalysisRun run)
    {
        error.Overruling.ToList().ForEach(measurement => run.Warn(new MeasurementOverrulesModel(measurement)));
        error.FarBelow.ToList().ForEach(measurement => run.Warn(new MeasurementFarBelowModel(measurement)));
        error.SetAside.ToList().ForEach(measurement => run.Warn(new MeasurementsDisagree(measurement)));
    }

    public static void Warn(IEnumerable<DetectionInput?> methods, AnalysisRun run) => run.WarnIf(
        methods.Any(method => method is NamedDetectionInput { Method.Unconfirmed: true }),
        new ConstantUnconfirmed("the probability of detection of ultrasonic and visual inspection"));
}

[Caution("A measurement lies above the model beyond the errors of both, so it was taken alone.")]
internal sealed class MeasurementOverrulesModel(StressMeasurement measurement) : Warning(
    $"In year {YearText(measurement.Year)} the stress was measured at {measurement.Ratio:F2} times the computed one, which the "
    + "errors of the model cannot explain. The measurement is trusted. Check the gauge's place, the lines and the loading.");

[Caution("A measurement lies below the others beyond the errors of both, so it does not count.")]
internal sealed class MeasurementsDisagree(StressMeasurement measurement) : Warning(
    $"In year {YearText(measurement.Year)} the stress was measured at {measurement.Ratio:F2} times the computed one. That is too "
    + "far below the other measurements, so it does not count. Remove whichever is wrong.");

[Caution("A measurement lies below the model beyond the errors of both.")]
internal sealed class MeasurementFarBelowModel(StressMeasurement measurement) : Warning(
    $"In year {YearText(measurement.Year)} the stress was measured at {measurement.Ratio:F2} times the computed one, which the "
    + "errors of the model cannot explain. It lengthens the life greatly, so check the gauge and its place, the lines and the "
    + "loading.");

[Caution("A repair changes less than it seems to: its kind takes no curve or stress factor, or it gives none.")]
internal sealed class RepairWithoutEffect(double year, RepairKind kind) : Warning(kind == RepairKind.Other
    ? $"The repair of year {YearText(year)} is of the kind other, so its curve and stress factor are not used. Give it its kind."
    : $"The repair of year {YearText(year)} gives neither a curve nor a stress factor, so the detail goes on with those that it had.");

[Note("A treatment did not clear the damage, since no inspection had just found nothing.")]
internal sealed class DamageKept(double year, bool cracked) : Warning(cracked
    ? $"The weld had a crack when it was treated in year {YearText(year)}. The damage stays, and the treatment does not slow that crack."
    : $"The damage done before the treatment of year {YearText(year)} stays. To clear it, an inspection in the year before must have found "
        + "nothing, by a method that reliably finds a crack shallower than the plate.");

[Grave("More than half of the plate has corroded away.")]
internal sealed class SectionLost(double share) : Warning(
    $"By now {100 * share:F0} % of the plate has corroded away. Check the rate, measure the thickness, and check the member's strength.");

[Caution("A built-in constant could not be checked against a published source.")]
internal sealed class ConstantUnconfirmed(string what) : Warning(
    $"Not confirmed against a published source: {what}. Check it before relying on the result, or give your own figures.");
