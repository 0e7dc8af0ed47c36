using ZstdSharp;

namespace BridgeReliability.Storage.Uploads;

/// <summary>
/// The files that were sent to one dataset or series, compressed, so that they can be read again with other options. A file is known by
/// its SHA-256, so one that is sent twice is kept once. Memory does not grow with the file.
/// </summary>
public sealed class OriginalFiles
{
    private const int PartBytes = 4 << 20;

    /// <summary>So small a file takes only milliseconds to compress as tightly as can be.</summary>
    private const int SmallBytes = 64 << 10;

    private readonly BridgeDb db;
    private readonly long? datasetKey;
    private readonly long? seriesKey;

    private OriginalFiles(BridgeDb db, long? datasetKey, long? seriesKey)
    {
        this.db = db;
        this.datasetKey = datasetKey;
        this.seriesKey = seriesKey;
    }

    public static OriginalFiles OfDataset(BridgeDb db, long key) => new(db, key, seriesKey: null);

    public static OriginalFiles OfSeries(BridgeDb db, long key) => new(db, datasetKey: null, key);

    /// <summary>The SHA-256 of a seekable stream, in hexadecimal.</summary>
    public static string Sha256Of(Stream content)
    {
        content.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    /// <summary>A seekable stream as the parts in which it is kept.</summary>
    public static IEnumerable<byte[]> Pack(Stream content, CancellationToken cancellation)
    {
        using var compressor = new Compressor(level: content.Length <= SmallBytes ? 19 : 1);
        var buffer = new byte[Math.Min(PartBytes, content.Length)];
        var frame = new byte[Compressor.GetCompressBound(buffer.Length)];
        content.Position = 0;
        while (content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var length)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return frame[..compressor.Wrap(buffer.AsSpan(0, length), frame.AsSpan())];
        }
    }

    /// <summary>The caller holds the owner's lock and a transaction, and has saved the owner.</summary>
    /// <param name="parts">From <see cref="Pack"/>. Each is made while the one before it is being written.</param>
    public void Keep(string sha256, IEnumerable<byte[]> parts, CancellationToken cancellation)
    {
        if (PartsOf(sha256).Any())
        {
            return;
        }

        var writing = Task.CompletedTask;
        try
        {
            foreach (var data in parts)
            {
                writing.GetAwaiter().GetResult();
                writing = db.Database.ExecuteSqlAsync(
                    $"""
                    INSERT INTO original_parts (dataset_key, series_key, hash, data)
                    VALUES ({datasetKey}, {seriesKey}, {HashOf(sha256)}, {data})
                    """,
                    cancellation);
            }
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }
    }

    /// <summary>The file as it was sent, in a temporary file that the caller closes; null if it was not kept.</summary>
    public FileStream? Open(string sha256, CancellationToken cancellation)
    {
        var ids = PartsOf(sha256).Select(part => part.Id).OrderBy(id => id).ToList();
        if (ids.Count == 0)
        {
            return null;
        }

        using var decompressor = new Decompressor();
        var file = TemporaryFile.Create();
        try
        {
            foreach (var id in ids)
            {
                cancellation.ThrowIfCancellationRequested();
                var data = db.OriginalParts.Where(part => part.Id == id).Select(part => part.Data).SingleOrDefault()
                    ?? throw new NoAnswerException("The file was deleted while it was being read.");
                file.Write(decompressor.Unwrap(data));
            }

            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static Guid HashOf(string sha256) => Guid.ParseExact(sha256.AsSpan(0, 32), "N");

    private IQueryable<OriginalPart> PartsOf(string sha256)
    {
        var hash = HashOf(sha256);
        return db.OriginalParts.Where(part => part.Hash == hash && part.DatasetKey == datasetKey && part.SeriesKey == seriesKey);
    }
}
