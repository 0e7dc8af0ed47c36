namespace BridgeReliability.Reports.Contents;

internal static class ReliabilityParts
{
    public static string Goal(double targetBeta, TargetBasis basis) =>
        $"the target ({(basis == TargetBasis.Annual ? "annual " : "")}β ≥ {Number(targetBeta)}"
        + $"{(basis == TargetBasis.Remaining ? " for the remaining life" : "")})";

    public static double? Index(this ReliabilityResult result, ReliabilityYear row) =>
        result.Target?.Basis == TargetBasis.Annual ? row.AnnualBeta : row.Beta;

    public static Verdict Judge(this ReliabilityResult result, string subject, int presentYear)
    {
        var target = result.Target!;
        var verdict = Verdict.OfLife(subject, Goal(target.Beta, target.Basis), result.StartYear, result.LifeYears, presentYear);
        if (result.Warnings.Any(warning => warning.Code == SolverWarning.LifeByOtherSolver.Code))
        {
            return verdict.And("That life comes from the solver auto, because the samples behind the table are too few to show it.");
        }

        // A bound below the target shows neither that it is missed nor that it is kept.
        var unproven = result.Rows().Where(row => row.IsBound() && result.Index(row) < target.Beta && !(row.Year >= result.EndOfLifeYear))
            .MinBy(row => row.Year);
        return unproven is null ? verdict : verdict.Doubted(
            $"For year {Year(unproven.Year)} the analysis shows only that β {Beta(result.Index(unproven), bound: true, target.Beta)}.");
    }

    /// <summary>Certain failure is marked as a bound too, but is no reason to hope for better.</summary>
    public static bool IsBound(this ReliabilityYear row) => row is { UpperBound: true, Beta: > -Estimate.MaxBeta };

    /// <summary>
    /// The index is that at the end of the present year, else that of the first year analysed after it, else of the last.
    /// </summary>
    public static IEnumerable<KeyFigure?> KeyFigures(this ReliabilityResult result, int presentYear)
    {
        var dated = ServiceYears.IsCalendar(result.StartYear);
        var row = result.Rows().Append(result.Present).OfType<ReliabilityYear>().Where(row => dated && row.Year >= presentYear + 1).MinBy(
            row => row.Year)
            ?? result.Rows().MaxBy(row => row.Year)!;
        var annual = result.Target?.Basis == TargetBasis.Annual;
        var when = dated && row.Year == presentYear + 1
            ? $"at the end of {presentYear}" : $"in {(dated ? "" : "year ")}{Year(row.Year)}";
        return
        [
            KeyFigure.Life("Life", result.LifeYears),
            KeyFigure.Year("End of life", dated ? result.EndOfLifeYear : null),
            KeyFigure.Beta(annual ? "Target annual β" : "Target β", result.Target?.Beta),
            KeyFigure.Beta($"{(annual ? "Annual β" : "β")} {when}", result.Index(row), row.UpperBound, result.Target?.Beta),
            KeyFigure.Probability($"{(annual ? "Annual Pf" : "Pf")} {when}", annual ? row.AnnualPf : row.Pf, row.UpperBound),
        ];
    }

    public static string Solved(EstimateMethod? method) =>
        "The reliability index is β = −Φ⁻¹(Pf), where Pf is the probability of failure, " + method switch
        {
            EstimateMethod.Form => "approximated by the first-order reliability method (FORM).",
            EstimateMethod.Sorm => "approximated by the second-order reliability method (SORM).",
            EstimateMethod.MonteCarlo => "estimated by Monte Carlo sampling.",
            EstimateMethod.ImportanceSampling => "estimated by importance sampling.",
            EstimateMethod.Subset => "estimated by subset simulation.",
            EstimateMethod.Quadrature => "found by numerical integration.",
            _ => "found in closed form.",
        };

    public static string Solved(this ReliabilityResult result) => Solved(result.Method) + result.Target switch
    {
        { Basis: TargetBasis.Annual } => " The target applies to the probability of failing within one year, given survival until then.",
        { Basis: TargetBasis.Remaining, FromYear: var year } =>
            $" The target applies to the probability of having failed since year {Year(year)}, given survival until then. The figures "
            + "up to that year count from the start of service.",
        _ => " The target applies to the probability of having failed since the start of service.",
    };

    /// <summary>An axis that keeps the target legible: a new detail's index can be ten times as large.</summary>
    public static ChartAxis IndexAxis(IEnumerable<double?> indices, double target, bool annual)
    {
        var least = indices.Min() ?? target;
        var most = indices.Max() ?? target;
        var floor = Math.Min(target, most) - 5;
        var ceiling = Math.Max(target, least) + 4;
        return new(annual ? "Annual reliability index β" : "Reliability index β")
        {
            From = least < floor ? floor : null,
            To = most > ceiling ? ceiling : null,
        };
    }

    /// <param name="more">Adds the analysis's own lines and events.</param>
    /// <param name="before">The index just before each event that makes it jump.</param>
    public static Plot IndexPlot(
        this ReliabilityResult result, Action<XyChart>? more = null, IEnumerable<(double, double?)>? before = null,
        TimeLineParts? story = null)
    {
        var target = result.Target!;
        var rows = result.Rows().OrderBy(row => row.Year).ToList();
        return new Plot("reliability", "Reliability index against time", Draw, "The target is met while the curve lies above it.");

        XyChart Draw()
        {
            var points = rows.ToLookup(IsBound, row => (row.Year, result.Index(row)));
            var axis = IndexAxis(rows.Select(result.Index), target.Beta, target.Basis == TargetBasis.Annual);
            var years = ChartAxis.Years(result.StartYear);
            var chart = (story?.NewChart(years, axis) ?? new XyChart(years, axis))
                .Line("β", (before ?? []).Concat(points[false]).OrderBy(point => point.Item1), marked: true)
                .Level($"Target, {Number(target.Beta)}", target.Beta);
            if (result.EndOfLifeYear is { } end && result.LifeYears > 0 && end <= rows[^1].Year + 50)
            {
                chart.Marks($"End of life, {Life(end)}", [(end, target.Beta)]);
            }

            more?.Invoke(chart.Marks("β is at least this", points[true]));
            return story?.Mark(chart, row => row.Beta < Estimate.MaxBeta ? row.Beta : null) ?? chart;
        }
    }

    /// <summary>Constants have no share, and are left out.</summary>
    public static IEnumerable<Plot> ImportancePlots(IReadOnlyDictionary<string, double>? importance, double? year = null) =>
        importance?.Where(share => share.Value > 0).ToList() is { Count: > 0 } shares
        ? [new Plot(
            "importance",
            year is null ? "Importance factors" : $"Importance factors in year {Life(year)}",
            () => BarChart.OfShares("Share of the uncertainty, α² (%)", shares.Select(share => (share.Key, share.Value))),
            "Better knowledge of the variables with the largest shares would change the result most.")]
        : [];

    public static Table DesignPoint(
        IReadOnlyDictionary<string, double>? point, IReadOnlyDictionary<string, double>? importance, double? year = null) =>
        Table.Of(
            year is null ? "The most likely values at failure" : $"The most likely values at failure in year {Life(year)}",
            point,
            ("Variable", variable => variable.Key),
            ("Value", variable => variable.Value),
            ("Unit", variable => UsUnit.OfField(variable.Key)?.Si),
            ("Importance", variable => importance?.TryGetValue(variable.Key, out var share) is true ? Percent(share) : null));

    public static Table YearTable<TRow>(this ReliabilityResult<TRow> result, params (string, Func<TRow, object?>)[] more)
        where TRow : ReliabilityYear => Table.ByYear(
            "Results by year",
            result.ByYear,
            result.StartYear,
            row => row.Year,
            [
                ("β", row => Beta(row.Beta, row.UpperBound, result.Target is { Basis: not TargetBasis.Annual } own ? own.Beta : null)),
                ("Pf", row => Probability(row.Pf, row.UpperBound)),
                ("Annual β", row =>
                    Beta(row.AnnualBeta, row.UpperBound, result.Target is { Basis: TargetBasis.Annual } own ? own.Beta : null)),
                ("Sampling error of Pf", row => Percent(row.Cov)),
                .. more,
            ]);
}
