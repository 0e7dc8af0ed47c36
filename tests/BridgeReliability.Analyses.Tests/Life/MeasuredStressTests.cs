using BridgeReliability.Analyses.Tests.Structures;
using BridgeReliability.Analyses.TimeLines;
using static BridgeReliability.Analyses.Tests.Life.Weld;

namespace BridgeReliability.Analyses.Tests.Life;

public sealed class MeasuredStressTests
{
    [Fact]
    public void A_ratio_moves_and_narrows_the_stress_error_by_the_normal_update()
    {
        var stress = Assess("measurements: [{year: 10, stressRatio: 0.8}]", "years: [50]").TimeLine?.MeasuredStress;

        var mean = 0.8 * Math.Log(0.8);
        var sd = Math.Sqrt(0.002);
        Assert.NotNull(stress);
        Near.Relative(Math.Exp(mean), stress.StressRatio, 1e-12);
        Near.Relative(Math.Exp(mean + (1.96 * sd)), stress.Upper, 1e-5);
        Near.Relative(DamageAt(3.1) / YearlyDamage, stress.LifeYearsBefore ?? 0, 1e-5);
        Near.Relative(DamageAt(3.1, mean, sd) / YearlyDamage, stress.LifeYearsAfter ?? 0, 1e-5);
    }

    [Fact]
    public void A_high_measurement_that_the_model_cannot_explain_is_taken_alone()
    {
        var result = Assess("measurements: [{year: 10, stressRatio: 1.6}]", "years: [50]");

        Assert.Equal(Beta(50 * YearlyDamage, Math.Log(1.6), 0.05), result.ByYear[0].Beta ?? 0, 1e-4);
        Assert.Contains("measurement-overrules-model", result.Codes());
    }

    [Fact]
    public void A_low_one_gets_no_more_than_its_weight()
    {
        var result = Assess("measurements: [{year: 10, stressRatio: 0.5}]", "years: [50]");

        // The normal update gives it the weight 0.1² / (0.1² + 0.05²).
        Assert.Equal(Beta(50 * YearlyDamage, 0.8 * Math.Log(0.5), 0.05 * Math.Sqrt(0.8)), result.ByYear[0].Beta ?? 0, 1e-4);
        Assert.Contains("measurement-far-below-model", result.Codes());
    }

    [Fact]
    public void A_stress_error_that_is_not_lognormal_is_weighed_numerically()
    {
        // Bounds this far out change no probability that matters, but they rule out the closed form.
        const string Model = "model: {type: 'miner', stressError: {type: 'lognormal', median: 1, logSd: 0.1, lower: 0.3, upper: 3}}";

        var result = Assess("measurements: [{year: 10, stressRatio: 1.2}]", $"years: [20], {Model}");

        Assert.Equal(Beta(20 * YearlyDamage, 0.8 * Math.Log(1.2), Math.Sqrt(0.002)), result.ByYear[0].Beta ?? 0, 2e-3);
    }

    [Fact]
    public void A_record_is_compared_with_the_stress_and_the_traffic_of_its_own_year()
    {
        // In year 20 the model has 50,000 cycles of 25 MPa, whatever loading the request goes on to try.
        const string Detail = """
            repairs: [{year: 10, kind: 'strengthened', stressFactor: 0.5}],
            measurements: [{year: 20, measured: {type: 'histogram', rangesMpa: [27.5], cyclesPerYear: [5e4]}}]
            """;

        var result = Damage(Detail, $"years: [30], loading: {Loading()}", "growth: {history: [{year: 20, countFactor: 0.5}]}");

        Near.Relative(1.1, result.TimeLine?.MeasuredStress?.Measurements[0].StressRatio ?? 0, 1e-12);
    }

    [Fact]
    public void Peaks_and_valleys_with_no_times_give_a_ratio_and_the_error_of_their_number()
    {
        // 2,000 equal cycles stand for a fiftieth of a year, and their count has an error of 1/√2000.
        var data = new TestData();
        data.Series["gauge"] = new() { Values = Enumerable.Range(0, 4000).Select(i => 45.0 * (i % 2)).ToArray(), Unit = SeriesUnit.Mpa };
        const string Measured = "measurements: [{year: 9, measured: {type: 'stress-history', seriesId: 'gauge', repeatsPerYear: 50}}]";

        var ratio = Ratio(data, Request("fatigue-damage", Measured, "years: [30]"));

        Near.Relative(0.9, ratio.StressRatio, 1e-12);
        Near.Relative(double.Hypot(0.05, 1 / Math.Sqrt(2000) / 3), ratio.LogSd, 1e-6);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1000, false)]
    public void Peaks_and_valleys_are_compared_with_the_same_vehicles_where_the_station_saw_them(int daysLater, bool same)
    {
        // Weekend axles are half as heavy, and the gauge logs 0.9 of their stress through one weekend only.
        static bool IsWeekend(double hour) => hour % 168 >= 120;
        var data = new TestData();
        data.Datasets["road"] = new Road(14).Every(10, when: hour => !IsWeekend(hour)).Every(10, kn: 50, when: IsWeekend).Record();
        var crossingsMs = Enumerable.Range(0, 287).Select(
            i => (double)Road.At(120 + (24 * daysLater) + (i / 6.0)).ToUnixTimeMilliseconds());
        data.Series["gauge"] = new()
        {
            Values = crossingsMs.SelectMany(_ => new[] { 0, 0.9 * 25 }).Append(0).ToArray(),
            TimesMs = crossingsMs.SelectMany(ms => new[] { ms, ms + 50 }).Append(crossingsMs.Last() + 100).ToArray(),
            Unit = SeriesUnit.Mpa,
        };

        var ratio = Ratio(data, Terse.Json($$"""
            {type: 'fatigue-damage', years: [2030], detail: {curve: {{Curve}}, startYear: 2000,
              influenceLines: [{lane: 1, line: {type: 'table', x: [0, 1, 2], y: [0, 0.5, 0]} }],
              loading: {type: 'wim', datasetId: 'road', dynamicFactor: 1},
              measurements: [{year: 2024, measured: {type: 'stress-history', seriesId: 'gauge'} }]} }
            """));

        // Against the whole week, whose mean cube is (5 + 2/8)/7 of a weekday's, so short a record must say little.
        Assert.Equal(same, ratio.SameDays is not null);
        Near.Relative(same ? 0.9 : 0.45 / Math.Cbrt(0.75), ratio.StressRatio, 5e-3);
        Assert.InRange(ratio.LogSd, same ? 0.05 : 0.15, same ? 0.051 : 0.2);
    }

    private static MeasuredRatio Ratio(TestData data, string request) =>
        Assert.Single(data.Analyse<FatigueDamageResult>(request).TimeLine?.MeasuredStress?.Measurements ?? []);
}
