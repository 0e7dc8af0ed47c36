using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using NodaTime;

namespace BridgeReliability.Storage.Chunks;

/// <summary>Traffic that is held as chunks. Their list is fetched when it is first needed, and each chunk only as it is read.</summary>
internal sealed class ChunkedTraffic : TrafficRecord
{
    private readonly Lazy<Contents> contents;
    private readonly Func<ChunkSummary, byte[]> load;
    private readonly ConcurrentDictionary<TimeWindow, string> fingerprints = new();

    /// <param name="list">Gives the chunks, also those that only count for the observed time.</param>
    /// <param name="load">Gives a chunk's stored form, on any thread.</param>
    public ChunkedTraffic(DateTimeZone zone, Func<IReadOnlyList<ChunkSummary>> list, Func<ChunkSummary, byte[]> load)
    {
        // In this mode a failure to reach the database is not remembered.
        contents = new(() => Contents.Of(list(), BadPeriods), LazyThreadSafetyMode.PublicationOnly);
        Zone = zone;
        this.load = load;
    }

    /// <summary>Whether the record is small enough for its decoded days to be kept for the next analysis.</summary>
    public bool KeepsDays { get; init; }

    public Func<IReadOnlyList<ResultWarning>> FindDoubts { get; init; } = () => [];

    public IReadOnlyList<BadPeriod> Marked { get; init; } = [];

    public override IReadOnlyList<BadPeriod> BadPeriods => Marked;

    public override IReadOnlyList<ResultWarning> UploadDoubts => FindDoubts();

    public override ObservedTime Observed => contents.Value.Observed;

    public override DateTimeZone Zone { get; }

    public override MissingParts Missing => contents.Value.Missing;

    public override IEnumerable<VehicleBatch> Read(TimeWindow window)
    {
        VehicleBatch? batch = null;
        foreach (var group in Touching(window))
        {
            if (group.Chunks is not [var chunk])
            {
                batch ??= new VehicleBatch();
                foreach (var block in group.Blocks(load))
                {
                    if (Unpack(block, window, batch).Count > 0)
                    {
                        yield return batch;
                    }
                }

                continue;
            }

            var keep = KeepsDays && window.FromMs <= chunk.FirstMs && window.ToMs > chunk.LastMs;
            if (keep && RecentChunks.FindVehicles(chunk) is { } decoded)
            {
                yield return decoded;
                continue;
            }

            batch ??= new VehicleBatch(window.LengthMs is >= 0 and < Units.MsPerHour ? 16 : chunk.Vehicles);
            batch.Clear();
            var shared = keep && RecentChunks.WasRead(chunk);
            ChunkCodec.Decode(load(chunk), window, batch);
            if (shared)
            {
                RecentChunks.Keep(chunk, batch.Copy());
            }

            if (batch.Count > 0)
            {
                yield return batch;
            }
        }
    }

    /// <summary>Every detail under a station asks for the same few.</summary>
    public override string Fingerprint(TimeWindow window) => fingerprints.GetOrAdd(window, HashChunks);

    private string HashChunks(TimeWindow window)
    {
        var touched = Touching(window).ToList();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        if (touched.Count > 0)
        {
            // An end of the window matters only where it cuts into a chunk.
            hash.AppendData(
                MemoryMarshal.AsBytes([Math.Max(window.FromMs, touched[0].FirstMs), Math.Min(window.ToMs, touched[^1].LastMs + 1)]));
            foreach (var chunk in touched.SelectMany(group => group.Chunks))
            {
                hash.AppendData(chunk.Hash.ToByteArray(bigEndian: true));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));
    }

    private static VehicleBatch Unpack(PackedVehicles block, TimeWindow window, VehicleBatch batch)
    {
        Span<double> numbers = stackalloc double[PackedVehicle.MaxWords];
        batch.Clear();
        for (var word = 0; word < block.Length; word += block.At(word).Words.Length)
        {
            if (window.Contains(block.At(word).TimeMs))
            {
                batch.Add(block.At(word).Unpack(numbers));
            }
        }

        return batch;
    }

    private IEnumerable<ChunkGroup> Touching(TimeWindow window)
    {
        var all = contents.Value.Counted;
        var first = 0;
        var end = all.Count;
        while (first < end)
        {
            var middle = (first + end) / 2;
            if (all[middle].LastMs < window.FromMs)
            {
                first = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return all.Skip(first).TakeWhile(group => group.FirstMs < window.ToMs);
    }

    private sealed record Contents(List<ChunkGroup> Counted, ObservedTime Observed, MissingParts Missing)
    {
        // A vehicle that is left out still shows that the station was working, so a strict filter turns no quiet hours into outages.
        public static Contents Of(IReadOnlyList<ChunkSummary> chunks, IReadOnlyList<BadPeriod> badPeriods)
        {
            var counted = chunks.Where(chunk => chunk.Kind == ChunkKind.Counted).ToList();
            var missing = counted.Aggregate(MissingParts.None, (missing, chunk) => missing | chunk.Missing);
            return new(ChunkGroup.Of(counted), ChunkSummary.TimeOf(chunks).Without(badPeriods.Of()), missing);
        }
    }
}
