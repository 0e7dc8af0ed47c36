using System.Text.Json.Nodes;
using BridgeReliability.Benchmarks.Inputs;
using BridgeReliability.Benchmarks.Peers;

namespace BridgeReliability.Benchmarks.Service;

/// <summary>Single analyses through the running service.</summary>
internal static class ServiceBenchmarks
{
    public static async Task LatencyAsync(Bench bench)
    {
        await using var service = await Cluster.StartAsync(bench);
        var seconds = new List<double>();
        for (var number = 0; number < Math.Max(bench.Scaled(100), 10); number++)
        {
            seconds.Add((await service.AnalyseAsync(Requests.Small(number))).Seconds);
        }

        bench.Add(Row.Time("A small analysis from POST to result, median", Timing.Percentile(seconds, 50), 0.1) with
        {
            Against = $"p95 {Row.Duration(Timing.Percentile(seconds, 95))}",
        });
    }

    public static async Task SamplingAsync(Bench bench)
    {
        const string work = "Monte Carlo, six lognormals, through the service";
        await using var service = await Cluster.StartAsync(bench, settings: "Workers__Threads=1");
        var samples = bench.Scaled(100_000_000);
        var (seconds, result) = await BestAsync(service, Requests.LimitState(Requests.MonteCarlo(samples)), tries: 3);
        var rate = Row.Rate(samples, seconds, "samples");

        // numpy holds all its samples at once, and is quickest with few.
        const int peerSamples = 2_000_000;
        var input = Requests.Rp8Lognormals.SelectMany(x => new[] { x.Mean, x.Sd }).Prepend(peerSamples);
        var pf = (double?)result["pf"] ?? 0;
        bench.Add(await Python.RunAsync(bench, await Python.ScientificAsync(bench), "monte_carlo_numpy", [.. input]) is { } peer
            ? new Row(work, rate)
                .AtLeast(
                    4, peer.Seconds / peerSamples / (seconds / samples),
                    $"{peer.Name}: {Row.Rate(peerSamples, peer.Seconds, "samples")}")
                .Within(4 * Math.Sqrt(((1.0 / peerSamples) + (1.0 / samples)) / pf), "Pf", [pf], peer.Answer)
            : Row.Skipped(work, rate, "numpy", 4));
    }

    public static async Task ThreadsAsync(Bench bench)
    {
        (string Name, string Request)[] requests =
        [
            ("Monte Carlo", Requests.LimitState(Requests.MonteCarlo(bench.Scaled(200_000_000)))),
            ("load effects",
                Requests.Analysis("load-effects", Requests.Detail(0, Spans.Continuous, Requests.Simulated(bench.Scaled(3650))))),
        ];
        var (one, two) = (await RunAsync(threads: 1), await RunAsync(threads: 2));
        foreach (var (i, (name, _)) in requests.Index())
        {
            bench.Add(Doubled($"Two threads, {name}", one[i], two[i], "one thread"));
        }

        async Task<List<(double, JsonNode)>> RunAsync(int threads)
        {
            await using var service = await Cluster.StartAsync(bench, settings: $"Workers__Threads={threads}");
            var runs = new List<(double, JsonNode)>();
            foreach (var (_, request) in requests)
            {
                // A new process spends its first seconds compiling, on the very core that the second thread needs.
                runs.Add(await BestAsync(service, request, tries: 5));
            }

            return runs;
        }
    }

    public static async Task WorkersAsync(Bench bench)
    {
        var (one, two) = (await RunAsync(workers: 1), await RunAsync(workers: 2));
        bench.Add(Doubled("One long run of sampling on two worker processes", one, two, "one process"));

        async Task<(double, JsonNode)> RunAsync(int workers)
        {
            await using var service = await Cluster.StartAsync(bench, workers, settings: "Workers__Threads=1");
            return await BestAsync(service, Requests.LimitState(Requests.MonteCarlo(bench.Scaled(1_000_000_000))), tries: 3);
        }
    }

    private static async Task<(double Seconds, JsonNode Result)> BestAsync(Cluster service, string request, int tries)
    {
        var runs = new List<(double Seconds, JsonNode Result)>();
        while (runs.Count < tries)
        {
            runs.Add(await service.AnalyseAsync(request));
        }

        return runs.MinBy(run => run.Seconds);
    }

    private static Row Doubled(string work, (double Seconds, JsonNode Result) one, (double Seconds, JsonNode Result) two, string single) =>
        Row.Time(work, two.Seconds).AtLeast(1.8, one.Seconds / two.Seconds, $"{single}: {Row.Duration(one.Seconds)}")
            .SameBits(Requests.Numbers(one.Result) == Requests.Numbers(two.Result));
}
