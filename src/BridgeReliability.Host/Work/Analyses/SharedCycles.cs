using ZstdSharp;

namespace BridgeReliability.Host.Work.Analyses;

internal sealed class SharedCycles(NpgsqlDataSource source, DbContextOptions<BridgeDb> database) : ICycleStore
{
    public byte[]? Find(string key)
    {
        // Every detail of a reassessment asks this, and a context would cost more than the query.
        using var query = source.CreateCommand("SELECT counts FROM cycle_counts WHERE key = $1");
        query.Parameters.AddWithValue(key);
        if (query.ExecuteScalar() is not byte[] stored)
        {
            return null;
        }

        using var zstd = new Decompressor();
        var counts = new byte[Decompressor.GetDecompressedSize(stored)];
        zstd.Unwrap(stored, counts, offset: 0);
        return counts;
    }

    public void Save(string key, byte[] counts)
    {
        using var db = new BridgeDb(database);
        using var zstd = new Compressor(level: 1);
        db.Database.ExecuteSql($"""
            INSERT INTO cycle_counts (key, counts, saved_at) VALUES ({key}, {zstd.Wrap(counts).ToArray()}, now())
            ON CONFLICT (key) DO UPDATE SET counts = excluded.counts, saved_at = now()
            """);
    }
}
