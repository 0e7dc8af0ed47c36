namespace BridgeReliability.Host.Api.Analyses;

/// <summary>Where an analysis stands.</summary>
internal sealed class AnalysisView(Analysis row)
{
    public string Id => row.Id;

    public string Type => row.Type;

    public AnalysisStatus Status => row.Status;

    /// <summary>The share done, from 0 to 1.</summary>
    public double Progress => row.Progress;

    /// <summary>Why it failed.</summary>
    public string? Error => row.Error;

    /// <summary>The bridge of the stored detail that it is about, if any.</summary>
    public string? BridgeId => row.BridgeId;

    public string? DetailId => row.DetailId;

    public DateTimeOffset CreatedAt => row.CreatedAt;

    public DateTimeOffset? StartedAt => row.StartedAt;

    public DateTimeOffset? EndedAt => row.EndedAt;

    /// <summary>Present once its result no longer answers for its detail. A list leaves it out.</summary>
    public IReadOnlyList<StaleCause>? StaleBecause { get; init; }

    /// <summary>
    /// The request as it was pinned, with every default filled in. A list leaves out one of more than 64 kB. One of more than 2 MB is
    /// left out until the analysis has ended, so that polling stays cheap.
    /// </summary>
    [DocumentedAs(typeof(AnalysisRequest))]
    public JsonNode? Request =>
        (row.Accepted == "" ? Json.Parse(Result?.ReadJson() ?? "{}")["provenance"] : Json.Parse(row.Accepted))?["request"];

    /// <summary>Needed only if the row has given up its request.</summary>
    internal StoredResult? Result { get; init; }
}
