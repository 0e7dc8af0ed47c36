using System.Text.Json.Nodes;

namespace BridgeReliability.Benchmarks.Inputs;

internal enum Spans
{
    Simple,
    Continuous,
}

/// <summary>The requests that are measured, as a user would write them.</summary>
internal static class Requests
{
    public const int DetailsPerBridge = 5;

    /// <summary>Problem RP8 of otbenchmark, whose probability of failure is 7.9e-4.</summary>
    public const string Rp8 = "x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6";

    public static readonly (double Mean, double Sd)[] Rp8Lognormals = [(120, 12), (120, 12), (120, 12), (120, 12), (50, 10), (40, 8)];

    private static string Rp8Variables => string.Join(
        ", ", Rp8Lognormals.Select((x, i) => $$""" "x{{i + 1}}": {"type": "lognormal", "mean": {{x.Mean}}, "sd": {{x.Sd}} }"""));

    public static string LimitState(string solver) =>
        $$"""{"type": "limit-state", "variables": { {{Rp8Variables}} }, "expression": "{{Rp8}}", "solver": {{solver}} }""";

    public static string MonteCarlo(long samples) => $$"""{"type": "monte-carlo", "samples": {{samples}} }""";

    public static string Analysis(string type, string detail) => $$"""{"type": "{{type}}", "detail": {{detail}} }""";

    public static string Small(int number) => Analysis(
        "fatigue-reliability",
        Detail(number, Spans.Simple, """{"type": "vehicle-mix", "model": "flm4-long", "vehiclesPerYear": 500000, "lane": 1}"""));

    public static string Wim(string datasetId) => $$"""{"type": "wim", "datasetId": "{{datasetId}}"}""";

    public static string Simulated(int days, double lorriesPerHour = 114) => $$"""
        {"type": "simulated", "model": "flm4-long", "days": {{days}}, "grossCov": 0.2,
         "lanes": [{"lane": 1, "lorriesPerHour": [{{0.7 * lorriesPerHour}}]}, {"lane": 2, "lorriesPerHour": [{{0.3 * lorriesPerHour}}]}]}
        """;

    /// <summary>A section of a girder of 15 to 50 m under two opposed lanes. No two numbers give the same line, even to a factor.</summary>
    public static string Detail(int number, Spans spans, string loading)
    {
        var (bridge, place) = Math.DivRem(number, DetailsPerBridge);
        var spanM = Math.Round(15 + (35 * ((0.5 + (bridge * 0.618_033_988_75)) % 1)), 4);
        var spansM = spans == Spans.Simple ? $"{spanM}" : $"{0.8 * spanM}, {spanM}, {0.8 * spanM}";
        var sectionM = spanM * (spans == Spans.Simple ? 0.5 - (0.08 * place) : 0.32 + (0.24 * place));
        string Line(double share) => $$"""
            {"type": "beam", "spansM": [{{spansM}}], "sectionM": {{sectionM}}, "sectionModulusM3": {{0.002 * spanM}},
             "loadShare": {{share}} }
            """;
        return $$"""
            {"curve": {"type": "en1993", "category": 71}, "loading": {{loading}},
             "influenceLines": [{"lane": 1, "line": {{Line(0.7)}} }, {"lane": 2, "reverse": true, "line": {{Line(0.3)}} }]}
            """;
    }

    /// <summary>The text of a result's numbers, which is the same only if all their bits are.</summary>
    public static string Numbers(JsonNode result) =>
        string.Join(',', result.AsObject().Where(field => field.Key != "provenance").Select(field => field.Value?.ToJsonString()));
}
