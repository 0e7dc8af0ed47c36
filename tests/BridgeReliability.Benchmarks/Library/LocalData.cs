using System.Text.Json.Nodes;
using NodaTime;

namespace BridgeReliability.Benchmarks.Library;

/// <summary>
/// Runs requests in this process, by default on one thread, and reusing nothing unless given a store. Any dataset is the one record that is
/// given.
/// </summary>
internal sealed class LocalData(TrafficRecord? traffic = null) : IAnalysisData
{
    public Analyses.Cycles.ICycleStore? CycleStore { get; init; }

    /// <summary>Reads, checks, sorts and compresses files, as the command assess does.</summary>
    public static TrafficRecord Read(params string[] paths)
    {
        using var upload = new VehicleUpload(CleaningRules.None, DateTimeOffset.UtcNow);
        foreach (var path in paths)
        {
            using var file = File.OpenRead(path);
            upload.ReadOnce(file, path, new VehicleFileOptions(), CancellationToken.None);
        }

        return upload.ToTraffic(DateTimeZone.Utc, CancellationToken.None);
    }

    public JsonNode Analyse(string request, int threads = 1) =>
        JsonNode.Parse(
            AcceptedAnalysis.Accept(JsonNode.Parse(request)!, this, DateTimeOffset.UtcNow).Run(this, new Computation(threads: threads)))!;

    public Revision<TrafficRecord>? FindDataset(string id, int? revision) => traffic is null ? null : new(revision ?? 1, id, traffic);

    public StoredDetail? FindDetail(string bridgeId, string detailId) => null;

    public Revision<Series>? FindSeries(string id, int? revision) => null;

    public AnalysisResult? FindResult(string analysisId) => null;
}
