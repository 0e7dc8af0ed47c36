namespace BridgeReliability.Analyses;

/// <summary>For requests that hold all that they need.</summary>
public sealed class NoStoredData : IAnalysisData
{
    public StoredDetail? FindDetail(string bridgeId, string detailId) => null;

    public Revision<TrafficRecord>? FindDataset(string id, int? revision) => null;

    public Revision<Series>? FindSeries(string id, int? revision) => null;

    public AnalysisResult? FindResult(string analysisId) => null;
}
