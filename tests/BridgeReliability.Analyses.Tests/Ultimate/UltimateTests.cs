namespace BridgeReliability.Analyses.Tests.Ultimate;

public class UltimateTests
{
    private const string Form = """ "solver": {"type": "form"} """;
    private const string LevelOf20Years = $""" "demand": "return-level", "years": [20], {Form} """;
    private const string Fitted = """{"type": "fitted", "analysisId": "fit"}""";
    private const string Weekly = """{"type": "gev", "location": 50, "scale": 5, "shape": 0, "blocksPerYear": 52}""";
    private const string Peaks = """{"type": "gpd", "threshold": 60, "scale": 9, "shape": 0.08, "exceedancesPerYear": 5}""";

    private readonly TestData data = new();

    [Fact]
    public void A_gumbel_load_on_a_fixed_resistance_has_a_constant_hazard_in_closed_form()
    {
        var result = Analyse("140", Weekly, $$""" "permanent": 10, "startYear": 2000, "target": {"pf": 0.001}, {{Form}} """);
        var hazard = 52 * Math.Exp(-16);
        Assert.Equal(Enumerable.Range(2001, 100), result.ByYear.Select(row => (int)row.Year));
        Assert.All(result.ByYear, row => Near.Relative(1 - Math.Exp(-hazard * (row.Year - 2000)), row.Pf!.Value, 1e-5));
        Assert.All(result.ByYear, row => Near.Relative(hazard, row.AnnualPf!.Value, 1e-3));
        Near.Relative(2000 - (Math.Log(0.999) / hazard), result.EndOfLifeYear!.Value, 1e-6);
        Assert.Equal(130, result.DesignPoint!["load"], 1e-3);
        Assert.Equal(3.0902, result.Target!.Beta, 1e-4);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Peaks_against_a_lognormal_resistance_match_scipys_integral()
    {
        var result = Analyse(
            """{"type": "lognormal", "median": 355, "logSd": 0.07}""",
            Peaks,
            """ "permanent": 120, "years": [50, 1], "target": {"beta": 3.1} """);
        Assert.Equal(2.6813, result.ByYear[0].Beta!.Value, 0.02);
        Assert.Equal(3.7951, result.ByYear[1].Beta!.Value, 0.02);
        Assert.Equal(3.797, result.ByYear[0].AnnualBeta!.Value, 0.03);
        Near.Relative(13.13, result.LifeYears!.Value, 0.06);
    }

    [Fact]
    public void Return_levels_follow_coles_formulas()
    {
        double Level(string extreme) => 120 - (10 * Analyse(
            """{"type": "normal", "mean": 120, "sd": 10}""", extreme, LevelOf20Years).ByYear[0].Beta!.Value);
        Assert.Equal(50 - (5 * Math.Log(-Math.Log(1 - (1.0 / 1040)))), Level(Weekly), 1e-4);
        Assert.Equal(60 + (9 / 0.08 * (Math.Pow(100, 0.08) - 1)), Level(Peaks), 1e-4);
    }

    [Theory]
    [InlineData("sum", 260, 3.9922, "extremes-added")]
    [InlineData("turkstra", 210, 3.6640, "turkstra-combination")]
    public void Two_actions_combine_as_in_scipys_integral(string combination, double resistance, double beta, string warning)
    {
        var result = data.Analyse<UltimateResult>($$"""
            {"type": "ultimate-reliability", "resistance": {{resistance}}, "combination": "{{combination}}", "years": [50], "actions": [
              {"name": "a", "extreme": {{Weekly}} },
              {"name": "b", "factor": 2, "extreme": {"type": "gev", "location": 15, "scale": 4, "shape": 0, "blocksPerYear": 12} }]}
            """);
        Assert.Equal(beta, result.ByYear[0].Beta!.Value, 0.02);
        Assert.Equal(warning, Assert.Single(result.Warnings).Code);
    }

    /// <summary>
    /// Peaks over 160 that come once in 2,000 lives cannot give a pf above 1/2000, yet the floor alone fails a resistance of 150.
    /// A resistance of 250 fails only under a peak, so the floor is then of no account.
    /// </summary>
    [Theory]
    [InlineData(150, 1e-5, true)]
    [InlineData(250, 0.01, false)]
    public void A_threshold_that_governs_with_no_peak_is_warned_of(double resistance, double peaksPerYear, bool governs)
    {
        var result = Analyse(
            $$"""{"type": "normal", "mean": {{resistance}}, "sd": 8}""",
            $$"""{"type": "gpd", "threshold": 160, "scale": 12, "shape": 0, "exceedancesPerYear": {{peaksPerYear}} }""",
            """ "years": [50] """);

        Assert.Equal(governs, result.Warnings.Any(warning => warning.Code == "threshold-governs"));
    }

    /// <summary>A yearly peak accompanies the other action on one day in 365, and 1,500 of them on nearly every day.</summary>
    [Theory]
    [InlineData(1, 150, true)]
    [InlineData(1500, 220, false)]
    public void A_companion_that_is_held_at_its_threshold_is_warned_of(double peaksPerYear, double resistance, bool governs)
    {
        var peaks = $$"""{"type": "gpd", "threshold": 60, "scale": 5, "shape": 0, "exceedancesPerYear": {{peaksPerYear}} }""";

        var result = data.Analyse<UltimateResult>($$"""
            {"type": "ultimate-reliability", "resistance": {"type": "normal", "mean": {{resistance}}, "sd": 8}, "years": [50],
             "combination": "turkstra", "actions": [{"name": "a", "extreme": {{peaks}} }, {"name": "b", "extreme": {{peaks}} }]}
            """);

        Assert.Equal(governs, result.Warnings.Any(warning => warning.Code == "threshold-governs"));
    }

    [Fact]
    public void A_fit_is_copied_with_its_covariance_and_warnings_and_outlives_its_analysis()
    {
        data.Results["fit"] = new ExtremesResult
        {
            Method = ExtremesModel.Gumbel,
            Parameters = new() { Location = 50, Scale = 5, Shape = 0 },
            StandardErrors = new() { Location = 2, Scale = 0.5 },
            Covariance = [[4, 0.3], [0.3, 0.25]],
            CovarianceOrder = ["location", "scale"],
            Observations = 30,
            ObservationsPerYear = 52,
            ReturnLevels = [],
            Warnings = [new ResultWarning("poor-fit", "It fits badly.", WarningSeverity.Grave)],
        };
        var pinned = data.Accept(Request("100", """{"type": "fitted", "analysisId": "fit"}""", LevelOf20Years));
        data.Results.Clear();
        var result = data.Analyse<UltimateResult>(pinned.Request.ToJsonString());

        // The level is linear in the two normal parameters.
        var y = -Math.Log(-Math.Log(1 - (1.0 / 1040)));
        Assert.Equal((50 - (5 * y)) / Math.Sqrt(4 + (0.6 * y) + (0.25 * y * y)), result.ByYear[0].Beta!.Value, 1e-5);
        Assert.Contains(new ResultWarning("poor-fit", "The fit of 'load': It fits badly.", WarningSeverity.Grave), result.Warnings);
    }

    [Fact]
    public void The_default_target_is_that_for_collapse()
    {
        var result = Analyse("130", Weekly, Form);

        Near.Relative(-Math.Log(StandardNormal.Cdf(3.8)) / (52 * Math.Exp(-16)), result.LifeYears!.Value, 1e-4);
    }

    /// <summary>A fixed resistance survives with the probability exp(−∫ rate of exceedance dt), here by the midpoint rule.</summary>
    [Theory]
    [InlineData(0.01, 0.005, 0)]
    [InlineData(0.03, 0, 0)]
    [InlineData(0, 0.01, -0.05)]
    [InlineData(0, -0.005, 0.05)]
    [Trait("Speed", "Slow")]
    public void A_growing_action_fails_as_its_rate_of_exceedance_sums_up(double countRate, double loadRate, double shape)
    {
        var result = Analyse(
            "130",
            $$"""
            {"type": "gev", "location": 50, "scale": 5, "shape": {{shape}}, "blocksPerYear": 52,
             "growth": {"countRate": {{countRate}}, "loadRate": {{loadRate}}, "referenceYear": 2020} }
            """,
            $$""" "startYear": 2000, "years": [2060], {{Form}} """);

        var weekly = new GevVariable(50, 5, shape);
        var exceedances = Enumerable.Range(0, 6000).Select(i => ((i + 0.5) / 100) - 20)
            .Sum(t => -0.52 * Math.Pow(1 + countRate, t) * Math.Log(weekly.Cdf(130 / Math.Pow(1 + loadRate, t))));
        Near.Relative(1 - Math.Exp(-exceedances), result.ByYear[0].Pf!.Value, 0.01);
    }

    [Theory]
    [InlineData(1990, 2025, 1990 + 23)]
    [InlineData(0, 2025, -12)]
    [InlineData(0, 20, 8)]
    public void A_fitted_action_takes_the_growth_and_the_covariance_that_allows_for_the_threshold(double start, double from, double year)
    {
        data.Results["fit"] = PeaksFit() with { Growth = new LevelGrowth(0, 0.01, from - 12, from) };

        var pinned = data.Accept(Request("100", Fitted, $""" "startYear": {start} """)).Request;

        var fit = pinned["actions"]![0]!["extreme"]!["fit"]!;
        Assert.Equal((year, 0.2), ((double)fit["growth"]!["referenceYear"]!, (double)fit["shape"]!["sd"]!));
        Assert.Equal(pinned.ToJsonString(), data.Accept(pinned.ToJsonString()).Request.ToJsonString());
    }

    [Fact]
    public void A_fit_that_would_give_too_high_an_index_is_refused()
    {
        string Refusal(ExtremesResult fit)
        {
            data.Results["fit"] = fit;
            return data.Refusal(Request("100", Fitted, """ "startYear": 1990 """))["actions[0].extreme.analysisId"][0];
        }

        Assert.Contains("earlier version", Refusal(PeaksFit() with { CovarianceWithChoice = null }));
        Assert.Contains("earlier version", Refusal(PeaksFit() with { Warnings = [new("growth-ignored", "")] }));
        Assert.Contains("too light", Refusal(PeaksFit() with { Warnings = [new("level-below-record", "", WarningSeverity.Grave)] }));
        Assert.Contains("axis of ages", Refusal(PeaksFit() with { Growth = new LevelGrowth(0, 0.01, 0, 0) }));
    }

    /// <summary>The resistance is below 0 with a probability of 0.16, and the load stays at its threshold of 0.</summary>
    [Fact]
    public void A_structure_that_is_too_weak_from_the_start_has_no_life_and_no_yearly_risk()
    {
        var result = Analyse(
            """{"type": "normal", "mean": 10, "sd": 10}""",
            """{"type": "gpd", "threshold": 0, "scale": 1, "shape": 0, "exceedancesPerYear": 1e-4}""",
            LevelOf20Years);

        Assert.Equal((0, 1), (result.LifeYears, Math.Round(result.ByYear[0].Beta!.Value, 6)));
        Assert.Superset(
            new HashSet<string> { "target-never-met", "annual-pf-negligible" }, result.Warnings.Select(each => each.Code).ToHashSet());
    }

    [Fact]
    public void A_life_that_too_few_samples_reach_comes_from_the_solver_auto()
    {
        var result = Analyse("130", Weekly, """ "solver": {"type": "monte-carlo", "samples": 1000} """);

        Near.Relative(-Math.Log(StandardNormal.Cdf(3.8)) / (52 * Math.Exp(-16)), result.LifeYears!.Value, 0.1);
        Assert.Contains(result.Warnings, warning => warning.Code == "life-by-other-solver");
    }

    [Fact]
    public void A_return_level_as_the_demand_is_warned_of()
    {
        var result = Analyse("""{"type": "normal", "mean": 200, "sd": 10}""", Peaks, LevelOf20Years.Replace("[20]", "[0.1]"));

        Assert.Superset(
            new HashSet<string> { "return-level-demand", "return-period-too-short" },
            result.Warnings.Select(each => each.Code).ToHashSet());
    }

    [Fact]
    public void A_load_that_cannot_reach_the_resistance_gives_bounds_and_no_life()
    {
        var json = data.Analyse(Request("500", Peaks.Replace("0.08", "-0.2"), """ "years": [50] """));
        Assert.True((bool)json["byYear"]![0]!["upperBound"]!);
        Assert.InRange((double)json["byYear"]![0]!["pf"]!, double.Epsilon, StandardNormal.Cdf(-6));
        Assert.True(json.AsObject().TryGetPropertyValue("lifeYears", out var life) && life is null);
        Assert.Equal(["no-failures", "life-beyond-horizon"], json["warnings"]!.AsArray().Select(warning => (string)warning!["code"]!));
    }

    [Theory]
    [InlineData("""{"type": "fitted", "analysisId": "none"}""", Form, "actions[0].extreme.analysisId")]
    [InlineData("""{"type": "gev", "location": 5, "scale": -1, "shape": 0, "blocksPerYear": 1}""", Form, "actions[0].extreme.scale")]
    [InlineData("""{"type": "gpd", "threshold": 5, "scale": 1, "shape": 0, "exceedancesPerYear": 0}""",
        Form, "actions[0].extreme.exceedancesPerYear")]
    [InlineData(Weekly, """ "demand": "return-level" """, "demand")]
    [InlineData(Weekly, """ "target": {"basis": "annual"} """, "target.beta")]
    [InlineData(Weekly, """ "companionDays": 7 """, "companionDays")]
    [InlineData(Weekly, """ "startYear": 2000, "years": [50] """, "years[0]")]
    public void Bad_input_is_refused_by_its_path(string extreme, string more, string path) =>
        Assert.Equal([path], data.Refusal(Request("100", extreme, more)).Keys);

    private static ExtremesResult PeaksFit() => new()
    {
        Method = ExtremesModel.Gpd,
        Parameters = new() { Threshold = 50, Scale = 5, Shape = 0 },
        StandardErrors = new() { Scale = 0.5, Shape = 0.1 },
        Covariance = [[0.25, 0], [0, 0.01]],
        CovarianceWithChoice = [[1, 0], [0, 0.04]],
        CovarianceOrder = ["scale", "shape"],
        Observations = 1000,
        ObservationsPerYear = 365,
        ExceedancesPerYear = 36,
        ReturnLevels = [new ReturnLevelRow(10, 80, 5, 70, 100) { WithChoice = new(70, 100) }],
    };

    private static string Request(string resistance, string extreme, string more) => $$"""
        {"type": "ultimate-reliability", "resistance": {{resistance}}, "actions": [{"name": "load", "extreme": {{extreme}} }], {{more}} }
        """;

    private UltimateResult Analyse(string resistance, string extreme, string more) =>
        data.Analyse<UltimateResult>(Request(resistance, extreme, more));
}
