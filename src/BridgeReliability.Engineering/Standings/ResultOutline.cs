namespace BridgeReliability.Engineering.Standings;

/// <summary>The few fields of a reliability result that a standing needs. Reading the whole would cost more than storing it.</summary>
/// <param name="Crack">Present if the result is that of a known crack.</param>
public sealed record ResultOutline(
    double StartYear,
    double? EndOfLifeYear,
    ResultOutline.Level? Target,
    ResultOutline.Row? Present,
    ResultOutline.Row[] ByYear,
    ResultOutline.Finding? Crack,
    ResultWarning[] Warnings)
{
    public Finding[]? Inspections { get; init; }

    public Story? TimeLine { get; init; }

    /// <summary>The figures at the end of the present year, or with no date at the greatest age. Null if nothing was random.</summary>
    public StandingFigures? Figures(bool dated)
    {
        var row = dated ? Present : ByYear.MaxBy(row => row.Year);
        var annual = Target?.Basis == TargetBasis.Annual;
        if (Target is null || row is null || (annual ? row.AnnualBeta : row.Beta) is not { } beta)
        {
            return null;
        }

        // The row has six digits, so a smaller margin may be rounding. The end of life then decides.
        var margin = Math.Abs(beta - Target.Beta) < 1e-5 ? 0 : beta - Target.Beta;

        // A known crack fails the detail, but it puts no doubt on the figures.
        var grave = Warnings.Where(warning => warning is { Severity: WarningSeverity.Grave, Code: not "detail-cracked" });
        var screening = Warnings.Any(warning => warning.Code == "screening");
        var figures = new StandingFigures
        {
            Year = dated ? row.Year - 1 : row.Year,
            Dated = dated,
            Beta = beta,
            Pf = annual ? row.AnnualPf : row.Pf,
            UpperBound = row.UpperBound,
            TargetBeta = Target.Beta,
            Basis = Target.Basis,
            Margin = margin,
            BelowTarget = Crack is not null ? true : dated ? margin < 0 || EndOfLifeYear < row.Year : null,
            Cracked = Crack is not null,
            Screening = screening,
            EndOfLifeYear = EndOfLifeYear,
            NextAction = dated ? NextActionIn((int)row.Year - 1) : null,
            Warnings = Codes(Warnings),
            GraveWarnings = grave.Any() ? Codes(grave) : null,
        };
        return figures.NeverMetByScreening((int?)figures.Year);
    }

    private NextAction NextActionIn(int year)
    {
        var action = Crack is null
            ? NextAction.OfSoundDetail(year, EndOfLifeYear, Inspections?.Max(inspection => (double?)inspection.Year))
            : NextAction.OfCrack(year, EndOfLifeYear, Crack.Year, Crack.MeasuredDepthMm);
        return action.OrPlannedRepair(year, TimeLine?.WithPlans?.FirstYear);
    }

    private static string[] Codes(IEnumerable<ResultWarning> warnings) => [.. warnings.Select(warning => warning.Code).Distinct()];

    public sealed record Finding(double Year, double? MeasuredDepthMm);

    public sealed record Story(Plans? WithPlans);

    public sealed record Plans(double FirstYear);

    public sealed record Level(double Beta, TargetBasis Basis);

    public sealed record Row(double Year, double? Pf, double? Beta, double? AnnualPf, double? AnnualBeta, bool? UpperBound);
}
