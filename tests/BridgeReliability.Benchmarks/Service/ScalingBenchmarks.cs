using BridgeReliability.Benchmarks.Inputs;

namespace BridgeReliability.Benchmarks.Service;

/// <summary>What ten times the work costs. The service is warmed up first, since its first slow run would flatter the ratio.</summary>
internal static class ScalingBenchmarks
{
    public static async Task VehiclesAsync(Bench bench)
    {
        var station = new Station(seed: 1, Math.Max(bench.Scaled(Station.DaysPerYear), 7));
        var (small, large) = (station.WriteShuffledCsv(bench.PathOf("one.csv"), 1), station.WriteShuffledCsv(bench.PathOf("ten.csv"), 10));
        var (few, many) = (Row.Count(station.Lorries), Row.Count(10.0 * station.Lorries));
        var before = await bench.WithBaselineAsync(async () =>
        {
            await using var earlier = await Cluster.StartAsync(bench, workers: 1);
            return await UploadsAsync(earlier);
        });
        await using var service = await Cluster.StartAsync(bench, workers: 1);
        var one = (await UploadsAsync(service)).Min();
        var ten = await UploadAsync(service, "ten", large, 10);
        File.Delete(large);
        bench.Add(Row.Quicker($"Upload of {few} shuffled vehicles as CSV", one, 2, before?.Min()));
        bench.Add(Tenfold($"Upload of {many} shuffled vehicles", ten, few, one));
        bench.Add(Row.Memory("Peak memory of the API in those uploads", service.PeakBytes[0]));

        // Each has a line of its own, so that no counts are reused.
        await DamageAsync("ten", detail: 0);
        (one, ten) = (await DamageAsync("one-0", detail: 1), await DamageAsync("ten", detail: 2));
        bench.Add(Tenfold($"Fatigue damage from {many} stored vehicles", ten, few, one));
        bench.Add(Row.Memory("Peak memory of the worker in those analyses", service.PeakBytes[1]));

        async Task<List<double>> UploadsAsync(Cluster to)
        {
            var seconds = new List<double>();
            while (seconds.Count < 5)
            {
                seconds.Add(await UploadAsync(to, $"one-{seconds.Count}", small, 1));
            }

            return seconds;
        }

        async Task<double> UploadAsync(Cluster to, string id, string file, int copies)
        {
            var (seconds, report) = await Timing.OnceAsync(() => to.UploadAsync(id, file));
            return (long)report["accepted"]! == copies * station.Lorries
                ? seconds
                : throw new InvalidOperationException($"Lost vehicles: {report}");
        }

        async Task<double> DamageAsync(string id, int detail) =>
            (await service.AnalyseAsync(
                Requests.Analysis("fatigue-damage", Requests.Detail(detail, Spans.Simple, Requests.Wim(id))))).Seconds;
    }

    public static async Task SamplesAsync(Bench bench)
    {
        await using var service = await Cluster.StartAsync(bench);
        var samples = bench.Scaled(20_000_000);
        await SampleAsync(5 * samples);
        var (one, ten) = (await SampleAsync(samples), await SampleAsync(10 * samples));
        bench.Add(Tenfold($"Monte Carlo with {Row.Count(10 * samples)} samples", ten, Row.Count(samples), one));

        async Task<double> SampleAsync(int count) => (await service.AnalyseAsync(Requests.LimitState(Requests.MonteCarlo(count)))).Seconds;
    }

    public static async Task BridgesAsync(Bench bench)
    {
        await using var service = await Cluster.StartAsync(bench, workers: 2, settings: NightlyJob.OneCoreEach);
        await service.UploadAsync(Network.StationId(0), new Station(seed: 1, days: 14).WriteCsv(bench.PathOf("weeks.csv")));
        var bridges = bench.Scaled(10);
        await AssessAsync("warm", 0, 5 * bridges);
        var (one, ten) = (await AssessAsync("one", 5 * bridges, bridges), await AssessAsync("ten", 6 * bridges, 10 * bridges));
        bench.Add(Tenfold($"Assessment of {10 * bridges} bridges under two weeks of traffic", ten, $"{bridges}", one));

        async Task<double> AssessAsync(string tag, int first, int count)
        {
            var network = new Network(service, tag, first, count, Stations: 1, Spans.Simple);
            await network.ImportAsync();
            return (await Timing.OnceAsync(() => network.AssessAsync())).Seconds;
        }
    }

    private static Row Tenfold(string work, double seconds, string tenth, double tenthSeconds) =>
        Row.Time(work, seconds).AtMost(11, seconds / tenthSeconds, $"{tenth}: {Row.Duration(tenthSeconds)}");
}
