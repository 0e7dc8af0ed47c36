namespace BridgeReliability.Storage.Tables;

public enum AnalysisStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>An accepted analysis. This row, not its job, says what is still to be done: a job may be lost or run twice.</summary>
public sealed class Analysis
{
    /// <summary>A list of analyses leaves out a longer request.</summary>
    public const int MaxListedLength = 64_000;

    public string Id { get; init; } = Guid.CreateVersion7().ToString("N");

    /// <summary>Counts up in the order of acceptance.</summary>
    public long Number { get; init; }

    public required string Type { get; init; }

    public string? BridgeId { get; init; }

    public string? DetailId { get; init; }

    /// <summary>Whether its detail has been deleted. A later one with the same id is another, and inherits nothing.</summary>
    public bool DetailDeleted { get; init; }

    public bool BridgeDeleted { get; init; }

    /// <summary>Of the engine that accepted and ran it; null if those were not the same.</summary>
    public string? EngineVersion { get; init; }

    /// <summary>
    /// The pinned request with its sources and assumed defaults, as JSON. It may be empty once there is a result, which holds them too.
    /// </summary>
    public required string Accepted { get; init; }

    /// <summary>The datasets and series that it reads cannot be deleted until it ends.</summary>
    public string[] DatasetIds { get; init; } = [];

    public string[] SeriesIds { get; init; } = [];

    /// <summary>A hash of the caller's name and its Idempotency-Key.</summary>
    public string? IdempotencyKey { get; set; }

    /// <summary>A hash of the request that came with <see cref="IdempotencyKey"/>.</summary>
    public string? RequestHash { get; set; }

    /// <summary>A hash of <see cref="Accepted"/> and the engine's version. Analyses that share it have the same result.</summary>
    public string InputHash { get; init; } = "";

    /// <summary>The assessment that made it, which may have been deleted; null if it was posted alone.</summary>
    public string? AssessmentId { get; set; }

    /// <summary>Null if it names no stored detail.</summary>
    public StandingBasis? StandingBasis { get; init; }

    public AnalysisStatus Status { get; set; }

    public double Progress { get; set; }

    public string? Error { get; set; }

    public DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? StartedAt { get; set; }

    public DateTimeOffset? EndedAt { get; set; }

    /// <summary>It is emptied when the analysis ends, to save room.</summary>
    public string Queue { get; set; } = "";

    public long? JobId { get; set; }

    /// <summary>Counts its starts. Only the latest may write to it.</summary>
    public int Attempt { get; set; }

    public int LostWorkers { get; set; }

    /// <summary>By the database's clock: when it was queued, or when its worker last gave a sign of life.</summary>
    public DateTimeOffset TouchedAt { get; set; }

    /// <summary>The W3C trace context of the request that posted it.</summary>
    public string? TraceParent { get; init; }
}

/// <summary>The counted cycles of a stretch of traffic. This is only a cache: whatever is lost is counted again.</summary>
/// <param name="Counts">Compressed.</param>
public sealed record CycleCounts(string Key, byte[] Counts, DateTimeOffset SavedAt);

/// <summary>Blocks of a run of sampling that one of several processes has claimed. Whatever is lost is drawn again.</summary>
/// <param name="Outcomes">Null until they are delivered, and for good if the analysis's own process draws them.</param>
public sealed record SampledBlocks(string Key, long FirstBlock, long EndBlock, byte[]? Outcomes, DateTimeOffset ClaimedAt);
