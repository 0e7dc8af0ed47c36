namespace BridgeReliability.Analyses.Tests.Fatigue;

public sealed class FatigueReliabilityTests
{
    /// <summary>A design life of 100 years on one slope, so that with the default variables the life is lognormal.</summary>
    private const string OneSlope = """
        "curve":{"type":"custom","m1":3,"logA1":12},"loading":{"type":"histogram","rangesMpa":[100],"cyclesPerYear":[1e4]},"startYear":1970
        """;

    /// <summary>Most cycles lie just below the cut-off.</summary>
    private const string ThreeRanges = """
        "curve":{"type":"en1993","category":71},"loading":{"type":"histogram","rangesMpa":[20,35,80],"cyclesPerYear":[1e7,2e5,1e3]}
        """;

    private static readonly double MedianLife = 100 * Math.Pow(10, 0.4);
    private static readonly double LnLifeSd = Math.Sqrt(Math.Pow(0.2 * Math.Log(10), 2) + 0.09 + 0.09);

    private readonly TestData data = new();

    [Theory]
    [InlineData("auto", EstimateMethod.Quadrature, 1e-5)]
    [InlineData("form", EstimateMethod.Form, 1e-4)]
    [InlineData("sorm", EstimateMethod.Sorm, 1e-3)]
    [InlineData("monte-carlo", EstimateMethod.MonteCarlo, 0.05)]
    [InlineData("importance-sampling", EstimateMethod.ImportanceSampling, 0.05)]
    [InlineData("subset", EstimateMethod.Subset, 0.05)]
    public void Every_solver_gives_the_closed_form_of_a_lognormal_life(string solver, EstimateMethod method, double tolerance)
    {
        var result = Reliability(OneSlope, $$""","years":[2020,2070],"solver":{"type":"{{solver}}"}""");

        Assert.Equal(method, result.Method);
        Assert.Equal(Beta(50), result.ByYear[0].Beta!.Value, tolerance);
        Assert.Equal(Beta(100), result.ByYear[1].Beta!.Value, tolerance);
        Near.Relative(MedianLife * Math.Exp(-3.1 * LnLifeSd), result.LifeYears!.Value, tolerance);
        Near.Relative(1970 + result.LifeYears.Value, result.EndOfLifeYear!.Value, 1e-12);
        Near.Relative(0.5, result.ByYear[0].Damage!.Value, 1e-12);
    }

    [Fact]
    public void Importance_factors_are_the_shares_of_the_variance_of_ln_life()
    {
        var importance = Reliability(OneSlope).Importance!;

        Assert.Equal(0.09 / (LnLifeSd * LnLifeSd), importance["stressError"], 1e-4);
        Assert.Equal(0.09 / (LnLifeSd * LnLifeSd), importance["criticalDamage"], 1e-4);
        Assert.Equal(1 - (0.18 / (LnLifeSd * LnLifeSd)), importance["strength"], 1e-4);
    }

    [Fact]
    public void An_annual_target_is_reached_where_the_closed_form_hazard_reaches_it()
    {
        static double Annual(double age) =>
            (StandardNormal.Cdf(-Beta(age)) - StandardNormal.Cdf(-Beta(age - 1))) / StandardNormal.Cdf(Beta(age - 1));
        var result = Reliability(OneSlope, ""","years":[2070],"target":{"pf":1e-4,"basis":"annual"}""");

        Near.Relative(Annual(100), result.ByYear[0].AnnualPf!.Value, 1e-5);
        Near.Relative(1e-4, Annual(result.LifeYears!.Value), 1e-4);
    }

    // The indices are from a quadrature in scipy, split at every jump and knee.
    [Theory]
    [InlineData("auto", 1e-4)]
    [InlineData("monte-carlo", 0.03)]
    [InlineData("importance-sampling", 0.03)]
    [InlineData("subset", 0.03)]
    [InlineData("form", 0.1)]
    [InlineData("sorm", 0.1)]
    [Trait("Speed", "Slow")]
    public void Across_the_jump_at_a_cut_off_a_solver_is_right_or_says_that_it_is_not(string solver, double tolerance)
    {
        var result = Reliability(ThreeRanges, $$""","years":[5,50],"solver":{"type":"{{solver}}"}""");

        var error = Math.Max(Math.Abs(result.ByYear[0].Beta!.Value - 3.32558), Math.Abs(result.ByYear[1].Beta!.Value - 1.95384));
        Assert.InRange(error, 0, 0.4);
        Assert.Equal(error > tolerance, result.Warnings.Any(warning => warning.Code == "approximation-poor"));
    }

    [Fact]
    public void Sampling_gives_the_same_numbers_on_any_number_of_threads()
    {
        var request = Request(ThreeRanges, ""","years":[50],"solver":{"type":"monte-carlo","samples":100000,"seed":7}""");

        Assert.Equal(data.Analyse(request, threads: 1).ToJsonString(), data.Analyse(request, threads: 3).ToJsonString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void The_required_strength_gives_the_index_of_pipinato(double detection)
    {
        var result = Reliability(
            OneSlope, $$""","years":[2020],"model":{"type":"required-strength","detectionProbability":{{detection}} }""");

        // A damage of ½ on a slope of 3 leaves a margin of log₁₀(2)/3 on the stress axis.
        var beta = ((Math.Log10(2) / 3) + (0.4 / 3)) / double.Hypot(0.2 / 3, 0.04);
        Near.Relative(StandardNormal.Cdf(-beta) * (1 - detection), result.ByYear[0].Pf!.Value, 5e-6);
        Near.Relative(Math.Cbrt(1e12 / 2e6 / 2), result.ByYear[0].RequiredCategoryMpa!.Value, 5e-6);
    }

    [Theory]
    [InlineData("miner", "auto")]
    [InlineData("miner", "form")]
    [InlineData("required-strength", "auto")]
    public void With_no_cycles_the_probability_is_a_bound_and_there_is_no_life(string model, string solver)
    {
        var result = Reliability(OneSlope.Replace("[1e4]", "[0]"), $$""","model":{"type":"{{model}}"},"solver":{"type":"{{solver}}"}""");

        Assert.All(result.ByYear, row => Assert.True(row.UpperBound));
        Assert.Null(result.LifeYears);
        Assert.Contains(result.Warnings, warning => warning.Code == "pf-negligible");
    }

    [Fact]
    public void A_normal_critical_damage_fails_from_the_start_and_the_result_says_so()
    {
        var result = Reliability(
            OneSlope, ""","years":[1970.0001],"model":{"type":"miner","criticalDamage":{"type":"normal","mean":1,"sd":0.25} }""");

        Assert.Equal(4, result.ByYear[0].Beta!.Value, 1e-4);
        Assert.Contains(result.Warnings, warning => warning.Code == "critical-damage-not-positive");
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.2509, false)]
    public void A_scatter_other_than_that_of_the_code_is_pointed_out(double sdLog10N, bool warned)
    {
        var detail = ThreeRanges.Replace(""" "en1993","category":71 """.Trim(), """ "bs7608","class":"E" """);

        var result = Reliability(detail, $$""","years":[10],"model":{"type":"miner","sdLog10N":{{sdLog10N}} }""");

        Assert.Equal(warned, result.Warnings.Any(warning => warning.Code == "scatter-not-of-code"));
    }

    [Theory]
    [InlineData("""{"type":"miner","sdLog10N":-0.2}""", "model.sdLog10N")]
    [InlineData("""{"type":"miner","stressError":{"type":"normal","mean":0,"sd":0.1}}""", "model.stressError")]
    [InlineData("""{"type":"miner","sdLog10N":0,"stressError":1,"criticalDamage":1}""", "model")]
    [InlineData("""{"type":"required-strength","detectionProbability":90}""", "model.detectionProbability")]
    public void A_bad_model_is_refused_by_its_field(string model, string path) =>
        Assert.Equal([path], data.Refusal(Request(OneSlope, $""","model":{model}""")).Keys);

    private static double Beta(double age) => Math.Log(MedianLife / age) / LnLifeSd;

    private static string Request(string detail, string more) => $$"""{"type":"fatigue-reliability","detail":{ {{detail}} }{{more}} }""";

    private FatigueReliabilityResult Reliability(string detail, string more = "") =>
        data.Analyse<FatigueReliabilityResult>(Request(detail, more));
}
