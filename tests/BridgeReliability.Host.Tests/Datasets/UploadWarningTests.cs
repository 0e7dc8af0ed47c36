using System.Text.Json;
using BridgeReliability.Numerics;
using NodaTime;
using static BridgeReliability.Host.Tests.Datasets.WimCsv;

namespace BridgeReliability.Host.Tests.Datasets;

/// <summary>What the reply to an upload warns of and flags, with no database.</summary>
public sealed class UploadWarningTests : IDisposable
{
    private readonly VehicleUpload upload = new(CleaningRules.None, DateTimeOffset.UtcNow);

    [Fact]
    public void An_upload_says_when_it_keeps_only_its_first_rejected_rows()
    {
        upload.Add([]);
        var text = new string('x', 1 << 20);
        for (var line = 1; line <= 65; line++)
        {
            upload.Add(new VehicleRecord { Vehicle = new Vehicle { AxleLoadsKn = [-1] }, Line = line, Text = text });
        }

        Assert.Contains("first 64 ", upload.Report().Warnings.Single(warning => warning.Code == "rejected-rows-cut").Message);
    }

    [Fact]
    public void Each_warning_that_only_an_upload_gives_is_raised_above() => Assert.Equal(
        ["rejected-rows-cut"], typeof(UploadWarning).GetFields().Select(field => ((WarningKind)field.GetValue(null)!).Code));

    [Fact]
    public void Rejected_and_incomplete_records_are_warned_of()
    {
        var file = "timestamp,lane,w1_kN,w2_kN,s1_m\n2024-05-06T08:00:01,1,60,100,4\n2024-05-06T09:00:01,1,60,-100,4\n";

        upload.ReadOnce(new MemoryStream(Encoding.UTF8.GetBytes(file)), name: null, new(), CancellationToken.None);

        Assert.Equal(["many-rejected", "incomplete-records"], Report().Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void A_sound_file_gives_no_warning()
    {
        upload.ReadOnce(new MemoryStream(Encoding.UTF8.GetBytes(Header + Day(6))), name: null, new(), CancellationToken.None);

        Assert.Empty(Report().Warnings);
    }

    /// <summary>Engineering knows the readers' doubts only as bits, so this holds its list to their order.</summary>
    [Fact]
    public void Each_doubt_of_a_reader_becomes_the_flag_of_its_name()
    {
        var doubts = Enum.GetValues<SourceWarnings>().Except([SourceWarnings.None]).ToList();
        upload.Add([]);
        foreach (var (line, doubt) in doubts.Index())
        {
            var lorry = new Vehicle { TimeMs = line * 60_000, SpeedMps = 20, AxleLoadsKn = [60, 100], SpacingsM = [4] };
            upload.Add(new VehicleRecord { Vehicle = lorry, Line = line, Warnings = doubt });
        }

        Assert.Equal(
            doubts.Select(doubt => JsonNamingPolicy.KebabCaseLower.ConvertName($"{doubt}")),
            Report().Examples.OrderBy(example => example.Line).Select(example => example.Cause));
    }

    public void Dispose() => upload.Dispose();

    private UploadReport Report()
    {
        upload.ToTraffic(DateTimeZone.Utc, CancellationToken.None);
        return upload.Report();
    }
}
