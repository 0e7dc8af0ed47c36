namespace BridgeReliability.Host.Work.Measurements;

/// <summary>
/// Adds, replaces and withdraws the uploads of series. The caller holds their locks and commits. Each method blocks for as long as its
/// data is large.
/// </summary>
internal sealed class SeriesChanges(BridgeDb db, TimeProvider time)
{
    public const string AssumedZone = "UTC";

    /// <summary>Adds each channel of a file that has been read to the series with its id.</summary>
    /// <param name="replaces">An upload that is withdrawn in the same revision.</param>
    public List<SeriesUploadReport> Append(
        List<string> ids, SentSeriesFile file, int? replaces, bool dryRun, CancellationToken cancellation)
    {
        var edits = ids.ConvertAll(id => new SeriesEdit(db, id));
        ReadInZoneOf(edits, file);
        var reports = edits.Zip(file.Channels, (edit, channel) =>
        {
            var replaced = replaces is { } number ? RequireReplaceable(edit, number) : null;
            edit.Withdraw(replaced is null ? [] : [replaced]);
            return Add(edit, file, channel, replaced, dryRun, isOneOfMany: ids.Count > 1);
        }).ToList();
        if (reports.FindIndex(report => report.Upload is not null) is >= 0 and var first)
        {
            OriginalFiles.OfSeries(db, edits[first].Stored.Key)
                .Keep(file.Sha256, OriginalFiles.Pack(file.Content, cancellation), cancellation);
            edits.ForEach(edit => edit.Save(time.GetUtcNow()));
        }

        return reports;
    }

    /// <param name="given">The options that differ from those of the upload.</param>
    public SeriesUploadReport ReadAgain(string id, int number, JsonObject given, bool dryRun, CancellationToken cancellation)
    {
        var edit = new SeriesEdit(db, id);
        var (content, options) = OpenOriginal(RequireReplaceable(edit, number), cancellation);
        using var original = content;
        using var file = new SentSeriesFile(content, DatasetInput.Overlay(options, given), cancellation);
        file.Read(edit.Stored.TimeZone);
        return Append([id], file, number, dryRun, cancellation)[0];
    }

    /// <summary>An upload that is already withdrawn stays as it is.</summary>
    public void Withdraw(string id, int number)
    {
        var edit = new SeriesEdit(db, id);
        edit.Withdraw([edit.Find(number) ?? throw ProblemException.NotFound("upload", $"{number}")]);
        edit.Save(time.GetUtcNow());
    }

    public void Configure(string id, SeriesInput input, CancellationToken cancellation)
    {
        var edit = new SeriesEdit(db, id);
        var oldZone = edit.Stored.TimeZone;
        var zone = DateTimeZoneProviders.Tzdb[input.TimeZone ?? oldZone ?? AssumedZone];
        edit.BadPeriods = [.. input.Cleaning?.BadPeriods?.Select(period => period.ToPeriod(zone)) ?? []];
        var check = new FieldCheck();
        var periods = check["cleaning"]["badPeriods"];
        periods.Require(
            edit.BadPeriods.Count == 0 || edit.InForce.TrueForAll(upload => upload.Profile is { FirstMs: not null } or { Values: 0 }),
            "need a series with times. To leave out a part of this one, withdraw or replace its upload.");
        foreach (var (index, period) in edit.BadPeriods.Index())
        {
            periods[index]["to"].Require(period.ToMs > period.FromMs, "must be later than from.");
        }

        check.ThrowIfRefused();
        edit.Stored.TimeZone = input.TimeZone ?? edit.Stored.TimeZone;
        if (zone.Id != (oldZone ?? AssumedZone))
        {
            CorrectZone(edit, oldZone, cancellation);
        }

        edit.Save(time.GetUtcNow());
    }

    /// <summary>A correction that names no unit or rate keeps those of the upload that it replaces.</summary>
    private static Series Inheriting(Series series, SeriesUpload? replaced) => series with
    {
        Unit = series.Unit ?? (replaced?.Unit is { } unit ? SeriesUnit.Named(unit) : null),
        SampleRateHz = series.SampleRateHz ?? (series.TimesMs.IsEmpty ? replaced?.SampleRateHz : null),
    };

    /// <summary>Which series a file's channels go to is known only once it has been read, so it may have to be read again.</summary>
    private static void ReadInZoneOf(List<SeriesEdit> edits, SentSeriesFile file)
    {
        var zones = edits.Select(edit => edit.Stored.TimeZone).OfType<string>().Distinct().ToList();
        if (
            file.Options.TimeZone is null && file.Channels[0].Reading.TimeZone is not null && zones.Exists(
                zone => zone != file.DefaultZone))
        {
            file.Read(
                zones is [var only] ? only : throw new InvalidInputException(
                    "timeZone", "is required, since the series have different zones."));
        }
    }

    /// <summary>
    /// Reads again the uploads whose times were read in the old zone. All go at once, so that none meets another's old times.
    /// </summary>
    /// <param name="oldZone">Null if it was assumed. An upload that named UTC itself is then left as it is.</param>
    private void CorrectZone(SeriesEdit edit, string? oldZone, CancellationToken cancellation)
    {
        bool UsedOldZone(SeriesUploadReport? report) => report is null
            || (report.Reading.TimeZone == (oldZone ?? AssumedZone) && (oldZone is not null || report.Options?.TimeZone is null));
        var local = edit.InForce.FindAll(upload =>
            upload.Profile.FirstMs is not null && UsedOldZone(Json.Read<SeriesUploadReport>(LogOf(upload).Report)));
        edit.Withdraw(local);
        foreach (var upload in local)
        {
            var (content, options) = OpenOriginal(upload, cancellation);
            using var original = content;
            using var file = new SentSeriesFile(content, options with { TimeZone = null }, cancellation);
            file.Read(edit.Stored.TimeZone);
            Add(edit, file, file.Channels[0], upload, dryRun: false, isOneOfMany: false);
        }
    }

    private SeriesUploadReport Add(
        SeriesEdit edit, SentSeriesFile file, SeriesFileContent channel, SeriesUpload? replaced, bool dryRun, bool isOneOfMany)
    {
        SeriesArrival arrival;
        try
        {
            arrival = edit.Receive(Inheriting(channel.Series, replaced), file.IdentityOf(channel));
        }
        catch (UnreadableFileException fault) when (isOneOfMany && !fault.TooLarge)
        {
            throw new InvalidInputException(fault.Place, $"For series '{edit.Stored.Id}': {fault.Message}");
        }

        var report = SeriesUploadReport.Of(edit.Stored, channel, arrival, time.GetUtcNow());
        report = report with { DryRun = dryRun, Replaces = replaced?.Number, Options = file.OptionsOf(channel) };
        if (dryRun || (replaced is null && !arrival.IsNew))
        {
            return report;
        }

        // Values that are sent again to give them a unit or a rate are one upload and not two, so that one withdrawal removes them.
        if (replaced is null && arrival.Others.FirstOrDefault(upload => upload.Hash == arrival.Hash) is { } twin)
        {
            edit.Withdraw([twin]);
            replaced = twin;
            arrival = edit.Receive(Inheriting(channel.Series, twin), arrival.FileIdentity);
            report = report with { Replaces = twin.Number };
        }

        // The zone of a series' first file serves for the later ones.
        if (arrival.Others.Count == 0 && file.Options.TimeZone is not null)
        {
            edit.Stored.TimeZone = channel.Reading.TimeZone ?? edit.Stored.TimeZone;
        }

        var number = edit.Add(arrival, replaced);
        report = report with { Upload = number, Revision = edit.NextRevision };
        db.Add(new SeriesUploadLog
        {
            SeriesKey = edit.Stored.Key,
            Number = number,
            Report = Json.Write(report),
            Sha256 = file.Sha256,
            RejectedRows = SeriesOriginals.Pack(channel.Examples),
        });
        if (replaced is not null)
        {
            LogOf(replaced).ReplacedBy = number;
        }

        return report;
    }

    private SeriesUploadLog LogOf(SeriesUpload upload) =>
        db.SeriesUploadLogs.Single(log => log.SeriesKey == upload.SeriesKey && log.Number == upload.Number);

    /// <summary>A withdrawn upload may come back, unless another has taken its place.</summary>
    private SeriesUpload RequireReplaceable(SeriesEdit edit, int number)
    {
        var upload = edit.Find(number) ?? throw ProblemException.NotFound("upload", $"{number}");
        return LogOf(upload).ReplacedBy is { } other
            ? throw ProblemException.Conflict($"Upload {number} has been replaced by upload {other}. Name that one.")
            : upload;
    }

    private (FileStream Content, SeriesFileOptions Options) OpenOriginal(SeriesUpload upload, CancellationToken cancellation) =>
        LogOf(upload) is { Sha256: { } sha256 } log && Json.Read<SeriesUploadReport>(log.Report)?.Options is { } options
            && SeriesOriginals.Open(db, sha256, cancellation) is { } content
            ? (content, options)
            : throw ProblemException.Conflict(
                $"Upload {upload.Number} was stored by a version that kept no files, so it cannot be read again. Send its file once more, "
                + $"with the right options and replaces={upload.Number}.");
}
