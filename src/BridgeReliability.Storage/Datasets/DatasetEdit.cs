using System.Collections.Concurrent;
using BridgeReliability.Storage.Uploads;

namespace BridgeReliability.Storage.Datasets;

/// <summary>
/// Prepares a dataset's next revision. The caller holds the dataset's lock and a transaction, and ends with <see cref="Finish"/>.
/// Each upload has chunks of its own, so an append only adds, and a withdrawal knows what to take out.
/// </summary>
public sealed class DatasetEdit(BridgeDb db, Dataset dataset, CancellationToken cancellation)
{
    /// <summary>These hold 10 MB of an ordinary station, and about 100 MB of the busiest.</summary>
    private const int MaxUnwrittenChunks = 150;

    private readonly CurrentChunks chunks = new(db, dataset);
    private bool hasWithdrawn;

    /// <summary>The number of the revision that this makes, if it changes anything.</summary>
    public int Revision { get; } = dataset.Revision + 1;

    /// <summary>The vehicles are merged on another thread while this one writes, first the files and then the chunks.</summary>
    public void Append(VehicleUpload upload, int number, CleaningRules cleaning)
    {
        using var merged = new BlockingCollection<(ChunkSummary Chunk, byte[] Data)>(MaxUnwrittenChunks);
        using var writing = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var connection = new Lock();
        List<ChunkSummary> stored = [.. chunks.All];
        var merging = Task.Factory.StartNew(Merge, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            WithConnection(() => upload.KeepFiles(OriginalFiles.OfDataset(db, dataset.Key), cancellation));
            foreach (var (chunk, data) in merged.GetConsumingEnumerable(cancellation))
            {
                WithConnection(() => chunks.Add(chunk with { Upload = number }, data));
            }

            merging.GetAwaiter().GetResult();
            chunks.Flush();
        }
        finally
        {
            writing.Cancel();
            merging.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        void Merge()
        {
            try
            {
                upload.Merge(cleaning, stored, Load, HandOver, writing.Token);
            }
            finally
            {
                merged.CompleteAdding();
            }
        }

        void HandOver(ChunkSummary chunk, ReadOnlySpan<byte> columns) =>
            merged.Add((chunk, columns.IsEmpty ? [] : ChunkCodec.Compress(columns)), writing.Token);

        byte[] Load(ChunkSummary chunk)
        {
            lock (connection)
            {
                return chunks.Load(chunk);
            }
        }

        void WithConnection(Action write)
        {
            lock (connection)
            {
                write();
            }
        }
    }

    /// <summary>Completes the upload's report as <see cref="Append"/> would, and writes nothing.</summary>
    public void Rehearse(VehicleUpload upload, CleaningRules cleaning) =>
        upload.Merge(cleaning, [.. chunks.All], chunks.Load, (_, _) => { }, cancellation);

    /// <summary>Leaves the dataset as if these uploads had never come: what others held as duplicates of them now counts.</summary>
    /// <returns>The last time that they held, or null if they held none.</returns>
    public long? Withdraw(IReadOnlySet<int> uploads, CleaningRules cleaning)
    {
        hasWithdrawn = true;
        SeparateCumulativeDays(uploads, cleaning);
        var withdrawn = chunks.All.Where(chunk => uploads.Contains(chunk.Upload)).ToList();
        var accepted = withdrawn.FindAll(chunk => chunk.IsAccepted);
        var days = accepted.Select(chunk => chunk.Day).ToHashSet();
        chunks.Retire(withdrawn);

        var waiting = chunks.All.Where(chunk => chunk.Kind == ChunkKind.Duplicate && days.Contains(chunk.Day));
        foreach (var (upload, itsDays) in waiting.GroupBy(chunk => chunk.Upload, chunk => chunk.Day)
            .Select(same => (same.Key, same.ToHashSet())).OrderBy(same => same.Key).ToList())
        {
            var sameDays = chunks.All.Where(chunk => chunk.Vehicles > 0 && itsDays.Contains(chunk.Day)).ToList();
            var others = sameDays.FindAll(chunk => chunk.Upload != upload && chunk.IsAccepted);
            DivideAgain(sameDays.FindAll(chunk => chunk.Upload == upload), others, cleaning);
        }

        return accepted.Max(chunk => (long?)chunk.LastMs);
    }

    /// <summary>Divides every stored vehicle anew, those that the previous cleaning left out too.</summary>
    public void Apply(CleaningRules cleaning)
    {
        // The cumulative chunks of one day may name different uploads, so all of them are divided together.
        foreach (var own in chunks.All.Where(chunk => chunk.IsAccepted).GroupBy(chunk => chunk.Cumulative ? 0 : chunk.Upload).ToList())
        {
            DivideAgain([.. own], others: [], cleaning);
        }
    }

    /// <summary>Whether vehicles that count may have passed in a period.</summary>
    public bool HasVehiclesIn(BadPeriod period) => chunks.All.Any(chunk =>
        chunk.Kind == ChunkKind.Counted && (period.Lane is not { } lane || chunk.Lanes.Contains(lane))
        && chunk.Stretches().Any(stretch => stretch.ToMs >= period.Window.FromMs && stretch.FromMs < period.Window.ToMs));

    /// <summary>
    /// Adds a revision, and says so, if an upload was withdrawn, or if the vehicles, the observed time or the zone have changed.
    /// </summary>
    public bool Finish(CleaningRules cleaning, DateTimeOffset now)
    {
        var revision = DatasetContent.Summarise(dataset, Revision, [.. chunks.All], cleaning.BadPeriods, now);
        var latest = db.DatasetRevisions.Find(dataset.Key, dataset.Revision);
        if (!hasWithdrawn && (latest is null ? revision.FirstMs is null : latest.Fingerprint == revision.Fingerprint))
        {
            return false;
        }

        dataset.Revision = Revision;
        db.Add(revision);
        return true;
    }

    /// <summary>Makes the chunks of one upload anew from their own vehicles, and keeps those that come out the same.</summary>
    private void DivideAgain(List<ChunkSummary> own, List<ChunkSummary> others, CleaningRules cleaning)
    {
        var owner = own.OrderBy(chunk => chunk.Upload).Last();
        var outdated = own.ToDictionary(chunk => (chunk.Hash, chunk.Part, chunk.Kind));
        Divide(own, others, cleaning, (chunk, columns) =>
        {
            if (!outdated.Remove((chunk.Hash, chunk.Part, chunk.Kind)))
            {
                chunks.Add(chunk with { Upload = owner.Upload, Cumulative = owner.Cumulative }, ChunkCodec.Compress(columns));
            }
        });
        chunks.Retire(outdated.Values);
    }

    /// <summary>
    /// Version 0.1.0 wrote a day again with each upload, and kept the earlier versions. So an upload's own vehicles are those that no
    /// earlier version had. This gives each upload its own chunks, on the days that the chosen ones wrote.
    /// </summary>
    private void SeparateCumulativeDays(IReadOnlySet<int> uploads, CleaningRules cleaning)
    {
        var current = chunks.All.Where(chunk => chunk.Cumulative).ToList();
        var history = current.Count == 0 ? [] : chunks.EverCumulative();
        var days = history.Where(chunk => uploads.Contains(chunk.Upload)).Select(chunk => chunk.Day)
            .Intersect(current.Select(chunk => chunk.Day)).ToHashSet();
        chunks.Retire(current.Where(chunk => days.Contains(chunk.Day)));
        foreach (var version in history.Where(chunk => days.Contains(chunk.Day)).GroupBy(chunk => chunk.Upload).OrderBy(same => same.Key))
        {
            var itsDays = version.Select(chunk => chunk.Day).ToHashSet();
            var earlier = chunks.All.Where(chunk => chunk.IsAccepted && chunk.Upload < version.Key && itsDays.Contains(chunk.Day)).ToList();
            Divide([.. version], earlier, cleaning, (chunk, columns) =>
            {
                if (chunk.IsAccepted)
                {
                    chunks.Add(chunk with { Upload = version.Key }, ChunkCodec.Compress(columns));
                }
            });
        }
    }

    private void Divide(
        List<ChunkSummary> own, List<ChunkSummary> others, CleaningRules cleaning, Action<ChunkSummary, ReadOnlySpan<byte>> emit)
    {
        ChunkDivision.Run(
            [ChunkGroup.Run(own, chunks.Load, areNew: true)], ChunkGroup.Run(others, chunks.Load), cleaning, emit, tally: null,
            cancellation);
        chunks.Flush();
    }
}
