using Microsoft.EntityFrameworkCore;

namespace BridgeReliability.Host.Tests.Analyses;

public sealed class SharedSamplingTests
{
    private const string LongRun = """
        {"type": "limit-state", "expression": "r - s", "solver": {"type": "monte-carlo", "samples": 200000000},
         "variables": {"r": {"type": "lognormal", "mean": 200, "sd": 20}, "s": {"type": "lognormal", "mean": 120, "sd": 20}}}
        """;

    [Fact]
    public async Task A_second_worker_draws_some_samples_and_a_dead_one_none_and_no_bit_changes()
    {
        await using var first = await TestService.StartAsync(settings: "Workers:Threads=1");
        var alone = await first.Api.AnalyseAsync(LongRun);
        await using var second = await TestService.StartAsync(database: first.ConnectionString);
        await using var db = new BridgeDb(first.Services.GetRequiredService<DbContextOptions<BridgeDb>>());

        // The first blocks go to a worker that never delivers. The analysis's own process, the only one that deletes, is held up until
        // another has delivered some.
        await db.Database.ExecuteSqlRawAsync("""
            CREATE TABLE delivered (first_block bigint);
            CREATE FUNCTION watch() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                IF TG_OP = 'INSERT' THEN INSERT INTO sampled_blocks VALUES (NEW.key, NEW.end_block, NEW.end_block + 7, NULL, now()); END IF;
                IF TG_OP = 'UPDATE' THEN INSERT INTO delivered VALUES (NEW.first_block); END IF;
                WHILE TG_OP = 'DELETE' AND EXISTS (SELECT FROM sampled_blocks) AND NOT EXISTS (SELECT FROM delivered) LOOP
                    PERFORM pg_sleep(0.05);
                END LOOP;
                RETURN NULL;
            END $$;
            CREATE TRIGGER die AFTER INSERT ON sampled_blocks FOR EACH ROW WHEN (NEW.first_block = 0) EXECUTE FUNCTION watch();
            CREATE TRIGGER note AFTER UPDATE ON sampled_blocks FOR EACH ROW EXECUTE FUNCTION watch();
            CREATE TRIGGER hold BEFORE DELETE ON sampled_blocks FOR EACH STATEMENT EXECUTE FUNCTION watch()
            """);

        Assert.Equal(alone.ToJsonString(), (await first.Api.AnalyseAsync(LongRun)).ToJsonString());
        Assert.NotEmpty(await db.Database.SqlQuery<long>($"SELECT first_block FROM delivered").ToListAsync());
    }
}
