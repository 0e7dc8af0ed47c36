using System.Diagnostics;
using BridgeReliability.Benchmarks.Inputs;
using BridgeReliability.Benchmarks.Library;
using Npgsql;

namespace BridgeReliability.Benchmarks.Service;

/// <summary>
/// 1,000 bridges of 5 details, each under a year of traffic from one of 20 stations, through a schedule on two worker processes while
/// 50 clients poll; then again after one more day. A smaller scale takes fewer bridges and stations, each with as much traffic.
/// </summary>
internal static class NightlyJob
{
    public static readonly string[] OneCoreEach = ["Workers__Long=1", "Workers__Threads=1"];

    private const int Clients = 50;
    private const int Bridges = 1000;
    private const int BridgesToCheck = 4;

    /// <summary>Half a gigabyte for the 250,000 details of a national network.</summary>
    private const int MaxNightlyBytesPerDetail = 2000;

    public static async Task RunAsync(Bench bench)
    {
        var before = await bench.WithBaselineAsync(() => MeasureAsync(bench, isOwn: false));
        var nights = await MeasureAsync(bench, isOwn: true);
        var bridges = bench.Scaled(Bridges);
        var work = $"Nightly job: {Row.Count(bridges)} bridges of 5 details, {bench.Spans.ToString().ToLowerInvariant()} spans";
        bench.Add(Row.Quicker(work, nights.FirstSeconds, bench.Spans == Spans.Simple ? 2 : 7, before?.FirstSeconds));
        bench.Add(Row.Time($"Its polling by {Clients} clients, p99", Timing.Percentile(nights.PollSeconds, 99), 0.05) with
        {
            Against = $"median {Row.Duration(Timing.Percentile(nights.PollSeconds, 50))}",
        });
        bench.Add(Row.Quicker("Its reassessment after one more day", nights.SecondSeconds, 3, before?.SecondSeconds)
            .SameBits(nights.SameBits));
        bench.Add(Row.Memory("Its peak memory in a worker", nights.PeakBytes[1..].Max()) with
        {
            Against = $"API {nights.PeakBytes[0] / 1e6:0} MB",
        });
        bench.Add(new Row("Its database after the first night", $"{nights.FirstTables.Values.Sum() / 1e6:0} MB")
        {
            Against = string.Join(
                ", ",
                nights.FirstTables.OrderByDescending(table => table.Value).Take(4)
                    .Select(table => $"{table.Key} {table.Value / 1e6:0} MB")),
        });

        // A pattern serves for 30 nights.
        var details = bridges * Requests.DetailsPerBridge;
        var added = nights.SecondTables.ToDictionary(table => table.Key, table => (table.Value - nights.FirstTables[table.Key]) / details);
        var resultBytes = added["analyses"] + added["results"] + (nights.FirstTables["result_patterns"] / (30 * details));
        bench.Add(new Row("The analysis and result that a night adds for each detail", $"{resultBytes:N0} bytes")
        {
            Against = $"and {added["history"] + added["assessment_items"] + added["changes"]:N0} for its history, item and change",
            Target = $"under {MaxNightlyBytesPerDetail:N0}",
            Met = resultBytes < MaxNightlyBytesPerDetail,
        });
    }

    private static async Task<Nights> MeasureAsync(Bench bench, bool isOwn)
    {
        await using var service = await Cluster.StartAsync(bench, workers: 2, settings: OneCoreEach);
        var network = new Network(service, "nightly", 0, bench.Scaled(Bridges), bench.Scaled(20), bench.Spans);
        await UploadYearAsync(bench, network);
        await network.ImportAsync();
        var (firstSeconds, pollSeconds) = await AssessAsync(network, bench.Stop);
        var firstTables = isOwn ? await SizesAsync(service) : [];
        for (var station = 0; station < network.Stations; station++)
        {
            await service.UploadAsync(Network.StationId(station), DayFile(bench, station));
        }

        var (secondSeconds, _) = await AssessAsync(network, bench.Stop);
        var sameBits = isOwn && await AgreesWithFullRunAsync(bench, network);
        var secondTables = isOwn ? await SizesAsync(service) : [];
        return new(firstSeconds, pollSeconds, firstTables, secondSeconds, secondTables, sameBits, service.PeakBytes);
    }

    private static string YearFile(Bench bench) => bench.PathOf("year.csv");

    private static string DayFile(Bench bench, int station) => bench.PathOf($"day-{station}.csv");

    /// <summary>The first station comes last, so that its year's file remains.</summary>
    private static async Task UploadYearAsync(Bench bench, Network network)
    {
        for (var number = network.Stations - 1; number >= 0; number--)
        {
            var station = new Station(seed: number + 1, Station.DaysPerYear + 1);
            station.WriteCsv(DayFile(bench, number), fromDay: Station.DaysPerYear);
            await network.Service.UploadAsync(Network.StationId(number), station.WriteCsv(YearFile(bench), toDay: Station.DaysPerYear));
        }
    }

    private static async Task<(double Seconds, double[] PollSeconds)> AssessAsync(Network network, CancellationToken stop)
    {
        // A service that has stood for a day has compiled these routes long ago.
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => network.Service.GetAsync(PollPath(network, client))));
        var run = Timing.OnceAsync(network.AssessAsync);
        var polls = await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => PollAsync(network, client, run, stop)));
        return ((await run).Seconds, [.. polls.SelectMany(seconds => seconds)]);
    }

    /// <summary>Asks once a second until the run ends.</summary>
    private static async Task<List<double>> PollAsync(Network network, int client, Task run, CancellationToken stop)
    {
        await Task.Delay(TimeSpan.FromSeconds(client / (double)Clients), stop);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        var seconds = new List<double>();
        do
        {
            var started = Stopwatch.GetTimestamp();
            await network.Service.GetAsync(PollPath(network, client + (Clients * seconds.Count)));
            seconds.Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
        while (await timer.WaitForNextTickAsync(stop) && !run.IsCompleted);
        return seconds;
    }

    private static string PollPath(Network network, int turn) => (turn % 3) switch
    {
        0 => $"schedules/{network.Tag}",
        1 => "inventory?limit=20",
        _ => $"inventory/{Network.PathOf(turn % network.Bridges, turn % Requests.DetailsPerBridge)}",
    };

    /// <summary>Computes some details of the first station again here, from its files and with no stored counts.</summary>
    private static async Task<bool> AgreesWithFullRunAsync(Bench bench, Network network)
    {
        var (data, same) = (new LocalData(LocalData.Read(YearFile(bench), DayFile(bench, 0))), true);
        foreach (var bridge in Enumerable.Range(0, network.Bridges).Where(bridge => bridge % network.Stations == 0).Take(BridgesToCheck))
        {
            for (var detail = 0; detail < Requests.DetailsPerBridge; detail++)
            {
                var standing = await network.Service.GetAsync($"inventory/{Network.PathOf(bridge, detail)}");
                var result = await network.Service.GetAsync($"analyses/{standing["analysisId"]}/result");
                var request = result["provenance"]!["request"]!.AsObject();
                request.Remove("bridgeId");
                request.Remove("detailId");
                same &= Requests.Numbers(result) == Requests.Numbers(data.Analyse(request.ToJsonString()));
            }
        }

        return same;
    }

    /// <summary>
    /// The bytes of each table with its indexes. Those that grow each night are first rid of the room that PostgreSQL would use again.
    /// </summary>
    private static async Task<Dictionary<string, long>> SizesAsync(Cluster service)
    {
        await using var database = NpgsqlDataSource.Create(service.Database);
        await using var vacuum =
            database.CreateCommand("VACUUM FULL analyses, results, result_patterns, history, assessment_items, changes");
        await vacuum.ExecuteNonQueryAsync();
        await using var query = database.CreateCommand("SELECT relname, pg_total_relation_size(relid) FROM pg_stat_user_tables");
        await using var reader = await query.ExecuteReaderAsync();
        var sizes = new Dictionary<string, long>();
        while (await reader.ReadAsync())
        {
            sizes[reader.GetString(0)] = reader.GetInt64(1);
        }

        return sizes;
    }

    private sealed record Nights(
        double FirstSeconds,
        double[] PollSeconds,
        Dictionary<string, long> FirstTables,
        double SecondSeconds,
        Dictionary<string, long> SecondTables,
        bool SameBits,
        long[] PeakBytes);
}
