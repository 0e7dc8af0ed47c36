using System.IO.Compression;
using BridgeReliability.Host.Tests.Inventory;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace BridgeReliability.Host.Tests.Upgrades;

/// <summary>A database that the release 294bd2d wrote, against what that release answered. See write-format-1.sh.</summary>
public sealed class Format1Tests
{
    /// <summary>
    /// The database has no assistant and no active schedule, so this adds one of each in that release's form. It also queues the job of
    /// its assessment again, makes the recurring jobs due, and keeps the ended ones, which Hangfire would delete for their age.
    /// </summary>
    private const string MoreJobs = """
        UPDATE hangfire.job SET expireat = NULL;
        INSERT INTO hangfire.job (statename, createdat, arguments, invocationdata) VALUES (
            'Enqueued', now(), '["\"ended\"", "\"key\"", "10", null]',
            jsonb_build_object(
                'Type', 'BridgeReliability.Host.Cycles.AssistJob, bridge-reliability', 'Method', 'RunAsync', 'Queue', 'analyses-long',
                'ParameterTypes', '["System.String","System.String","System.Int32","System.Threading.CancellationToken, mscorlib"]'));
        UPDATE hangfire.job SET statename = 'Enqueued', stateid = NULL WHERE invocationdata->>'Type' LIKE '%AssessmentJob%';
        INSERT INTO hangfire.state (jobid, name, createdat, data)
        SELECT id, statename, now(), '{}' FROM hangfire.job WHERE stateid IS NULL;
        INSERT INTO hangfire.jobqueue (jobid, queue) SELECT id, 'default' FROM hangfire.job WHERE stateid IS NULL;
        UPDATE hangfire.job j SET stateid = (SELECT max(id) FROM hangfire.state WHERE jobid = j.id) WHERE stateid IS NULL;

        INSERT INTO hangfire.hash (key, field, value)
        SELECT 'recurring-job:schedule:nightly', field, CASE WHEN field <> 'Job' THEN value ELSE
            '{"t":"BridgeReliability.Host.Schedules.ScheduleRuns, bridge-reliability","m":"FireAsync","p":["System.String"],'
            '"a":["\"nightly\""]}' END
        FROM hangfire.hash WHERE key = 'recurring-job:retention';
        INSERT INTO hangfire.set (key, score, value) VALUES ('recurring-jobs', 0, 'schedule:nightly');
        UPDATE hangfire.set SET score = 1;
        UPDATE hangfire.hash SET value = '1600000000000' WHERE field IN ('CreatedAt', 'NextExecution');
        """;

    [Fact]
    public async Task Everything_that_it_stored_is_found_and_can_be_assessed_again()
    {
        var database = await TestPostgres.EmptyDatabaseAsync();
        await TestPostgres.ScalarAsync(database, Unpacked("format-1.sql.gz"));
        var recorded = JsonNode.Parse(Unpacked("format-1.answers.json.gz"))!;
        var answers = recorded["answers"]!.AsObject().ToDictionary(answer => answer.Key, answer => (string)answer.Value!);

        await using (var idle = await TestService.StartAsync(workers: false, database))
        {
            idle.Api.Http.DefaultRequestHeaders.Add("X-Api-Key", (string)recorded["key"]!);
            await FindEverythingAsync(idle.Api, answers);
            await OldVerdictsAreOutOfDateAsync(idle.Api, answers);
        }

        await using var service = await TestService.StartAsync(database: database);
        service.Api.Http.DefaultRequestHeaders.Add("X-Api-Key", (string)recorded["key"]!);
        await AssessAgainAsync(service.Api, answers);
    }

    [Fact]
    public async Task The_jobs_that_it_stored_still_run()
    {
        var database = await TestPostgres.EmptyDatabaseAsync();
        await TestPostgres.ScalarAsync(database, Unpacked("format-1.sql.gz"));
        await TestPostgres.ScalarAsync(database, MoreJobs);

        await using var service = await TestService.StartAsync(database: database);

        await Eventually.HoldsAsync("the 28 jobs, and one of each recurring job, have ended", async () => await TestPostgres.ScalarAsync(
            database, "SELECT count(*) >= 30 AND bool_and(statename IN ('Succeeded', 'Failed')) FROM hangfire.job") is true);
        var jobs = service.Services.GetRequiredService<JobStorage>().GetMonitoringApi().SucceededJobs(0, 100);
        Assert.Equal(0L, await TestPostgres.ScalarAsync(database, "SELECT count(*) FROM hangfire.job WHERE statename = 'Failed'"));
        Assert.Equal(
            [typeof(AnalysisJob), typeof(AssessmentJob), typeof(AssistJob), typeof(Retention), typeof(ScheduleRuns)],
            jobs.Select(job => job.Value.Job.Type).Distinct().OrderBy(type => type.Name));

        // The waiting analysis was run by its own job, and not by a replacement, and it still knows what it rests on.
        await using var db = new BridgeDb(service.Services.GetRequiredService<DbContextOptions<BridgeDb>>());
        var waiting = await db.Analyses.SingleAsync(analysis => analysis.JobId == 27);
        var stored = await db.Details.SingleAsync(detail => detail.Id == "wim");
        Assert.Equal((AnalysisStatus.Succeeded, true), (waiting.Status, waiting.StandingBasis?.OfStoredDetail));
        Assert.Equal([new("quay", "wim", stored.Fingerprint, 1965, RenewedYear: null, Cracked: false)], waiting.StandingBasis!.Details);
        Assert.Equal([$"dataset station {db.FindRevision("station", null)?.Fingerprint}"], waiting.StandingBasis.Sources);
    }

    private static async Task FindEverythingAsync(ApiClient api, Dictionary<string, string> answers)
    {
        foreach (var (path, before) in answers.Where(answer => answer.Key != "inventory"))
        {
            var now = await api.GetAsync(path);
            now.Expect(200);
            if (path.EndsWith("/vehicles", StringComparison.Ordinal))
            {
                // An export has gained a last column.
                Assert.Equal(before.Split("\r\n")[..^1], now.Text.Split("\r\n")[..^1].Select(row => row[..row.LastIndexOf(',')]));
            }
            else if (path.EndsWith("/result", StringComparison.Ordinal) || !before.StartsWith('{'))
            {
                Assert.Equal(before, now.Text);
            }
            else
            {
                AssertHolds(JsonNode.Parse(before), JsonNode.Parse(now.Text), path);
            }
        }
    }

    private static async Task OldVerdictsAreOutOfDateAsync(ApiClient api, Dictionary<string, string> answers)
    {
        foreach (var analysis in answers.Keys.Where(path => path.EndsWith("/result", StringComparison.Ordinal)).Select(path => path[..^7]))
        {
            var summary = await api.ReadAsync($"{analysis}/summary");
            Assert.Contains("engine", summary.Show("staleBecause"));
            Assert.NotEqual("met", summary.Show("outcome"));
            (await api.GetAsync($"{analysis}/report")).Expect(200);
        }

        var ranking = await api.ListAsync("inventory");
        Assert.Equal("drilled true true -", ranking[0].Show("detailId cracked belowTarget beta"));
        Assert.All(ranking, item => Assert.Equal("stale", item.Show("status")));
        Assert.Equal(Indices(JsonNode.Parse(answers["inventory"])!["items"]!.AsArray()!), Indices(ranking));
        Assert.Contains("1 is cracked", (await api.GetAsync("bridges/quay/report")).Text);
        Assert.Contains("detail.cracked", (await api.ReadAsync("webhooks/assets")).Show("events"));
        (await api.GetAsync("inventory/export?format=csv")).Expect(200);
        var announced = (await api.ListAsync("changes")).Select(change => change.Show("kind id")).ToList();
        Assert.All(ranking, item => Assert.Contains($"detail {item["bridgeId"]}/{item["detailId"]}", announced));
        Assert.Equal("cracked", (await api.ListAsync("inventory/bridges?bridgeId=quay"))[0].Show("group"));

        static IEnumerable<string> Indices(IEnumerable<JsonNode> items) =>
            items.Where(item => item.Show("detailId") != "drilled").Select(item => item.Show("detailId beta endOfLifeYear"));
    }

    private static async Task AssessAgainAsync(ApiClient api, Dictionary<string, string> answers)
    {
        await api.ReachAsync(JsonNode.Parse(answers["analyses"])!["items"]![0]!.Show("id"), "succeeded");

        // Growth with no reference year counted from the start of service, and the stored details still mean that.
        var oldResults = answers.Where(answer => answer.Key.EndsWith("/result", StringComparison.Ordinal))
            .Select(answer => JsonNode.Parse(answer.Value)!).Where(result => result.Show("type") == "fatigue-damage").ToList();
        foreach (var id in new[] { "growing", "periods" })
        {
            var before = oldResults.Single(result => result["provenance"]!["request"]!.Show("detailId") == id);
            var now = await api.AnalyseAsync($$"""{"type": "fatigue-damage", "bridgeId": "quay", "detailId": "{{id}}"}""");
            Assert.Equal((double)before["lifeYears"]!, (double)now["lifeYears"]!, 1e-9);
        }

        // The stored series of 0, 60, 5, 55 and 0 MPa holds two cycles.
        var gauged = await api.AnalyseAsync("""{"type": "fatigue-damage", "bridgeId": "quay", "detailId": "gauged"}""");
        Assert.Equal(Math.Cbrt((Math.Pow(60, 3) + Math.Pow(50, 3)) / 2), (double)gauged["equivalentRangeMpa"]!, 1e-9);

        // Its uploads are now chunks with their times. One can be withdrawn, but not read again, since its file was not kept.
        Assert.Equal("1714957200000 9", (await api.ReadAsync("series/wind/plot"))["buckets"]![1]!.Show("first max"));
        Assert.Equal("1 2", Assert.Single(await api.ListAsync("series/wind/files")).Show("upload accepted"));
        (await api.PostAsync("series/wind/files/1/reread")).Expect(409);
        Assert.Equal("2 0", (await api.DeleteAsync("series/wind/files/1")).Expect(200).Show("revision values"));

        var run = await api.EndOfAsync((await api.PostAsync("assessments", "{}")).Expect(202));
        Assert.Equal("5 0", run.Show("succeeded reused"));
        Assert.Equal(["annual", "weld"], run["failures"]!.AsArray().Select(failure => failure!.Show("detailId")).Order());
        Assert.Equal(5, (await api.ListAsync("inventory?status=current")).Count);
    }

    /// <summary>An answer may have gained fields, and a list of names more names, but nothing may be lost or changed.</summary>
    private static void AssertHolds(JsonNode? before, JsonNode? now, string path)
    {
        if (before is JsonObject fields)
        {
            Assert.All(fields, field => AssertHolds(field.Value, now?[field.Key], $"{path}.{field.Key}"));
        }
        else if (before is JsonArray items)
        {
            Assert.All(items, (item, index) => AssertHolds(item, now?[index], $"{path}[{index}]"));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(before, now), $"{path} was {before}, and is {now}.");
        }
    }

    internal static string Unpacked(string name)
    {
        var packed = File.OpenRead(Repository.PathOf($"tests/BridgeReliability.Host.Tests/Upgrades/{name}"));
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return reader.ReadToEnd();
    }
}
