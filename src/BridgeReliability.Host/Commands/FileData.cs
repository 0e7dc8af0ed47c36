using Microsoft.AspNetCore.WebUtilities;

namespace BridgeReliability.Host.Commands;

/// <summary>
/// Files in place of stored data. The request decides whether an id is a dataset or a series. They are read and cleaned as an upload
/// is, so the numbers and fingerprints are the service's; how they were read goes to the log.
/// </summary>
internal sealed class FileData(
    ILookup<string, string> paths,
    ILookup<string, string> queries,
    ILookup<string, string> settingsPaths,
    TextWriter log,
    CancellationToken stop) : IAnalysisData
{
    private readonly Dictionary<string, Revision<TrafficRecord>> datasets = [];
    private readonly Dictionary<string, Revision<Series>> series = [];
    private readonly Lock reading = new();

    /// <summary>Checks and pins a request, and refuses an option that would otherwise be ignored.</summary>
    public AcceptedAnalysis Accept(JsonNode request)
    {
        var check = new FieldCheck();
        foreach (var (option, id) in queries.Select(of => ("--options", of.Key)).Concat(settingsPaths.Select(of => ("--settings", of.Key))))
        {
            check.Key(option).Require(paths.Contains(id), $"names the id '{id}', which has no --data.");
            check.Key(option).Require(settingsPaths[id].Count() <= 1, $"is given more than once for '{id}'.");
        }

        check.ThrowIfRefused();
        var accepted = AcceptedAnalysis.Accept(request, this, DateTimeOffset.UtcNow);
        foreach (var id in paths.Select(of => of.Key))
        {
            check.Key("--data").Require(
                datasets.ContainsKey(id) || series.ContainsKey(id), $"names the id '{id}', which the request does not use.");
        }

        check.ThrowIfRefused();
        return accepted;
    }

    public StoredDetail? FindDetail(string bridgeId, string detailId) =>
        throw new InvalidInputException(
            "bridgeId", "names a stored detail, but this command has no database. Put the detail in the request.");

    public AnalysisResult? FindResult(string analysisId) =>
        throw new InvalidInputException(
            "analysisId", "names a stored result, but this command has no database. Put its parameters in the request.");

    // A file is whichever revision is asked for, so that the request in a result's provenance can be run again as it stands.
    public Revision<TrafficRecord>? FindDataset(string id, int? revision) =>
        Once(datasets, id, ReadDataset) with { Number = revision ?? 1 };

    public Revision<Series>? FindSeries(string id, int? revision) => Once(series, id, ReadSeries) with { Number = revision ?? 1 };

    private T Once<T>(Dictionary<string, T> known, string id, Func<string, T> read)
    {
        lock (reading)
        {
            return known.TryGetValue(id, out var found) ? found
                : paths.Contains(id) ? known[id] = read(id)
                : throw new InvalidInputException("--data", $"is missing for the id '{id}', which the request uses. Add --data {id}=FILE.");
        }
    }

    private JsonObject Options<T>(string id) => QueryOptions.Parse<T>(QueryHelpers.ParseQuery(string.Join('&', queries[id])));

    private Revision<TrafficRecord> ReadDataset(string id)
    {
        var settings = settingsPaths[id].SingleOrDefault() is { } file
            ? new JsonBody<DatasetInput>(LocalFile.ReadJson(file, "--settings")).ReadBack<DatasetView>()
            : new();
        var given = Options<VehicleFileOptions>(id);
        var givenZone = DatasetInput.CheckOptions(given);
        settings = settings with { TimeZone = settings.TimeZone ?? givenZone };
        using var upload = new VehicleUpload(settings.Rules(), DateTimeOffset.UtcNow);
        foreach (var path in paths[id])
        {
            Describe(path, LocalFile.Read(path, "--data", content => upload.ReadOnce(content, path, settings.ReadingOptions(given), stop)));
        }

        var traffic = upload.ToTraffic(
            DateTimeZoneProviders.Tzdb[settings.TimeZone ?? upload.ExportedZone ?? DatasetInput.DefaultZone], stop);
        var report = upload.Report();
        log.WriteLine(
            $"{id}: {report.Read} read, {report.Accepted} accepted, {report.Rejected} rejected, "
            + $"{report.Duplicates} duplicates, {report.Flagged} flagged");
        var causes = report.Causes.Select(cause => $"{cause.Count} {cause.Outcome.ToString().ToLowerInvariant()}: {cause.Description}");
        foreach (var line in causes.Concat(report.Warnings.Select(warning => warning.Message)))
        {
            log.WriteLine($"  {line}");
        }

        return new(1, DatasetContent.Fingerprint(traffic), traffic);
    }

    private Revision<Series> ReadSeries(string id)
    {
        if (paths[id].Count() > 1 || settingsPaths.Contains(id))
        {
            throw new InvalidInputException("--data", $"names the series '{id}', which takes one file and no --settings.");
        }

        var path = paths[id].Single();
        var options = ApiJson.Read<SeriesFileOptions>(Options<SeriesFileOptions>(id));

        // The scratch file holds the values until the command ends.
        var file = LocalFile.Read(path, "--data", content => SeriesFile.Read(content, options, TemporaryFile.Create(), stop));
        Describe(path, file.Reading);
        log.WriteLine(
            $"{id}: {file.Read} read, {file.Series.Values.Length} accepted, {file.Missing} missing, "
            + $"{file.FilteredOut} filtered out, {file.Unreadable} rejected");
        return new(1, SeriesContent.Fingerprint(file.Series), file.Series);
    }

    private void Describe(string path, FileReading how)
    {
        var units = how.Columns.Select(column => column.Unit).OfType<string>().Distinct().DefaultIfEmpty("none");
        log.WriteLine(
            $"{path}: read as {how.Format}; units {string.Join(", ", units)}{(how.TimeZone is null ? "" : $"; times in {how.TimeZone}")}");
        foreach (var note in how.Notes)
        {
            log.WriteLine($"  {note}");
        }
    }
}
