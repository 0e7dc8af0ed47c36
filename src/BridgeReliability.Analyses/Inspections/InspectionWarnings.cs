namespace BridgeReliability.Analyses.Inspections;

[Caution("The target is missed for a time, until an inspection restores it.")]
internal sealed class TargetMissedBeforeInspection(double? year) : Warning(
    $"The target is missed from year {YearText(year)} until an inspection or a repair restores it. The life given is the one after.");

[Caution("An inspection saw less of a crack than an earlier one, and was given no credit.")]
internal sealed class InspectionContradicted(double year) : Warning(
    $"The inspection of year {YearText(year)} saw less than an earlier one. A crack does not shrink, so the earlier finding holds. "
    + "If that was mistaken, correct its record.");

[Caution("The model cannot explain a crack that was found, so that crack is grown on from its own depth.")]
internal sealed class CrackRefutesModel(double year) : Warning(
    $"The model cannot explain the crack that was found in year {YearText(year)}. That crack is therefore grown on from its own depth, "
    + "at least as fast as it has grown so far. Check the detail's category, stresses and loading, and look at the details that are like "
    + "it.");

[Grave("An inspection found nothing where the model all but expected a crack, so the model may not fit.")]
internal sealed class InspectionSurprising(double year, bool credited) : Warning(
    $"Nothing was found in year {YearText(year)}, which had a probability below 1 % under this "
    + $"model{(credited ? "" : ", and is given no credit")}. Check the loading, and that the inspection could reach the place where the "
    + "detail cracks.");

[Caution("No inspections are planned, because a crack is on record.")]
internal sealed class PlanAfterFoundCrack(double year) : Warning(
    $"No inspections are planned, because a crack was found in year {YearText(year)}. Repair it, or follow its measured depth.");

[Caution("The target is missed before the plan's first inspection.")]
internal sealed class InspectionOverdue(double year) : Warning(
    $"The target is missed before year {YearText(year)}, so the plan begins with an inspection at once.");

[Caution("The target is missed in spite of the plan.")]
internal sealed class PlanNotEnough(InspectionPlan plan, double stepYears) : Warning(
    $"The plan does not keep the target beyond year {YearText(plan.FailsInYear)}: " + (plan.Years.Count == InspectionPlan.MaxInspections
        ? $"it would take more than {plan.Years.Count} inspections"
        : $"it is missed within {stepYears} year(s) of the last inspection, or of the start")
    + ". Repair the detail, or use a better method or a smaller stepYears.");
