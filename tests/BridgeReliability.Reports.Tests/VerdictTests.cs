using static BridgeReliability.Reports.Parts.VerdictOutcome;
using static BridgeReliability.Reports.Tests.Reporting;

namespace BridgeReliability.Reports.Tests;

/// <summary>The lives are those of <see cref="Reporting.Beta"/>, unless a test derives its own.</summary>
public sealed class VerdictTests
{
    private const string Geometry = """, "geometry": {"type": "constant", "factor": 1}, "initialDepthMm": 1, "criticalDepthMm": 25""";

    private const string FoundCrack =
        """, "inspections": [{"year": 2020, "detection": {"type": "exponential", "meanMm": 2}, "found": true}]""";

    [Theory]
    [InlineData(10, "cannot show that it is safe")]
    [InlineData(80, "among the first to assess")]
    public void A_screening_is_never_said_to_meet_its_target(double rangeMpa, string words)
    {
        var report = Report(OfReliability(Detail(2000, rangeMpa, more: """, "screening": {}""")));

        Assert.True(report.Summary is { Outcome: VerdictOutcome.Open, Screening: true, Title: "Fatigue reliability (screening)" });
        Assert.Contains(words, report.Summary.Verdict);
        Assert.DoesNotContain("meets", Text(report.ToHtml()));
    }

    [Theory]
    [InlineData(2000, Met, "The detail meets the target (β ≥ 3.1) until 2028.")]
    [InlineData(1997, Missed, "The detail does not meet the target (β ≥ 3.1) to the end of 2025.")]
    [InlineData(1996, Missed, "The detail does not meet the target (β ≥ 3.1): it fell short in 2024.")]
    [InlineData(0, Open, "The detail meets the target (β ≥ 3.1) up to an age of 28.8 years. It has no calendar year")]
    public void The_life_is_set_against_the_present_year(double startYear, VerdictOutcome outcome, string verdict) =>
        Says(outcome, verdict, Report(OfReliability(Detail(startYear))));

    /// <summary>26 years of these cycles are 28.9 of the usual ones, after which β is 3.097.</summary>
    [Fact]
    public void An_index_just_below_its_target_is_not_rounded_up_to_it()
    {
        var report = Report(OfReliability(Detail(2000, cycles: 1e5 * 28.9 / 26), """, "years": [2026]"""));

        Assert.InRange(Beta(28.9), 3.095, 3.1);
        Assert.Equal((Missed, "3.10", "3.09"), (report.Summary.Outcome, report.Figure("Target β"), report.Figure("β at the end of 2025")));
        Assert.Matches(@"\b2026\s+(26\s+)?3\.09\b", Text(report.ToHtml()));
    }

    [Theory]
    [InlineData(1996, 2000, Missed)]
    [InlineData(2000, 2150, Met)]
    public void The_years_that_were_asked_for_do_not_sway_it(double startYear, int year, VerdictOutcome outcome)
    {
        var report = Report(OfReliability(Detail(startYear), $", \"years\": [{year}]"));

        Assert.Equal(outcome, report.Summary.Outcome);
        Assert.Equal($"{Beta(2026 - startYear):0.00}", report.Figure("β at the end of 2025"));
    }

    [Fact]
    public void An_annual_target_is_named_and_judged_as_one()
    {
        static double AnnualBeta(int age) => StandardNormal.Beta(1 - (StandardNormal.Cdf(Beta(age)) / StandardNormal.Cdf(Beta(age - 1))));
        var lastAge = Enumerable.Range(2, 100).TakeWhile(age => AnnualBeta(age) >= 3.1).Last();

        var report = Report(OfReliability(Detail(1990, more: """, "target": {"beta": 3.1, "basis": "annual"}""")));

        Says(Met, $"The detail meets the target (annual β ≥ 3.1) until {1990 + lastAge}.", report);
        Assert.Equal($"{AnnualBeta(36):0.00}", report.Figure("Annual β at the end of 2025"));
    }

    [Fact]
    public void A_life_beyond_the_horizon_is_not_called_infinite() =>
        // A tenth of the range gives a thousand times the life.
        Says(Met, "The detail meets the target (β ≥ 3.1) for over 10,000 years", Report(OfReliability(Detail(2000, rangeMpa: 5))));

    [Theory]
    [InlineData("fatigue-damage", "")]
    [InlineData("fatigue-reliability", "")]
    [InlineData("crack-growth", Geometry + """, "parisC": 2e-13""")]
    public void No_cycles_pass_nothing(string type, string more)
    {
        var report = Report($$"""{"type": "{{type}}", "detail": {{Detail(2000, cycles: 0)}}{{more}} }""");

        Says(Open, "The loading has no stress cycles", report);
        Assert.DoesNotContain(report.Summary.Figures, figure => figure.Label == "Life");
    }

    [Fact]
    public void A_bound_is_shown_as_one_and_is_not_taken_for_a_miss()
    {
        const string Sampled = """, "years": [2025], "solver": {"type": "monte-carlo", "samples": 100}""";

        var report = Report(OfReliability(Detail(2020), Sampled));

        // No failure in 100 samples gives pf ≤ 1 − 0.05^(1/100) = 0.0295 with 95 % confidence.
        Assert.Equal(("≤ 0.0295", "≥ 1.89"), (report.Figure("Pf at the end of 2025"), report.Figure("β at the end of 2025")));
        Says(Met, "That life comes from the solver auto", report);
    }

    [Fact]
    public void Certain_failure_is_not_taken_for_a_bound()
    {
        // The median life is 200.95 years / (40³ × 10⁴), a matter of seconds.
        var detail = Report(OfReliability(Detail(2000, rangeMpa: 2000, cycles: 1e9), """, "solver": {"type": "monte-carlo"}"""));
        var state = Report(
            """{"type": "limit-state", "variables": {"x": {"type": "uniform", "min": 0, "max": 1}}, "expression": "x - 2"}""");

        Says(Missed, "The detail does not meet the target", detail);
        Says(Informative, "Failure is certain", state);
        Assert.Equal(("≤ −35.00", "1.0000"), (state.Figure("β"), state.Figure("Pf")));
    }

    [Fact]
    public void The_damage_limit_follows_miners_rule() =>
        // 10¹² / (10⁵ × 50³) = 80 years.
        Says(Met, "The detail meets the damage limit (D ≤ 1) until 2080.", Report(OfDamage(Detail(2000))));

    [Fact]
    public void A_crack_on_record_fails_a_detail_whose_damage_passes() =>
        Says(Missed, "The detail is cracked, and meets no target until it is renewed", Report(OfDamage(Detail(2000, more: FoundCrack))));

    [Fact]
    public void A_warning_against_the_figures_puts_a_pass_in_doubt() =>
        // Ranges far above yield, but so few that the life is 10¹² / (1 × 2000³) = 125 years.
        Says(Open, "until 2125. This is in doubt: see the warning range-beyond-curve.", Report(OfDamage(Detail(2000, 2000, cycles: 1))));

    [Fact]
    public void A_growth_rate_far_from_that_of_steel_puts_a_pass_in_doubt() =>
        Says(Open, "see the warning paris-c-unusual.", Report(
            Crack("""{"type": "lognormal", "median": 5e-15, "logSd": 0.5}""").Replace("1990", "2020", StringComparison.Ordinal)));

    [Fact]
    public void A_later_day_can_end_a_life() => Assert.Equal(
        [Met, Missed, Missed],
        new[] { 2, 3, 4 }.Select(years => Report(OfReliability(Detail(2000))).SummaryAt(TestData.Now.AddYears(years)).Outcome));

    [Fact]
    public void A_crack_with_nothing_random_has_no_margin() =>
        Says(Open, "(25 mm) until 2104. Nothing in the analysis is random", Report(Crack("2e-13")));

    [Fact]
    public void An_inspection_that_is_still_to_come_does_not_mend_the_present()
    {
        const string Planned = """, "inspections": [{"year": 2030, "detection": {"type": "exponential", "meanMm": 2}, "found": false}]""";

        var report = Report(Crack("""{"type": "lognormal", "median": 2e-13, "logSd": 0.5}""", Planned));

        // The life is lognormal too, so β is 3.1 at 114.9 exp(−3.1 × 0.5) = 24.4 years.
        Says(Missed, "it fell short in 2014, and the inspection in 2030 is still to come.", report);
    }

    [Fact]
    public void A_deck_that_counts_on_a_repair_says_so()
    {
        Says(Met, "The group 'ribs' in 'slow' governs.", Report(Deck("slow")));
        Says(Open, "This supposes the repair in 2030, which is still to come.", Report(Deck("slow", """, "repairs": [{"year": 2030}]""")));
    }

    [Fact]
    public void A_bridge_is_not_passed_on_figures_whose_reassessment_failed()
    {
        AnalysisDigest earlier = new("a", "fatigue-reliability", TestData.Now, Report(OfReliability(Detail(2000))).Summary, []);
        DetailDigest detail = new("d", null, new(2025, Dated: true, Beta(25), Bound: false, 3.1, 2028.85), "No data.", null, [earlier]);

        var html = BridgeReport.ToHtml("b", "B", 2000, [detail], TestData.Now);

        Assert.Contains("It is not established that the bridge meets its targets. Its one detail has an analysis that failed.", html);
        Assert.Contains("Its latest assessment failed. No data. Its figures are from an earlier one.", html);
        Assert.DoesNotContain("Verdict: met", html);
    }

    [Fact]
    public void A_closed_bridge_keeps_the_damage_of_its_open_years()
    {
        const string Closed = """
            {"type": "fatigue-damage", "years": [2000, 2030], "detail": {
             "startYear": 2000, "curve": {"type": "custom", "m1": 3, "logA1": 12},
             "loading": {"type": "periods", "periods": [
               {"fromYear": 2000, "loading": {"type": "histogram", "rangesMpa": [50], "cyclesPerYear": [1e5]}},
               {"fromYear": 2020, "loading": {"type": "histogram", "rangesMpa": [50], "cyclesPerYear": [0]}}]}}}
            """;

        // 20 years of 10⁵ cycles at 50 MPa use a quarter of 10¹² / 50³.
        Assert.Equal([0, 0.25], new TestData().Analyse(Closed)["byYear"]!.AsArray().Select(row => Math.Round((double)row!["damage"]!, 9)));
        Says(Met, "for over 10,000 years", Report(Closed));
    }

    [Fact]
    public void A_deck_is_not_passed_on_ages_beyond_its_table() => Says(Open, "life-extrapolated", Report("""
        {"type": "deck-system", "startYear": 2000, "criterion": {"type": "first-crack"}, "lanes": [{"name": "a", "groups": [
          {"name": "g", "joints": 100, "element": {"type": "table", "years": [1, 2], "pf": [1e-9, 2e-9]}}]}]}
        """));

    private static string OfDamage(string detail) => $$"""{"type": "fatigue-damage", "detail": {{detail}} }""";

    /// <summary>Paris' law with m = 3 gives 2 (1 − 25^−½) / (C (50 √π)³) cycles, which at C = 2 × 10⁻¹³ take 114.9 years.</summary>
    private static string Crack(string parisC, string more = "") => $$"""
        {"type": "crack-growth", "detail": {{Detail(1990)}}{{Geometry}}, "years": [2025, 2040], "parisC": {{parisC}}{{more}} }
        """;

    private static void Says(VerdictOutcome outcome, string words, AnalysisReport report)
    {
        Assert.Contains(words, report.Summary.Verdict);
        Assert.Equal(outcome, report.Summary.Outcome);
    }
}
