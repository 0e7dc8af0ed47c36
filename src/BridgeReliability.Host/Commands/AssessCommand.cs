namespace BridgeReliability.Host.Commands;

internal static class AssessCommand
{
    public static Command Create()
    {
        var request = new Argument<string>("request")
        {
            Description = "A JSON file as for POST /analyses, or - for standard input. Give it before the options.",
        };
        var data = Pairs("--data", "ID=FILE", "A file for a datasetId or seriesId of the request. Several files make one dataset.");
        var options = Pairs(
            "--options", "ID=QUERY", "How to read the files of an id, as in an upload: 'a1=loadUnit=kg&timeZone=Europe/Paris'.");
        var settings = Pairs(
            "--settings", "ID=FILE", "A JSON file with a dataset's time zone, cleaning and mapping, as for PUT /datasets.");
        var threads = new Option<int?>("--threads") { Description = "The most threads to use; all cores by default." };
        var report = new Option<string>("--report") { HelpName = "FILE", Description = "Also write the report to this HTML file." };
        var units = new Option<UnitSystem>("--units") { Description = "Of the report: si, or us for ksi, kip, feet and inches." };
        var command = new Command("assess", "Run one analysis with no database, and print its result as JSON.")
        {
            request, data, options, settings, threads, report, units,
        };
        command.SetAction(async (given, stop) =>
        {
            var output = given.InvocationConfiguration.Output;
            var error = given.InvocationConfiguration.Error;
            var check = new FieldCheck();
            check.AtLeast(given.GetValue(threads), 1, "--threads");
            CheckReportFile(given.GetValue(report), check.Key("--report"));
            check.ThrowIfRefused();

            // Another core compiles much of what an analysis needs, while this one reads the files.
            _ = given.GetValue(threads) is 1 ? null : Rehearsal.ComputeAsync();
            var json = LocalFile.ReadJson(given.GetRequiredValue(request), "request");
            var files = new FileData(Split(given, data), Split(given, options), Split(given, settings), error, stop);
            var computation = new Computation(Progress(error), given.GetValue(threads), stop);
            var result = await Task.Run(() => files.Accept(json).Run(files, computation), stop);
            await output.WriteLineAsync(result);
            foreach (var warning in computation.Warnings)
            {
                await error.WriteLineAsync($"Warning ({warning.Code}): {warning.Message}");
            }

            if (given.GetValue(report) is { } path)
            {
                await WriteReportAsync(path, new AnalysisReport(result, DateTimeOffset.UtcNow, system: given.GetValue(units)), stop);
            }
        });
        return command;
    }

    /// <summary>Before the analysis, so that a slip of the pen costs neither a long run nor one of its input files.</summary>
    private static void CheckReportFile(string? path, FieldCheck check)
    {
        if (path is not null && check.Require(
            Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM", $"must name a file that ends in .html, but is '{path}'."))
        {
            check.Require(
                Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))), $"cannot write '{path}'. There is no such folder.");
        }
    }

    private static async Task WriteReportAsync(string path, AnalysisReport report, CancellationToken stop)
    {
        try
        {
            await File.WriteAllTextAsync(path, report.ToHtml(), stop);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException("--report", $"cannot write '{path}'. {fault.Message}");
        }
    }

    private static Option<string[]> Pairs(string name, string form, string description) =>
        new(name) { HelpName = form, Description = description, AllowMultipleArgumentsPerToken = true };

    private static ILookup<string, string> Split(ParseResult given, Option<string[]> option) => (given.GetValue(option) ?? [])
        .Select(pair => pair.Split('=', 2) is [{ Length: > 0 } id, { Length: > 0 } value]
            ? (Id: id, Value: value)
            : throw new InvalidInputException(option.Name, $"must have the form {option.HelpName}, but is '{pair}'."))
        .ToLookup(pair => pair.Id, pair => pair.Value);

    /// <summary>A line every two seconds at most, so that a quick analysis prints none and a log stays short.</summary>
    private static Action<double> Progress(TextWriter error)
    {
        var clock = Stopwatch.StartNew();
        var linesWritten = 0L;
        return share =>
        {
            var linesDue = clock.ElapsedMilliseconds / 2000;
            if (linesDue > Volatile.Read(ref linesWritten) && Interlocked.Exchange(ref linesWritten, linesDue) < linesDue)
            {
                error.WriteLine($"{100 * share:0} % done");
            }
        };
    }
}
