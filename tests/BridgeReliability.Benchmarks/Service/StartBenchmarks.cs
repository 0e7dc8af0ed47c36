using System.Diagnostics;
using BridgeReliability.Benchmarks.Inputs;
using BridgeReliability.Benchmarks.Peers;

namespace BridgeReliability.Benchmarks.Service;

/// <summary>What a new process takes, at the best of a few starts.</summary>
internal static class StartBenchmarks
{
    private const int Starts = 4;

    public static async Task RunAsync(Bench bench)
    {
        var week = new Station(seed: 1, days: 8).WriteCsv(bench.PathOf("week.csv"));
        var request = bench.PathOf("request.json");
        File.WriteAllText(request, Requests.Analysis("fatigue-reliability", Requests.Detail(0, Spans.Simple, Requests.Wim("station"))));
        var before = await bench.WithBaselineAsync(() => MeasureAsync(bench, request, week));
        var now = await MeasureAsync(bench, request, week);
        bench.Add(Row.Time("Start of the service until it is ready, on a running database", now.Ready, 10) with
        {
            Against = before is null ? null : $"0.1.0: {Row.Duration(before.Ready)}",
        });
        bench.Add(Row.Quicker("The first analysis after a start", now.FirstAnalysis, 3, before?.FirstAnalysis));
        bench.Add(Row.Quicker("assess on a week of traffic", now.Assess, 3, before?.Assess));
    }

    private static async Task<Seconds> MeasureAsync(Bench bench, string request, string file)
    {
        var database = await bench.NewDatabaseAsync();
        var all = new List<Seconds>();
        while (all.Count < Starts)
        {
            var command = new ProcessStartInfo("dotnet", [bench.Program, "assess", request, "--data", $"station={file}"]);
            var (assess, run) = await Timing.OnceAsync(() => PeerProcess.RunAsync(command, bench.Stop));
            var (ready, started) = await Timing.OnceAsync(() => Cluster.StartAsync(bench, database: database));
            await using var service = started;
            var (first, _) = await service.AnalyseAsync(Requests.Small(all.Count));
            all.Add(run.ExitCode == 0 ? new(ready, first, assess) : throw new InvalidOperationException($"assess failed: {run.Error}"));
        }

        return new(all.Min(one => one.Ready), all.Min(one => one.FirstAnalysis), all.Min(one => one.Assess));
    }

    private sealed record Seconds(double Ready, double FirstAnalysis, double Assess);
}
