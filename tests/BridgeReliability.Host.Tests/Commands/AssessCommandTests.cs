using System.CommandLine;
using static BridgeReliability.Host.Tests.Datasets.WimCsv;

namespace BridgeReliability.Host.Tests.Commands;

public sealed class AssessCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly StringWriter log = new();

    [Fact]
    public async Task Several_files_make_one_cleaned_dataset()
    {
        var first = Save("a.csv", Header + Day(6) + Lorry("06T12:30:00", rearKn: 140) + Lorry("06T13:30:00", rearKn: 0));
        var second = Save("b.csv", Header + Day(6) + Lorry("07T01:00:00", rearKn: 180, spacingM: 19));
        string[] arguments = [Save("request.json", LoadEffects("w")), "--data", $"w={first}", $"w={second}"];

        var all = await AssessAsync(arguments);
        var cleaned = await AssessAsync([.. arguments, "--settings", "w=" + Save("w.json", """{"cleaning": {"preset": "millau"}}""")]);

        // The line gives 0.5 MPa for each kN of the heaviest axle.
        Assert.Equal([90, 70], new[] { all, cleaned }.Select(result => Math.Round((double)result["maxStressMpa"]!, 9)));
        Assert.Contains("w: 51 read, 26 accepted, 1 rejected, 24 duplicates", log.ToString());
    }

    [Fact]
    public async Task A_series_is_read_with_its_options_and_the_pinned_request_runs_again()
    {
        const string Request = """
            {"type": "fatigue-damage", "detail": {"curve": {"type": "en1993", "category": 71},
             "loading": {"type": "stress-history", "seriesId": "g", "repeatsPerYear": 1e5}}}
            """;
        string[] data = ["--data", "g=" + Save("g.csv", "left,right\n0,0\n5,71000\n0,0\n"), "--options", "g=column=right&unit=kpa"];

        var result = await AssessAsync([Save("request.json", Request, Encoding.Unicode), .. data]);
        var again = await AssessAsync([Save("again.json", result["provenance"]!["request"]!.ToJsonString()), .. data]);

        // A detail category is the range that is endured for two million cycles (EN 1993-1-9).
        Assert.Equal(20, (double)result["lifeYears"]!, 1e-6);
        Assert.Equal((double)result["lifeYears"]!, (double)again["lifeYears"]!);
    }

    [Theory]
    [InlineData("", "Add --data w=FILE")]
    [InlineData("--data w", "ID=FILE")]
    [InlineData("--data w=no-such.csv", "no such file")]
    [InlineData("--data w=GOOD x=GOOD", "'x', which the request does not use")]
    [InlineData("--data w=GOOD --options v=loadUnit=kg", "'v', which has no --data")]
    [InlineData("--data w=GOOD --options w=unit=kg", "not a known option")]
    [InlineData("--data w=EMPTY", "empty.csv")]
    [InlineData("--data w=GOOD --threads 0", "at least 1")]
    public async Task A_mistake_is_one_plain_message(string options, string message)
    {
        var (good, empty) = (Save("good.csv", Header + Day(6)), Save("empty.csv", ""));
        var arguments = options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Replace("GOOD", good).Replace("EMPTY", empty));

        var fault = await Assert.ThrowsAsync<InvalidInputException>(
            () => AssessAsync([Save("request.json", LoadEffects("w")), .. arguments]));

        Assert.Contains(message, fault.Message);
    }

    /// <summary>The workbook library needs the code pages, which only a new process is sure not to have registered yet.</summary>
    [Fact]
    public async Task A_workbook_may_be_the_first_file_that_a_process_reads()
    {
        await File.WriteAllBytesAsync(folder.File("cut.xls"), [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]);

        var (_, _, errors) = await ServiceProcess.RunAsync(
            ["assess", Save("request.json", LoadEffects("w")), "--data", $"w={folder.File("cut.xls")}"]);

        Assert.Contains("it is damaged", errors);
    }

    [Fact]
    public async Task A_processor_without_wide_vectors_counts_the_same_cycles()
    {
        var request = Save("girder.json", """
            {"type": "fatigue-damage", "detail": {"curve": {"type": "en1993", "category": 71},
             "influenceLines": [{"lane": 1, "line": {"type": "beam", "spansM": [26, 32, 26], "sectionM": 18, "sectionModulusM3": 0.04}}],
             "loading": {"type": "simulated", "model": "flm4-long", "days": 7, "lanes": [{"lane": 1, "lorriesPerHour": [40]}]}}}
            """);

        // The traffic is drawn by the vectors of random numbers, and swept by those of convoys.
        string[][] processors = [[], ["DOTNET_EnableAVX512=0"], ["DOTNET_EnableHWIntrinsic=0"]];
        var runs = await Task.WhenAll(processors.Select(settings => ServiceProcess.RunAsync(["assess", request], settings)));

        var damages = Array.ConvertAll(runs, run => (double)JsonNode.Parse(run.Output)!["damagePerYear"]!);
        Assert.True(damages[0] > 0);
        Assert.All(damages, damage => Assert.Equal(damages[0], damage, 1e-10 * damages[0]));
    }

    public void Dispose()
    {
        folder.Dispose();
        log.Dispose();
    }

    private string Save(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(folder.File(name), text, encoding ?? Encoding.ASCII);
        return folder.File(name);
    }

    private async Task<JsonNode> AssessAsync(string[] arguments)
    {
        using var output = new StringWriter();
        var invocation = new InvocationConfiguration
        {
            Output = output,
            Error = log,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        Assert.Equal(0, await AssessCommand.Create().Parse(arguments).InvokeAsync(invocation));
        return JsonNode.Parse(output.ToString())!;
    }
}
