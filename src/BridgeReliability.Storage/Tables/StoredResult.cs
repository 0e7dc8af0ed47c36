using BridgeReliability.Storage.Results;

namespace BridgeReliability.Storage.Tables;

/// <summary>A result, which is served with every digit and in the order of fields in which it was computed.</summary>
public sealed record StoredResult(string AnalysisId)
{
    /// <summary>Only results of earlier versions are kept as text.</summary>
    public string? Json { get; init; }

    /// <summary>See <see cref="ResultCodec"/>.</summary>
    public byte[]? Packed { get; init; }

    public Guid? PatternId { get; init; }

    /// <summary>It is loaded with every result.</summary>
    public ResultPattern? Pattern { get; init; }

    public static StoredResult Of(string analysisId, string json, ResultPattern? pattern) =>
        new(analysisId) { Packed = ResultCodec.Pack(json, pattern?.Packed), PatternId = pattern?.Id };

    public string ReadJson() => Json ?? ResultCodec.Unpack(Packed ?? [], Pattern?.Packed);
}

/// <summary>
/// A copy of one result of a detail, from which the next ones are stored as differences. It stays while any refers to it.
/// </summary>
/// <param name="Subject">The bridge, the detail and the type of analysis.</param>
public sealed record ResultPattern(Guid Id, string Subject, DateTimeOffset CreatedAt, byte[] Packed)
{
    public static ResultPattern Of(string subject, string json, DateTimeOffset now) =>
        new(Guid.CreateVersion7(), subject, now, ResultCodec.Pack(json, pattern: null));
}
