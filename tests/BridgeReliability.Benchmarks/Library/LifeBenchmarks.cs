using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using BridgeReliability.Analyses.Cycles;
using BridgeReliability.Benchmarks.Inputs;

namespace BridgeReliability.Benchmarks.Library;

/// <summary>A detail with a long record, from the request's JSON to the result's on one thread, once its cycles are counted.</summary>
internal static class LifeBenchmarks
{
    public static Task RunAsync(Bench bench)
    {
        var traffic = LocalData.Read(new Station(seed: 1, days: 30).WriteCsv(bench.PathOf("month.csv")));
        var data = new LocalData(traffic) { CycleStore = new MemoryStore() };
        var detail = JsonNode.Parse(Requests.Detail(0, Spans.Continuous, Requests.Wim("station")))!;
        double Seconds()
        {
            var request = Requests.Analysis("fatigue-reliability", detail.ToJsonString());
            data.Analyse(request);
            return Timing.Best(() => data.Analyse(request)).Seconds;
        }

        var inspections = Enumerable.Range(0, 5)
            .Select(i => $$"""{"year": {{1990 + (8 * i)}}, "found": false, "detection": {"type": "magnetic-particles"} }""");
        detail["startYear"] = 1972;
        detail["inspections"] = JsonNode.Parse($"[{string.Join(',', inspections)}]");
        detail["measurements"] = JsonNode.Parse("""[{"year": 2020, "stressRatio": 0.9}]""");
        bench.Add(Row.Time("A detail with five inspections and a measurement", Seconds(), 0.1));

        detail["corrosion"] = JsonNode.Parse("""{"fromYear": 1995, "category": "c3"}""");
        detail["repairs"] = JsonNode.Parse("""[{"year": 2010, "kind": "strengthened", "stressFactor": 0.85}]""");
        detail["loading"]!["growth"] = JsonNode.Parse("""
            {"countRate": 0.01, "history": [{"year": 1972, "countFactor": 0.3, "loadFactor": 0.8}, {"year": 2024}]}
            """);
        bench.Add(Row.Time("The same with past traffic, corrosion and a repair", Seconds(), 3));
        return Task.CompletedTask;
    }

    private sealed class MemoryStore : ICycleStore
    {
        private readonly ConcurrentDictionary<string, byte[]> kept = new();

        public byte[]? Find(string key) => kept.GetValueOrDefault(key);

        public void Save(string key, byte[] counts) => kept[key] = counts;
    }
}
