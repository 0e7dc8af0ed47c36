namespace BridgeReliability.Host.Work.Analyses;

/// <summary>
/// What analyses refer to, read from the database by any thread. It lives for one request, job or step of an assessment, whose analyses
/// mostly share their data, so it remembers what it has found.
/// </summary>
internal sealed class StoredData(DbContextOptions<BridgeDb> database, SharedCycles cycles) : IAnalysisData
{
    private readonly ConcurrentDictionary<(string BridgeId, string Id), StoredDetail> details = new();
    private readonly ConcurrentDictionary<string, string?> structures = new();
    private readonly ConcurrentDictionary<string, string?> bridgeGrowths = new();
    private readonly ConcurrentDictionary<string, string?> datasetGrowths = new();
    private readonly ConcurrentDictionary<(string Id, int? Revision), Revision<TrafficRecord>?> datasets = new();
    private readonly ConcurrentDictionary<string, Revision<Series>?> latestSeries = new();

    public ICycleStore CycleStore => cycles;

    /// <summary>The sources whose latest revision has been asked for. One that is asked for by its number cannot go out of date.</summary>
    public SortedSet<string> LatestRead { get; } = new(StringComparer.Ordinal);

    public void LoadDetails(List<string> bridgeIds, List<string> detailIds)
    {
        using var db = new BridgeDb(database);
        foreach (var row in db.Details.Where(row => bridgeIds.Contains(row.BridgeId) && detailIds.Contains(row.Id))
            .Select(row => new { row.BridgeId, row.Id, row.Definition, row.Fingerprint, row.Bridge.OpenedYear, row.Bridge.Growth }))
        {
            details.TryAdd((row.BridgeId, row.Id), new(Json.Parse(row.Definition), row.OpenedYear) { Fingerprint = row.Fingerprint });
            bridgeGrowths.TryAdd(row.BridgeId, row.Growth);
        }
    }

    public StoredDetail? FindDetail(string bridgeId, string detailId)
    {
        if (!details.ContainsKey((bridgeId, detailId)))
        {
            LoadDetails([bridgeId], [detailId]);
        }

        return details.GetValueOrDefault((bridgeId, detailId));
    }

    public string? FindStructure(string bridgeId) => structures.GetOrAdd(bridgeId, id =>
    {
        using var db = new BridgeDb(database);
        return db.Bridges.Where(row => row.Id == id).Select(row => row.Structure).SingleOrDefault();
    });

    public string? FindBridgeGrowth(string bridgeId) => bridgeGrowths.GetOrAdd(bridgeId, id =>
    {
        using var db = new BridgeDb(database);
        return db.Bridges.Where(row => row.Id == id).Select(row => row.Growth).SingleOrDefault();
    });

    /// <summary>That a dataset has none is noted too, since a result that relied on it is stale once there is one.</summary>
    public string? FindDatasetGrowth(string id)
    {
        var growth = datasetGrowths.GetOrAdd(id, _ =>
        {
            using var db = new BridgeDb(database);
            return db.Datasets.Where(row => row.Id == id).Select(row => row.Growth).SingleOrDefault();
        });
        LatestRead.Add($"growth {id} {Bridge.FingerprintOf(growth)}");
        return growth;
    }

    /// <summary>It loads them too, because the caller goes on to find each.</summary>
    public IReadOnlyList<(string BridgeId, string DetailId)> ListDetails(IReadOnlyList<string>? bridgeIds, IReadOnlyList<string>? tags)
    {
        using var db = new BridgeDb(database);
        var found = db.Bridges.Tagged(tags)
            .Where(bridge => bridgeIds == null || bridgeIds.Contains(bridge.Id))
            .Join(db.Details, bridge => bridge.Id, row => row.BridgeId, (_, row) => new { row.BridgeId, row.Id })
            .Take(DetailChoice.MaxDetails + 1)
            .ToList();
        LoadDetails([.. found.Select(row => row.BridgeId).Distinct()], [.. found.Select(row => row.Id).Distinct()]);
        return [.. found.Select(row => (row.BridgeId, row.Id))];
    }

    public Revision<TrafficRecord>? FindDataset(string id, int? revision) =>
        Note($"dataset {id}", revision, datasets.GetOrAdd((id, revision), _ => LoadDataset(id, revision)));

    // A short series stays in memory once it is read, so a job, which asks for fixed revisions, keeps none.
    public Revision<Series>? FindSeries(string id, int? revision) =>
        revision is null ? Note($"series {id}", revision, latestSeries.GetOrAdd(id, _ => LoadSeries(id, null))) : LoadSeries(id, revision);

    public AnalysisResult? FindResult(string analysisId)
    {
        using var db = new BridgeDb(database);
        return JsonSerializer.Deserialize<AnalysisResult>(db.Results.Find(analysisId)?.ReadJson() ?? "null", ApiJson.Options);
    }

    private Revision<T>? Note<T>(string source, int? revision, Revision<T>? found)
    {
        if (revision is null && found is not null)
        {
            LatestRead.Add($"{source} {found.Fingerprint}");
        }

        return found;
    }

    private Revision<TrafficRecord>? LoadDataset(string id, int? revision)
    {
        using var db = new BridgeDb(database);
        return db.FindRevision(id, revision) is { } found ? new(found.Number, found.Fingerprint, found.Open(db)) : null;
    }

    private Revision<Series>? LoadSeries(string id, int? revision)
    {
        using var db = new BridgeDb(database);
        return db.FindSeries(id, revision) is { } found ? new(found.Number, found.Summary.Fingerprint, found.Open(db)) : null;
    }
}
