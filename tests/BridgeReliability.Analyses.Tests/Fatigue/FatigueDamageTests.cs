namespace BridgeReliability.Analyses.Tests.Fatigue;

public sealed class FatigueDamageTests
{
    private const string OneSlope = """{"type":"custom","m1":3,"logA1":12}""";
    private const string Category71 = """{"type":"en1993","category":71}""";

    private readonly TestData data = new();

    // Each endurance is worked by hand from the code's table.
    [Theory]
    [InlineData(Category71, 71, 2e6)]
    [InlineData(Category71, 52.3132, 5e6)]
    [InlineData(Category71, 28.7347, 1e8)]
    [InlineData("""{"type":"en1993","category":71,"cutOff":false}""", 14.36732, 32e8)]
    [InlineData("""{"type":"en1993","category":100,"shear":true}""", 50, 64e6)]
    [InlineData("""{"type":"en1993","category":90,"buttWeldThicknessMm":800}""", 45, 2e6)]
    [InlineData("""{"type":"en1993","category":50,"boltDiameterMm":480}""", 25, 2e6)]
    [InlineData("""{"type":"en1993","category":36,"starred":true}""", 23.3921, 1e7)]
    [InlineData("""{"type":"dnv","class":"D"}""", 100, 1.45881e6)]
    [InlineData("""{"type":"dnv","class":"d","environment":"seawater"}""", 100, 5.80764e5)]
    [InlineData("""{"type":"dnv","class":"F","thicknessMm":400}""", 50, 7.16143e5)]
    [InlineData("""{"type":"dnv","class":"F","thicknessMm":10}""", 100, 7.16143e5)]
    [InlineData("""{"type":"dnv","class":"B1","environment":"free-corrosion"}""", 10, 2.72898e9)]
    [InlineData("""{"type":"dnv","class":"C","edition":2024}""", 100, 4.36516e6)]
    [InlineData("""{"type":"aashto","category":"E′"}""", 10, 1.28e8)]
    [InlineData("""{"type":"bs7608","class":"D"}""", 100, 1.51950e6)]
    [InlineData("""{"type":"iiw","fat":90}""", 26.31616, 32e7)]
    [InlineData("""{"type":"iiw","fat":160}""", 320, 62500)]
    [InlineData("""{"type":"iiw","fat":80,"shear":true}""", 40, 64e6)]
    [InlineData("""{"type":"custom","m1":3,"logA1":12,"m2":5,"kneeCycles":1e6}""", 50, 32e6)]
    public void A_curve_gives_the_endurance_of_its_code(string curve, double rangeMpa, double cycles) =>
        Near.Relative(1e4 / cycles, Damage(curve, Histogram(rangeMpa, 1e4)).DamagePerYear, 2e-5);

    [Fact]
    public void Partial_factors_move_ranges_across_the_cut_off_and_the_design_factor_multiplies_the_damage()
    {
        var result = Damage(Category71, Histogram(25, 1e6), ""","gammaMf":1.35,"gammaFf":1.1,"designFatigueFactor":3,"years":[10]""");

        var expected = 3 * 1e6 / (5e6 * Math.Pow(71 * Math.Cbrt(0.4) / 1.35 / (25 * 1.1), 5));
        Near.Relative(expected, result.DamagePerYear, 1e-12);
        Near.Relative(10 * expected, result.ByYear[0].Damage, 1e-12);
        Near.Relative(1 / expected, result.LifeYears!.Value, 1e-12);
        Near.Relative(25, result.EquivalentRangeMpa, 1e-12);
    }

    [Theory]
    [InlineData(20, 1e7, "no-damage")]
    [InlineData(80, 0, "no-damage")]
    [InlineData(80, 1, "life-beyond-horizon")]
    public void A_life_that_never_ends_is_null_and_the_result_says_why(double rangeMpa, double cycles, string code)
    {
        var result = data.Analyse(Request(Category71, Histogram(rangeMpa, cycles))).AsObject();

        Assert.True(result.TryGetPropertyValue("lifeYears", out var life) && life is null);
        Assert.Equal(code, (string?)result["warnings"]![0]!["code"]);
    }

    [Theory]
    [InlineData("""{"type":"bs7608","class":"S"}""", 50, "curve-unconfirmed")]
    [InlineData("""{"type":"en1993","category":17}""", 50, "category-not-in-code")]
    [InlineData(Category71, 5000, "range-beyond-curve")]
    public void A_doubtful_input_is_used_with_a_warning(string curve, double rangeMpa, string code) =>
        Assert.Contains(Damage(curve, Histogram(rangeMpa, 1e4)).Warnings, warning => warning.Code == code);

    /// <summary>
    /// On a slope of 3 and with a shape of ½, the share above 700 MPa is Q(7, x) = e^−x Σ₀⁶ xᵏ/k! with x = √(700/scale): 0.787 and 0.022.
    /// </summary>
    [Theory]
    [InlineData(30, "79 %")]
    [InlineData(4, null)]
    public void A_weibull_tail_beyond_yield_is_judged_by_its_share_of_the_damage(double scaleMpa, string? share)
    {
        var loading = $$"""{"type":"weibull","scaleMpa":{{scaleMpa}},"shape":0.5,"cyclesPerYear":100}""";

        var warning = Damage("""{"type":"custom","m1":3,"logA1":12}""", loading).Warnings
            .SingleOrDefault(each => each.Code == "range-beyond-curve");

        Assert.True(share is null ? warning is null : warning!.Message.Contains(share));
    }

    [Fact]
    public void Periods_are_clipped_to_the_service_and_an_outer_growth_multiplies_an_inner_one()
    {
        var loading = $$$"""
            {"type":"periods","growth":{"countRate":0.01,"referenceYear":2000},"periods":[
              {"fromYear":1900,"loading":{{{Histogram(90, 1e5)}}}},
              {"fromYear":1950,"loading":{{{Histogram(30, 1e5)}}}},
              {"fromYear":1990,"loading":{"type":"histogram","rangesMpa":[50],"cyclesPerYear":[1e5],
                "growth":{"loadRate":0.002,"referenceYear":1960}} }]},
            "startYear":1960
            """;
        var result = Damage(OneSlope, loading, ""","years":[2020]""");

        // The integrals of the two exponentials; the inner growth counts from the start of service.
        var (count, load) = (Math.Log(1.01), 3 * Math.Log(1.002));
        double Second(double year) => Math.Exp((count * (year - 2000)) + (load * (year - 1960))) / (count + load);
        var expected = (0.0027 * (Math.Exp(-10 * count) - Math.Exp(-40 * count)) / count) + (0.0125 * (Second(2020) - Second(1990)));
        Near.Relative(expected, result.ByYear[0].Damage, 1e-10);
        Assert.Equal([1960, 1990], result.ByPeriod!.Select(period => period.FromYear));
    }

    [Theory]
    [InlineData("""{"type":"histogram","rangesMpa":[0.3,30,50,100],"cyclesPerYear":[1e7,1e6,1e5,1e3]}""")]
    [InlineData("""{"type":"weibull","scaleMpa":9,"shape":0.7,"cyclesPerYear":2e6}""")]
    public void The_display_bands_hold_every_cycle_and_all_the_damage(string loading)
    {
        var result = Damage(Category71, loading, ""","gammaMf":1.15,"designFatigueFactor":2""");

        Assert.InRange(result.Spectrum.Count, 20, 100);
        Near.Relative(result.CyclesPerYear, result.Spectrum.Sum(band => band.CyclesPerYear), 5e-6);
        Near.Relative(result.DamagePerYear, result.Spectrum.Sum(band => band.DamagePerYear), 5e-6);
    }

    [Fact]
    public void The_weibull_fit_matches_scipy_and_says_when_it_is_poor()
    {
        // scipy.stats.weibull_min.fit with the location fixed at 0, on each range repeated by its count.
        var fit = Damage(OneSlope, """{"type":"histogram","rangesMpa":[10,20,30,40,60],"cyclesPerYear":[40,30,15,10,5]}""").WeibullFit!;
        Near.Relative(1.77647, fit.Shape, 1e-4);
        Near.Relative(24.3607, fit.ScaleMpa, 1e-4);
        Assert.False(fit.Poor);

        Assert.True(Damage(Category71, """{"type":"histogram","rangesMpa":[1,2,80],"cyclesPerYear":[1e7,1e7,1e3]}""").WeibullFit!.Poor);
    }

    [Theory]
    [InlineData("""{"type":"dnv","class":"Z"}""", "class")]
    [InlineData("""{"type":"dnv","class":"D","edition":2005}""", "edition")]
    [InlineData("""{"type":"aashto","category":"F"}""", "category")]
    [InlineData("""{"type":"en1993","category":71,"starred":true}""", "starred")]
    [InlineData("""{"type":"custom","m1":3,"logA1":1e12}""", "logA1")]
    [InlineData("""{"type":"custom","m1":3,"logA1":12,"m2":5}""", "kneeCycles")]
    [InlineData("""{"type":"custom","m1":3,"logA1":12,"m2":5,"kneeCycles":1e7,"cutOffCycles":1e6}""", "cutOffCycles")]
    public void A_bad_curve_is_refused_by_its_field(string curve, string field) =>
        Assert.Equal([$"detail.curve.{field}"], data.Refusal(Request(curve, Histogram(50, 1))).Keys);

    [Theory]
    [InlineData("""{"type":"weibull","scaleMpa":10,"shape":0,"cyclesPerYear":1}""", "shape")]
    [InlineData("""{"type":"histogram","rangesMpa":[5e7],"cyclesPerYear":[1]}""", "rangesMpa[0]")]
    [InlineData("""{"type":"weibull","scaleMpa":9,"shape":1,"cyclesPerYear":1,"growth":{"referenceYear":2025}}""", "growth.referenceYear")]
    [InlineData("""{"type":"periods","periods":[]}""", "periods")]
    [InlineData("""{"type":"periods","periods":[{"fromYear":5,"loading":@}]}""", "periods[0].fromYear")]
    [InlineData("""{"type":"periods","periods":[{"fromYear":0,"loading":@},{"fromYear":0,"loading":@}]}""", "periods[1].fromYear")]
    public void A_bad_loading_is_refused_by_its_field(string loading, string field) =>
        Assert.Equal([$"detail.loading.{field}"], data.Refusal(Request(Category71, loading.Replace("@", Histogram(50, 1)))).Keys);

    [Theory]
    [InlineData("\"stressFactor\":1", "stressFactor")]
    [InlineData("\"y\":[0,1", "influenceLines[0].line.y[1]")]
    [InlineData("\"ordinates\":[[1", "influenceLines[1].line.ordinates[0][0]")]
    [InlineData("\"vehiclesPerYear\":1", "loading.vehiclesPerYear")]
    [InlineData("\"axleLoadsKn\":[1", "loading.vehicles[0].axleLoadsKn[0]")]
    public void A_number_far_beyond_any_bridge_is_refused_by_its_field(string text, string field)
    {
        const string Request = """
            {"type":"load-effects","detail":{"stressFactor":1,
             "influenceLines":[{"lane":1,"line":{"type":"table","x":[0,1,2],"y":[0,1,0]}},
               {"lane":2,"line":{"type":"surface","xM":[0,1],"yM":[-2,2],"ordinates":[[1,1],[1,1]],"laneCentreM":0}}],
             "loading":{"type":"vehicle-mix","vehiclesPerYear":1,"vehicles":[{"axleLoadsKn":[1],"spacingsM":[],"share":1}]}}}
            """;

        Assert.Equal([$"detail.{field}"], data.Refusal(Request.Replace(text, $"{text}e20")).Keys);
    }

    private static string Histogram(double rangeMpa, double cycles) =>
        $$"""{"type":"histogram","rangesMpa":[{{rangeMpa}}],"cyclesPerYear":[{{cycles}}]}""";

    private static string Request(string curve, string loading, string more = "") =>
        $$"""{"type":"fatigue-damage","detail":{"curve":{{curve}},"loading":{{loading}} }{{more}} }""";

    private FatigueDamageResult Damage(string curve, string loading, string more = "") =>
        data.Analyse<FatigueDamageResult>(Request(curve, loading, more));
}
