using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace BridgeReliability.Benchmarks.Service;

/// <summary>The real executable, as an API and worker processes on loopback, with a database of their own.</summary>
internal sealed class Cluster(Bench bench, string database, string[] settings) : IAsyncDisposable
{
    private const string Listening = " listening on ";

    private readonly List<Process> processes = [];
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromHours(1) };

    /// <summary>The most memory that each process has held, the API's first.</summary>
    public long[] PeakBytes => [.. processes.Select(process =>
    {
        process.Refresh();
        return process.PeakWorkingSet64;
    })];

    /// <summary>The processor time that all the processes have used.</summary>
    public double ProcessorSeconds => processes.Sum(process => process.TotalProcessorTime.TotalSeconds);

    public string Database { get; } = database;

    /// <param name="workers">With none, the API has its own.</param>
    /// <param name="settings">Environment variables, as <c>Name=value</c>.</param>
    public static async Task<Cluster> StartAsync(Bench bench, int workers = 0, string? database = null, params string[] settings)
    {
        var cluster = new Cluster(bench, database ?? await bench.NewDatabaseAsync(), settings);
        try
        {
            cluster.http.BaseAddress = new Uri(await cluster.StartAsync(workers == 0 ? ["serve"] : ["serve", "--no-workers"]), "/api/v1/");
            await Task.WhenAll(Enumerable.Range(0, workers).Select(_ => cluster.StartAsync(["worker"])));
            await cluster.GetAsync("/health/ready");
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public Task<JsonNode> GetAsync(string path) => RequestAsync(HttpMethod.Get, path, null);

    public Task<JsonNode> SendAsync(HttpMethod method, string path, string json) =>
        RequestAsync(method, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<JsonNode> UploadAsync(string datasetId, string file) => PostFileAsync($"datasets/{datasetId}/files", file);

    public Task<JsonNode> PostFileAsync(string path, string file) =>
        RequestAsync(HttpMethod.Post, path, new StreamContent(File.OpenRead(file), bufferSize: 1 << 16));

    /// <summary>From the POST until the result has been read.</summary>
    public Task<(double Seconds, JsonNode Answer)> AnalyseAsync(string request) => Timing.OnceAsync(async () =>
    {
        var analysis = await SendAsync(HttpMethod.Post, "analyses", request);
        await AwaitAsync($"analyses/{analysis["id"]}", analysis);
        return await GetAsync($"analyses/{analysis["id"]}/result");
    });

    /// <summary>Polls an analysis or an assessment until it has succeeded.</summary>
    public async Task<JsonNode> AwaitAsync(string path, JsonNode state)
    {
        while (state["endedAt"] is null)
        {
            await Task.Delay(100, bench.Stop);
            state = processes.Exists(process => process.HasExited)
                ? throw new InvalidOperationException("A process died.")
                : await GetAsync(path);
        }

        return (string?)state["status"] == "succeeded" ? state : throw new InvalidOperationException($"{path} did not succeed: {state}");
    }

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        foreach (var process in processes)
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        }
    }

    private async Task<JsonNode> RequestAsync(HttpMethod method, string path, HttpContent? content)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        if (path == "analyses")
        {
            request.Headers.Add("Prefer", "wait=60");
        }

        using var response = await http.SendAsync(request, bench.Stop);
        var text = await response.Content.ReadAsStringAsync(bench.Stop);
        return response.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new HttpRequestException($"{method} {path}: {text}");
    }

    private async Task<Uri> StartAsync(string[] arguments)
    {
        var url = $"http://127.0.0.1:{(bench.FirstPort == 0 ? 0 : bench.FirstPort + processes.Count)}";
        var start = new ProcessStartInfo("dotnet", [bench.Program, .. arguments, "--urls", url]) { RedirectStandardError = true };
        foreach (var setting in settings.Append($"ConnectionStrings__Default={Database}").Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        var (process, log) = (Process.Start(start)!, new ConcurrentQueue<string>());
        var listens = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        processes.Add(process);
        process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listens.TrySetException(new InvalidOperationException($"The service did not start: {string.Join('\n', log)}"));
            }
            else if (line.Data.Split(Listening) is [_, var address])
            {
                listens.TrySetResult(new Uri(address));
            }
            else if (!listens.Task.IsCompleted)
            {
                log.Enqueue(line.Data);
            }
        };
        process.BeginErrorReadLine();
        return await listens.Task.WaitAsync(bench.Stop);
    }
}
