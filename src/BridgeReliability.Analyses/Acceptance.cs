using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;

namespace BridgeReliability.Analyses;

/// <summary>A place in a request that is being accepted. It looks up what the request refers to, and notes it for the provenance.</summary>
public sealed class Acceptance(IAnalysisData data, DateTimeOffset now, FieldCheck place, Acceptance? whole = null) : FieldCheck(place)
{
    private readonly HashSet<string> givenPaths = whole?.givenPaths ?? [];

    internal IAnalysisData Data => data;

    internal DateTimeOffset Now => now;

    internal int CurrentYear => now.Year;

    internal List<PinnedSource> Sources { get; } = whole?.Sources ?? [];

    internal Workload Work { get; init; } = whole?.Work ?? new(double.PositiveInfinity);

    internal new Acceptance this[string field] => new(data, now, base[field], this);

    internal new Acceptance this[int index] => new(data, now, base[index], this);

    internal Revision<TrafficRecord>? Dataset(string id, int? revision) => Source(SourceKind.Dataset, data.FindDataset, id, revision);

    internal Revision<Series>? Series(string id, int? revision) => Source(SourceKind.Series, data.FindSeries, id, revision);

    /// <summary>Notes that the user, not a default, chose this JSON, which stands here in the pinned request.</summary>
    internal void Given<TInput>(JsonNode json) => Given(JsonShape.Conform(json, typeof(TInput), ApiJson.Options, new FieldCheck()));

    internal void Given(ReadOnlyMemory<byte> conformed)
    {
        using var json = JsonDocument.Parse(conformed);
        givenPaths.UnionWith(Fields(json.RootElement, this, _ => true).Select(field => field.Path));
    }

    /// <summary>Whether the user chose the value that stands here.</summary>
    internal bool IsGiven() => givenPaths.Contains(Path);

    /// <summary>Notes that what the user gave here stands at another place in the pinned request, instead of what was there.</summary>
    internal void MoveTo(FieldCheck to)
    {
        static bool Under(string path, string parent) => path == parent || path.StartsWith(parent + ".", StringComparison.Ordinal);
        givenPaths.RemoveWhere(path => Under(path, to.Path));
        givenPaths.UnionWith([.. givenPaths.Where(path => Under(path, Path)).Select(path => to.Path + path[Path.Length..])]);
    }

    /// <summary>The outermost fields of the pinned request that the user did not choose, each with a checksum of its value.</summary>
    /// <param name="before">The same of an earlier analysis, whose pinned request has been posted again.</param>
    internal OrderedDictionary<string, string> Assumed(JsonElement pinned, IReadOnlyDictionary<string, string>? before)
    {
        static string Checksum(JsonElement value) => Convert.ToHexStringLower(SHA256.HashData(JsonMarshal.GetRawUtf8Value(value)), 0, 3);

        return new(Fields(pinned, new FieldCheck(), givenPaths.Contains)
            .Where(
                field =>
                    !givenPaths.Contains(field.Path) || (before?.GetValueOrDefault(field.Path) is { } old && old == Checksum(field.Value)))
            .DistinctBy(field => field.Path)
            .Select(field => KeyValuePair.Create(field.Path, Checksum(field.Value))));
    }

    private static IEnumerable<(string Path, JsonElement Value)> Fields(JsonElement json, FieldCheck place, Func<string, bool> descend)
    {
        var children = json.ValueKind switch
        {
            _ when !descend(place.Path) => [],
            JsonValueKind.Object => json.EnumerateObject()
                .Where(field => field.Value.ValueKind != JsonValueKind.Null).Select(field => (field.Value, place.Key(field.Name))),
            JsonValueKind.Array when JsonMarshal.GetRawUtf8Value(json).Contains((byte)'{')
                && json.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object) =>
                json.EnumerateArray().Select((item, index) => (item, place[index])),
            _ => Enumerable.Empty<(JsonElement, FieldCheck)>(),
        };

        return children.SelectMany(child => Fields(child.Item1, child.Item2, descend)).Prepend((place.Path, json));
    }

    private Revision<T>? Source<T>(SourceKind kind, Func<string, int?, Revision<T>?> find, string id, int? revision)
    {
        var noun = kind == SourceKind.Dataset ? "dataset" : "series";
        if (find(id, revision) is not { } found)
        {
            if (revision is not null && find(id, null) is { } latest)
            {
                this["revision"].Refuse($"must be a revision of {noun} '{id}', whose latest is {latest.Number}, but is {revision}.");
            }
            else
            {
                this[noun + "Id"].Refuse($"names no {noun}: there is none with the id '{id}'.");
            }

            return null;
        }

        var source = new PinnedSource(kind, id, found.Number, found.Fingerprint);
        if (!Sources.Contains(source))
        {
            Sources.Add(source);
        }

        givenPaths.Add(this["revision"].Path);
        return found;
    }
}
