using System.Runtime.InteropServices;

namespace BridgeReliability.Host.Work.Analyses;

/// <param name="Outcomes">Null while they are being drawn.</param>
internal sealed record BlockRange(long First, long End, List<double[]>? Outcomes = null);

/// <summary>
/// One run of sampling, which processes share by claiming ranges of its blocks in the table <c>sampled_blocks</c>. Each block has its own
/// random sequence, so it does not matter who draws it.
/// </summary>
/// <param name="number">Counts the runs of the analysis.</param>
/// <param name="firstOutcome">That of block 0.</param>
internal sealed class SamplingRun(
    string analysisId, int number, long count, double[] firstOutcome, Func<long, long, IEnumerable<double[]>> draw, NpgsqlDataSource source)
{
    /// <summary>The work in one claim: enough to hide the cost of claiming, and little enough to end together.</summary>
    public const double ClaimSeconds = 0.25;

    private long claimBlocks = 1;

    /// <summary>A process that has other code, or that rounds otherwise, gets another key, and so adds nothing to this run.</summary>
    public string Key { get; } =
        Sha256.Of($"{analysisId} {AcceptedAnalysis.EngineVersion} {number} {count} {string.Join(' ', firstOutcome)}");

    /// <summary>
    /// Lets the blocks from this one on be claimed. The row of the blocks before it stands for as long as the run is open.
    /// </summary>
    public void Open(long firstFree)
    {
        Close();
        Run("INSERT INTO sampled_blocks VALUES ($1, 0, $2, NULL, now()) ON CONFLICT DO NOTHING", firstFree);
    }

    /// <summary>Returns the number of claims that were left.</summary>
    public int Close()
    {
        using var delete = Command("DELETE FROM sampled_blocks WHERE key = $1", []);
        return delete.ExecuteNonQuery();
    }

    /// <summary>Claims the next blocks and draws them. Null if none is left, or the run is closed.</summary>
    public BlockRange? DrawNext()
    {
        // Two that claim at once would both begin at one block. The later then changes nothing, and tries again.
        const string Claim = """
            WITH free AS (SELECT max(end_block) AS first FROM sampled_blocks WHERE key = $1
                HAVING min(first_block) = 0 AND max(end_block) < $2),
            claim AS (INSERT INTO sampled_blocks SELECT $1, first, least(first + $3, $2), NULL, now() FROM free
                ON CONFLICT DO NOTHING RETURNING first_block)
            SELECT coalesce((SELECT first_block FROM claim), 0) FROM free
            """;
        long? claimed;
        while ((claimed = Run(Claim, count, claimBlocks) as long?) == 0)
        {
        }

        if (claimed is not { } first)
        {
            return null;
        }

        var clock = Stopwatch.StartNew();
        List<double[]> outcomes = [.. draw(first, Math.Min(first + claimBlocks, count))];
        claimBlocks = (long)Math.Clamp(claimBlocks * ClaimSeconds / clock.Elapsed.TotalSeconds, 1, 8 * claimBlocks);
        return new(first, first + outcomes.Count, outcomes);
    }

    public void Deliver(BlockRange range) => Run(
        "UPDATE sampled_blocks SET outcomes = $3 WHERE key = $1 AND first_block = $2",
        range.First,
        MemoryMarshal.AsBytes<double>([.. (range.Outcomes ?? []).SelectMany(outcome => outcome)]).ToArray());

    /// <summary>The claim that begins at a block, if there is one. The claims before it have been used, and are deleted.</summary>
    public BlockRange? Find(long first)
    {
        using var query = Command(
            """
            WITH used AS (DELETE FROM sampled_blocks WHERE key = $1 AND first_block > 0 AND end_block < $2)
            SELECT end_block, outcomes FROM sampled_blocks WHERE key = $1 AND first_block = $2
            """,
            [first]);
        using var row = query.ExecuteReader();
        return !row.Read() ? null : new(
            first,
            row.GetInt64(0),
            row[1] is byte[] bytes ? [.. MemoryMarshal.Cast<byte, double>(bytes).ToArray().Chunk(firstOutcome.Length)] : null);
    }

    private object? Run(string sql, params object[] values)
    {
        using var command = Command(sql, values);
        return command.ExecuteScalar();
    }

    private NpgsqlCommand Command(string sql, object[] values)
    {
        var command = source.CreateCommand(sql);
        command.Parameters.AddRange(values.Prepend(Key).Select(value => new NpgsqlParameter { Value = value }).ToArray());
        return command;
    }
}
