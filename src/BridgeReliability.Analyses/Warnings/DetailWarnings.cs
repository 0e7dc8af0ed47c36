namespace BridgeReliability.Analyses.Warnings;

[Note("The detail was renewed, and its ages count from then.")]
internal sealed class DetailRepaired(string subject, double year, int? earlier) : Warning(
    $"{subject} was renewed in year {YearText(year)}: its ages and its life count from then."
    + (earlier > 0 ? $" {earlier} inspection(s) before the renewal no longer count." : ""));

[Grave("A crack was found, and the detail has not been renewed.")]
public sealed class DetailCracked(string subject, double year) : Warning(
    $"{subject} has a crack, found in year {YearText(year)}, and meets no target until a repair of the kind renewed is recorded.");

[Caution("There are no cycles, or all lie below the cut-off, so there is no life.")]
public sealed class NoDamage(bool hasCycles) : Warning(
    (hasCycles ? "Every stress range lies below the curve's cut-off" : "The loading has no stress cycles")
    + ", so there is no damage and no life is given. Check that this is what you expect.");

[Grave("The loading has ranges at which steel yields, which suggests a wrong unit.")]
internal sealed class RangeBeyondCurve(double rangeMpa) : Warning(
    $"The loading has ranges of {rangeMpa:G4} MPa, where steel yields and the laws of fatigue fail. Check its units and its tail.");

internal sealed class TailBeyondCurve(double? share, double rangeMpa) : Warning(
    $"The loading does {100 * share:F0} % of its damage by ranges above {rangeMpa} MPa, where steel yields and the laws of fatigue "
    + "fail. Check its units and its tail.",
    KindOf<RangeBeyondCurve>());

[Note("A factor on block statistics changes their power sum on the safe side.")]
internal sealed class PowerSumBounded() : Warning(
    "Block statistics do not say which ranges lie below the knee, so a factor on the ranges raises the power sum by its fifth power "
    + "and lowers it by its cube. That errs on the safe side.");

[Grave("Cycles of one range stand in for block statistics, which is right only on the unfactored curve.")]
internal sealed class EquivalentSpectrum(double rangeMpa) : Warning(
    $"Block statistics hold no cycles, so cycles of {rangeMpa:G3} MPa with the same power sum stand in for them. The damage on the "
    + "unfactored curve is right; anything that depends on the single ranges is only a guide. The model joint-cafl needs no stand-in.");
