using NodaTime;
using static System.FormattableString;

namespace BridgeReliability.Storage.Uploads;

/// <summary>
/// Vehicles on their way into a dataset. They are read, checked and sorted here, in bounded memory and with no database, so that
/// a file which fails halfway has changed nothing. Then they are merged once: into a stored dataset, or into one in memory.
/// </summary>
/// <param name="now">Later dates are flagged.</param>
/// <param name="earlierLanes">Those of the dataset's latest upload.</param>
public sealed class VehicleUpload(CleaningRules cleaning, DateTimeOffset now, IEnumerable<LabelledLane>? earlierLanes = null)
    : IVehicleSink, IDisposable
{
    public const int MaxLanes = 64;

    private const int PreviewVehicles = 5;
    private const int MaxNearbyChunks = 100;

    private readonly VehicleSort sort = new();
    private readonly UploadTally tally = new(now);
    private readonly RejectedRows rejected = new();
    private readonly List<Source> sources = [];
    private readonly List<RecordedVehicle> preview = [];
    private readonly HashSet<int> lanes = [];
    private readonly int[] words = new int[PackedVehicle.MaxWords];
    private readonly double[] numbers = new double[PackedVehicle.MaxWords];
    private readonly List<ExportSummary> exports = [];
    private readonly bool filtered = cleaning != CleaningRules.None;
    private PackedFiles? packed;
    private UploadMismatch? mismatch;
    private string? fileName;
    private string? fileEntry;
    private long read;
    private MissingParts missing;

    /// <summary>For each of the report's files, a text that is the same when the same part of the same file is sent again.</summary>
    public string[] FileIdentities => [.. sources.Select(source => source.Identity)];

    public LaneRegister Lanes { get; } = new(earlierLanes ?? []);

    /// <summary>The zone that an export among the files states, unless some times were read in another.</summary>
    public string? ExportedZone =>
        sources.Exists(source => source.File.Reading.TimeZone is not null) ? null : exports.FirstOrDefault()?.TimeZone;

    /// <summary>The bad periods that the files state, if all are exports. Another file may be there to fill them.</summary>
    public IEnumerable<BadPeriod> ExportedBadPeriods =>
        exports.Count == sources.Sum(source => source.File.Reading.Entries?.Count ?? 1)
            ? exports.SelectMany(export => export.BadPeriods) : [];

    internal IReadOnlySet<int> Days => sort.Days;

    /// <summary>Reads a file that is to be stored, and so hashed, known when it is sent again, and kept.</summary>
    public FileReading Read(FileStream content, string? name, VehicleFileOptions options, CancellationToken cancellation)
    {
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var sha256 = (packed ??= new()).AddAsync(content, reading.Token);
        try
        {
            var read = ReadOnce(content, name, options, cancellation);
            var identity = $"{FileIdentity.Of(content, read)} {read.Sheet} {options.Station}";
            var hashed = sources[^1].File with { Sha256 = sha256.GetAwaiter().GetResult() };
            sources[^1] = sources[^1] with { File = hashed, Identity = identity };
            return read;
        }
        finally
        {
            // After a fault the caller closes the file, which the other thread must have let go by then.
            reading.Cancel();
            ((Task)sha256).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    /// <summary>Reads a file of which only the vehicles are wanted, as for <see cref="ToTraffic"/>. It must be seekable.</summary>
    public FileReading ReadOnce(Stream content, string? name, VehicleFileOptions options, CancellationToken cancellation)
    {
        BeginFile(name, entry: null);
        var first = tally.Files.Count - 1;
        var reading = VehicleFile.Read(content, options, this, Lanes, cancellation);
        sources.Add(new(new(content.Length, Sha256: "", 0, 0, reading, name), Identity: "", tally.Files[first..]));
        return reading;
    }

    /// <summary>Adds vehicles that come from no file. In the report, their line is their place among all that were added.</summary>
    public void Add(IEnumerable<VehicleBatch> batches, CancellationToken cancellation = default)
    {
        BeginFile(name: null, entry: null);
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < batch.Count; i++)
            {
                Add(new VehicleRecord { Vehicle = batch[i], Line = read + 1 });
            }
        }
    }

    public void Add(in VehicleRecord record)
    {
        Next(record.Entry);
        var vehicle = record.Vehicle;
        if (VehicleChecks.Impossible(vehicle) is { } impossible)
        {
            Reject(impossible, record.Line, impossible.Description, record.Text);
            return;
        }

        if (lanes.Add(vehicle.Lane) && lanes.Count > MaxLanes)
        {
            throw new UnreadableFileException(
                $"The file has more than {MaxLanes} different lanes, so its lane column is probably another.")
            {
                Line = record.Line,
                Option = "laneColumn",
            };
        }

        var doubts = SourceDoubts.Of(vehicle, record.StatedGrossKn, (int)record.Warnings);
        var origin = new VehicleOrigin(tally.Files.Count, int.CreateSaturating(record.Line), doubts);
        var packed = PackedVehicle.Pack(vehicle, origin, words);
        sort.Add(packed);
        missing |= vehicle.Missing;
        if (preview.Count < PreviewVehicles)
        {
            preview.Add(RecordedVehicle.Of(packed.Unpack(numbers)));
        }

        // The cleaning judges the vehicle as it will be stored, so that it comes to the same verdict later.
        if (filtered && cleaning.Excludes(packed.Unpack(numbers)) is { } excluded)
        {
            Reject(excluded, record.Line, excluded.Description, record.Text);
        }
    }

    public void AddUnreadable(UnreadableRow row)
    {
        Next(row.Entry);
        var description = row.Cause switch
        {
            "unreadable-time" => "The date or time cannot be read.",
            "unreadable-number" => "A cell that should hold a number does not.",
            "missing-value" => "A value that a vehicle needs is missing.",
            "axle-count" => "The number of axles does not fit the loads and spacings.",
            _ => "The row does not have the layout of the others.",
        };
        Reject(new(row.Cause, description), row.Line, row.Message, row.Text);
    }

    public void AddSummary(ExportSummary summary) => exports.Add(summary);

    /// <summary>Makes a traffic record of these vehicles alone, which equals what a new dataset would hold.</summary>
    public TrafficRecord ToTraffic(DateTimeZone zone, CancellationToken cancellation)
    {
        var chunks = new List<ChunkSummary>();
        var bytes = new Dictionary<Guid, byte[]>();
        var rules = cleaning with { BadPeriods = [.. cleaning.BadPeriods, .. ExportedBadPeriods] };
        Merge(rules, stored: [], chunk => bytes[chunk.Hash], Keep, cancellation);
        var doubts = UploadDoubts.Of([new(0, tally.Accepted, tally.Causes, [.. Warnings()])], tally.Accepted).ToList();
        return new ChunkedTraffic(zone, () => chunks, chunk => bytes[chunk.Hash]) { FindDoubts = () => doubts, Marked = rules.BadPeriods };

        void Keep(ChunkSummary chunk, ReadOnlySpan<byte> columns)
        {
            chunks.Add(chunk);
            if (chunk.Kind == ChunkKind.Counted)
            {
                bytes[chunk.Hash] = ChunkCodec.CompressLightly(columns);
            }
        }
    }

    public void KeepFiles(OriginalFiles originals, CancellationToken cancellation) => packed?.KeepIn(originals, cancellation);

    /// <summary>Complete once the vehicles have been merged.</summary>
    public UploadReport Report() => new()
    {
        Read = read,
        Accepted = tally.Accepted,
        Rejected = tally.Rejected,
        Duplicates = tally.Duplicates,
        Flagged = tally.Flagged,
        Causes = tally.Causes,
        Examples = tally.Examples,
        Files = sources.ConvertAll(source => source.Counted),
        Lanes = Lanes.All is { Count: > 0 } labelled ? labelled : null,
        Preview = preview,
        Warnings = [.. Warnings()],
    };

    /// <summary>The rejected rows as gzipped CSV. Nothing can be added afterwards.</summary>
    public byte[] FinishRejectedRows() => rejected.Finish();

    public void Dispose()
    {
        sort.Dispose();
        rejected.Dispose();
        packed?.Dispose();
    }

    /// <summary>Divides the vehicles into chunks, and completes the report.</summary>
    /// <param name="rules">The cleaning that was given at the start, with any bad periods that the files have brought.</param>
    /// <param name="stored">The chunks of the dataset's other uploads.</param>
    /// <param name="save">Takes each new chunk with its uncompressed form, which is empty if it only states a time.</param>
    internal void Merge(
        CleaningRules rules,
        IReadOnlyCollection<ChunkSummary> stored,
        Func<ChunkSummary, byte[]> load,
        Action<ChunkSummary, ReadOnlySpan<byte>> save,
        CancellationToken cancellation)
    {
        if (Days.Count == 0)
        {
            var first = tally.Examples.MinBy(example => example.Line);
            throw new UnreadableFileException(
                first is null ? "There are no vehicles." : $"{first.Message} None of the {read} records is usable.")
            {
                Line = first?.Line,
            };
        }

        var sameDays = ChunkGroup.Run(stored.Where(chunk => chunk.IsAccepted && Days.Contains(chunk.Day)), load);
        ChunkDivision.Run(sort.Runs(), sameDays, rules, save, tally, cancellation);
        var stated = ObservedTime.Covering(exports.SelectMany(export => export.Observed)).Stretches;
        if (stated.Count > 0)
        {
            save(ChunkSummary.OfStatedTime(stated), []);
        }

        var storedTime = ChunkSummary.TimeOf(stored);
        var storedLanes = stored.Where(chunk => chunk.IsAccepted).SelectMany(chunk => chunk.Lanes).ToHashSet();
        tally.FlagLoneDates(storedTime.Stretches.Concat(stated));
        mismatch = new(storedTime, storedLanes, NearbyProfile(stored, load));
    }

    /// <summary>Of the counted vehicles on the stored days that are nearest to the upload's first.</summary>
    private TrafficProfile NearbyProfile(IEnumerable<ChunkSummary> stored, Func<ChunkSummary, byte[]> load)
    {
        var firstDay = Days.Min();
        var vehicles = 0L;
        var nearby = stored.Where(chunk => chunk.Kind == ChunkKind.Counted).OrderBy(chunk => Math.Abs(chunk.Day - firstDay))
            .TakeWhile(chunk => (vehicles += chunk.Vehicles) - chunk.Vehicles < UploadMismatch.NearbyVehicles).Take(
                MaxNearbyChunks).ToList();
        return TrafficProfile.Of(new ChunkedTraffic(DateTimeZone.Utc, () => nearby, load).Read(TimeWindow.Always));
    }

    private IEnumerable<ResultWarning> Warnings()
    {
        foreach (var warning in tally.CountWarnings())
        {
            yield return warning;
        }

        if (sources.SelectMany(source => source.File.Reading.Columns).FirstOrDefault(use => use.HeaderUnit is not null) is { } use)
        {
            yield return TrafficWarning.UnitOverridden.Saying(
                $"The header gives {use.Meaning} in {use.HeaderUnit}, but it was read in {use.Unit}, as an option or the dataset's saved "
                + "mapping says. If the header is right, the values are wrong: read the upload again without that unit.");
        }

        foreach (var warning in tally.DateWarnings)
        {
            yield return warning;
        }

        foreach (var warning in mismatch is null ? [] : tally.Beside(mismatch))
        {
            yield return warning;
        }

        if (missing != MissingParts.None)
        {
            var parts = missing.ToString().ToLowerInvariant();
            yield return TrafficWarning.IncompleteRecords.Saying(
                $"Records lack: {parts}. An analysis of them needs a stated assumption for what is missing.");
        }

        if (rejected.Kept < tally.Rejected)
        {
            yield return UploadWarning.RejectedRowsCut.Saying(
                Invariant($"Only the first {rejected.Kept} rejected rows are kept for download."));
        }
    }

    private void Next(string? entry)
    {
        read++;
        if (entry != fileEntry)
        {
            BeginFile(fileName, entry);
        }
    }

    private void BeginFile(string? name, string? entry)
    {
        fileName = name;
        fileEntry = entry;
        tally.Files.Add(new(name is null || entry is null ? name ?? entry : $"{name}/{entry}"));
    }

    private void Reject(VehicleFault fault, long line, string message, ReadOnlySpan<char> text)
    {
        tally.Reject(fault, line, message, text);
        rejected.Add(tally.Files[^1].Name, line, fault.Code, message, text);
    }

    /// <summary>A file that was sent. A zip archive has a part for each of the files in it.</summary>
    private sealed record Source(UploadedFileReading File, string Identity, List<UploadTally.FileTally> Parts)
    {
        public UploadedFileReading Counted =>
            File with { Accepted = Parts.Sum(part => part.Accepted), Duplicates = Parts.Sum(part => part.Duplicates) };
    }
}
