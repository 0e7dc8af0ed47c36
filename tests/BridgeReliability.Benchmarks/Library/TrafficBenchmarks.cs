using System.Text.Json;
using BridgeReliability.Benchmarks.Inputs;
using BridgeReliability.Benchmarks.Peers;

namespace BridgeReliability.Benchmarks.Library;

/// <summary>Traffic over influence lines, beside BTLS.</summary>
internal static class TrafficBenchmarks
{
    /// <summary>The months of BTLS have 25 days, so the record must stay within one.</summary>
    private const int RecordDays = 31;

    /// <summary>Moments of a 30 m span, then sagging, hogging and the middle reaction of two 15 m spans.</summary>
    private static readonly InfluenceLine[] Lines =
    [
        Beam.Continuous(30).Influence(BeamEffect.Moment, 15),
        Beam.Continuous(30).Influence(BeamEffect.Moment, 7.5),
        Beam.Continuous(15, 15).Influence(BeamEffect.Moment, 6),
        Beam.Continuous(15, 15).Influence(BeamEffect.Moment, 15),
        Beam.Continuous(15, 15).Influence(BeamEffect.Reaction, 15),
    ];

    public static async Task FileToCyclesAsync(Bench bench)
    {
        var station = new Station(seed: 1, bench.Scaled(RecordDays));
        var (mon, csv) = (station.WriteMon(bench.PathOf("month.txt")), station.WriteCsv(bench.PathOf("month.csv")));
        foreach (var lines in new[] { Lines[..1], Lines })
        {
            var work = $"WIM file to rainflow cycles, {lines.Length} effect{(lines.Length > 1 ? "s" : "")}";
            var (seconds, cubes) = Timing.Best(() => Cubes(mon, lines));
            var rate = Row.Rate(station.Lorries, seconds, "vehicles");
            if (bench.Btls is null)
            {
                bench.Add(Row.Skipped(work, rate, "BTLS", 100));
                continue;
            }

            // Stepping misses the tops of peaks, by up to a step's travel on a sharp line.
            var peer = await new Btls(bench, lines).CountAsync(mon);
            bench.Add(new Row(work, rate)
                .AtLeast(100, peer.Seconds / seconds, $"BTLS: {Row.Rate(station.Lorries, peer.Seconds, "vehicles")}")
                .Within(0.03, "Σ n·S³", cubes, peer.Cubes));
        }

        bench.Add(new Row(
            "The same from CSV, 1 effect", Row.Rate(station.Lorries, Timing.Best(() => Cubes(csv, Lines[..1])).Seconds, "vehicles")));
    }

    public static async Task BlockMaximaAsync(Bench bench)
    {
        const string work = "Simulated traffic to block maxima";
        var flow = new SteadyFlow(Math.Max(bench.Scaled(100), 30), 60, [70, 150, 90, 90, 90], [3.2, 5.2, 1.3, 1.3], AxleCov: 0.1);
        var line = JsonSerializer.Serialize(new { type = "table", x = Lines[0].XM.ToArray(), y = Lines[0].Ordinates.ToArray() });
        var (seconds, result) = Timing.Best(() => new LocalData().Analyse($$"""
            {"type": "extremes", "source": {"type": "load-effect", "effect": "max-stress"}, "method": {"type": "gumbel"},
             "returnPeriodsYears": [1], "detail": {
              "influenceLines": [{"lane": 1, "line": {{line}} }, {"lane": 2, "reverse": true, "line": {{line}} }],
              "loading": {"type": "simulated", "days": {{flow.Days}}, "block": "day", "axleCov": {{flow.AxleCov}}, "dynamicFactor": 1,
                "vehicles": [{"axleLoadsKn": [{{string.Join(',', flow.AxleLoadsKn)}}],
                              "spacingsM": [{{string.Join(',', flow.SpacingsM)}}], "share": 1}],
                "lanes": [{"lane": 1, "lorriesPerHour": [{{flow.LorriesPerHour}}]},
                          {"lane": 2, "lorriesPerHour": [{{flow.LorriesPerHour}}]}]} } }
            """));
        var lorries = 2 * 24 * flow.LorriesPerHour * flow.Days;
        var rate = Row.Rate(lorries, seconds, "vehicles");
        if (bench.Btls is null)
        {
            bench.Add(Row.Skipped(work, rate, "BTLS", 20));
            return;
        }

        // BTLS takes no seed, so the two samples can agree only to within their scatter.
        var peer = await new Btls(bench, Lines[..1]).DailyMaximaAsync(flow);
        var (location, error) = ((double)result["parameters"]!["location"]!, (double)result["standardErrors"]!["location"]!);
        bench.Add(new Row(work, rate).AtLeast(20, peer.Seconds / seconds, $"BTLS: {Row.Rate(lorries, peer.Seconds, "vehicles")}")
            .Within(0.005 + (6 * error / location), "modal daily maximum", [location],
                [GevFit.Of(peer.Maxima, 365.25, gumbel: true).Location]));
    }

    private static double[] Cubes(string file, InfluenceLine[] lines)
    {
        var traffic = LocalData.Read(file);
        return Array.ConvertAll(lines, line => new TrafficSweep(traffic, new LaneLines([new(1, false, line), new(2, false, line)]))
            .Record(new Computation(threads: 1)).Spectrum.Groups.Sum(group => group.PowerSum(3)));
    }
}
