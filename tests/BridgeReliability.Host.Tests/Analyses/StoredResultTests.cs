using System.Text.Json;
using BridgeReliability.Host.Tests.Inventory;
using CsCheck;
using Microsoft.EntityFrameworkCore;
using static BridgeReliability.Host.Tests.Inventory.Network;

namespace BridgeReliability.Host.Tests.Analyses;

public sealed class StoredResultTests
{
    private static readonly string[] Oddities =
        ["0", "-0", "1.50", "1e3", "100000", "999999", "1E-05", "1E+400", "12345678901234567890", "\"\\u0001 7 é\"", "null"];

    private static readonly Gen<string> Number = Gen.OneOf(
        Gen.Double.Where(double.IsFinite).Select(value => JsonSerializer.Serialize(value)),
        Gen.Select(Gen.Int[-999_999, 999_999], Gen.Int[-330, 300])
            .Select((digits, power) => JsonSerializer.Serialize(double.Parse($"{digits}e{power}"))),
        Gen.Int[0, Oddities.Length - 1].Select(index => Oddities[index]));

    private static readonly Gen<string> Table = Gen.Select(Gen.Int[0, 300], Number).Array[0, 400]
        .Select(cells => $"[{string.Join(',', cells.Select(cell => $"{{\"c{cell.Item1}\":{cell.Item2}}}"))}]");

    [Theory]
    [InlineData(false, false, true)]
    [InlineData(true, false, false)]
    [InlineData(false, true, false)]
    public void The_flags_of_a_basis_come_back_although_the_usual_ones_are_left_out(bool cracked, bool screening, bool ofStoredDetail)
    {
        var detail = new DetailVersion("quay", "weld", "abc", 1970, RenewedYear: null, cracked, screening);

        var json = Json.Write(new StandingBasis([detail], [], ofStoredDetail));

        var read = Json.Read<StandingBasis>(json);
        Assert.Equal((detail, ofStoredDetail), (read.Details.Single(), read.OfStoredDetail));
        Assert.Equal(
            (cracked, screening, !ofStoredDetail), (json.Contains("cracked"), json.Contains("screening"), json.Contains("ofStoredDetail")));
    }

    [Fact]
    public void Every_character_comes_back_with_any_pattern_or_none() => Gen.Select(Table, Table.Null()).Sample(
        (json, other) =>
        {
            var pattern = other is null ? null : ResultPattern.Of("", other, default);
            Assert.Equal(json, (StoredResult.Of("", json, pattern) with { Pattern = pattern }).ReadJson());
        },
        seed: "0N0XIzNsQ0O2",
        iter: 200);

    /// <summary>
    /// The form must never change. These bytes were put together from its description: a frame with one raw block (RFC 8878), the text with
    /// two marks, and the column "b" as first differences. The code of 1.5 is 295 × 900,000 + 150,000, and that of 1.49999 is one less.
    /// </summary>
    [Fact]
    public void The_first_stored_form_is_read()
    {
        byte[] plain = [13, .. "{\"b\":["u8, 1, 0, (byte)',', 1, 0, .. "]}"u8, 1, (byte)'b', 2, 1, 0xA0, 0xFD, 0xAB, 0xFD, 0x01, 1];
        byte[] packed = [1, 0x28, 0xB5, 0x2F, 0xFD, 0x20, (byte)plain.Length, (byte)((plain.Length << 3) | 1), 0, 0, .. plain];

        Assert.Equal("""{"b":[1.5,1.49999]}""", new StoredResult("") { Packed = packed }.ReadJson());
    }

    [Fact]
    public async Task A_schedules_results_are_small_outlive_the_first_and_are_not_written_again_for_the_same_data()
    {
        await using var service = await TestService.StartAsync(settings: "Retention:RunDays=0");
        await using var scope = service.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<BridgeDb>();
        var api = service.Api;
        async Task RunAsync() => await api.EndOfAsync((await api.PostAsync("schedules/s/run")).Expect(202));
        (await api.PutAsync("schedules/s", """{"cron": "0 0 29 2 *"}""")).Expect(201);
        foreach (var rangeMpa in new[] { 30, 30.01 })
        {
            await api.PutBridgeAsync("b", Detail(rangeMpa), Detail(rangeMpa + 5));
            await RunAsync();
        }

        // A row's xmin is the transaction that last wrote it.
        const string Written = """
            SELECT string_agg(xmin::text, ' ' ORDER BY xmin::text) FROM (
                SELECT xmin FROM analyses UNION ALL SELECT xmin FROM results UNION ALL SELECT xmin FROM standings
                UNION ALL SELECT xmin FROM history UNION ALL SELECT xmin FROM details UNION ALL SELECT xmin FROM changes) every
            """;
        var before = await TestPostgres.ScalarAsync(service.ConnectionString, Written);
        await RunAsync();
        Assert.Equal(before, await TestPostgres.ScalarAsync(service.ConnectionString, Written));

        var retention = ActivatorUtilities.CreateInstance<Retention>(scope.ServiceProvider);
        await retention.RunAsync(default);
        var listed = Assert.Single(await api.ListAsync("analyses?detailId=d0"));
        var result = await api.ReadAsync($"analyses/{listed["id"]}/result");
        Assert.Equal(Beta(30.01, 41), (double)result["present"]!["beta"]!, 1e-4);
        Assert.True(JsonNode.DeepEquals(listed["request"], (await api.ReadAsync($"analyses/{listed["id"]}"))["request"]));
        Assert.All(await db.Results.AsNoTracking().ToListAsync(), stored => Assert.InRange(stored.Packed!.Length, 1, 1000));
        var posted = await api.AnalyseAsync(listed["request"]!.ToJsonString());
        Assert.Equal(result["byYear"]!.ToJsonString(), posted["byYear"]!.ToJsonString());

        await db.Analyses.ExecuteDeleteAsync();
        await retention.RunAsync(default);
        Assert.Empty(db.ResultPatterns);
    }
}
