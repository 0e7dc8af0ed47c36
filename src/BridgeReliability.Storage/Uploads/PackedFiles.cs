using Microsoft.Win32.SafeHandles;

namespace BridgeReliability.Storage.Uploads;

/// <summary>
/// The files of an upload, hashed and compressed on another thread while they are being read, and held until they are kept.
/// </summary>
internal sealed class PackedFiles : IDisposable
{
    private readonly List<(string Sha256, List<(long Position, int Length)> Parts)> files = [];
    private readonly FileStream spool = TemporaryFile.Create();

    /// <summary>Gives the file's SHA-256. It may be read meanwhile, but not closed.</summary>
    public Task<string> AddAsync(FileStream content, CancellationToken cancellation)
    {
        content.Flush();
        var handle = new SafeFileHandle(content.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return Task.Run(
            () =>
            {
                using var ownView = new FileStream(handle, FileAccess.Read, bufferSize: 1 << 16);
                var sha256 = OriginalFiles.Sha256Of(ownView);
                files.Add((sha256, [.. OriginalFiles.Pack(ownView, cancellation).Select(Hold)]));
                return sha256;
            },
            CancellationToken.None);
    }

    public void KeepIn(OriginalFiles originals, CancellationToken cancellation) =>
        files.ForEach(file => originals.Keep(file.Sha256, file.Parts.Select(ReadBack), cancellation));

    public void Dispose() => spool.Dispose();

    private (long Position, int Length) Hold(byte[] part)
    {
        spool.Write(part);
        return (spool.Position - part.Length, part.Length);
    }

    private byte[] ReadBack((long Position, int Length) held)
    {
        var part = new byte[held.Length];
        spool.Position = held.Position;
        spool.ReadExactly(part);
        return part;
    }
}
