using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace BridgeReliability.Host.Api.Http;

/// <summary>The files of a request, whole and on disk: its raw body, or each part of a multipart form.</summary>
internal sealed class ReceivedFiles(HttpContext http, int maxFiles = 1, long maxBytes = FileLimits.FileBytes) : IDisposable
{
    private readonly List<(string? Name, FileStream Content)> files = [];
    private readonly MediaTypeHeaderValue? type = http.Request.GetTypedHeaders().ContentType;
    private IDisposable? turn;

    public Task ReceiveAsync()
    {
        BodyLimit.Of(http).MaxRequestBodySize = maxBytes;
        return type?.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase) is true
            ? AddPartsAsync(type)
            : AddAsync(null, http.Request.Body);
    }

    /// <summary>Reads each file, given with its name if it has one. What a reader refuses then names the file.</summary>
    public void Read(Action<FileStream, string?> read)
    {
        foreach (var (name, content) in files)
        {
            try
            {
                read(content, name);
            }
            catch (UnreadableFileException fault) when (name is not null && !fault.TooLarge)
            {
                throw new InvalidInputException(fault.Place, $"In {name}: {fault.Message}");
            }
            catch (UnreadableFileException fault) when (type?.MediaType == "application/x-www-form-urlencoded" && IsOneLine(content))
            {
                throw new InvalidInputException(
                    fault.Place, $"{fault.Message} The body has no line ends: curl -d strips them, so use --data-binary.");
            }
        }
    }

    /// <summary>Receives and reads a route's one file. Its turn among the uploads lasts until this is disposed.</summary>
    public async Task<T> ReadOneAsync<T>(Func<Stream, T> read)
    {
        await ReceiveAsync();
        turn = await http.RequestServices.GetRequiredService<UploadTurns>().WaitAsync(http.RequestAborted);
        var all = new List<T>();
        await LongWork.RunAsync(() => Read((content, _) => all.Add(read(content))));
        return all.Single();
    }

    public void Dispose()
    {
        turn?.Dispose();
        files.ForEach(file => file.Content.Dispose());
    }

    private static bool IsOneLine(FileStream content)
    {
        Span<byte> head = stackalloc byte[4096];
        content.Position = 0;
        head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return !head.IsEmpty && !head.ContainsAny("\r\n\0"u8);
    }

    private async Task AddPartsAsync(MediaTypeHeaderValue multipart)
    {
        if (HeaderUtilities.RemoveQuotes(multipart.Boundary) is not { Length: > 0 and <= 200 } boundary)
        {
            throw new InvalidInputException(
                "file", "is sent as multipart, but the Content-Type has no usable boundary. Let the client set it.");
        }

        try
        {
            var parts = new MultipartReader(boundary.ToString(), http.Request.Body, bufferSize: 1 << 16);
            while (await parts.ReadNextSectionAsync(http.RequestAborted) is { } part)
            {
                await AddAsync(FileName(part), part.Body);
            }
        }
        catch (Exception fault) when (fault is InvalidDataException
            || fault.Message.StartsWith("Unexpected end of Stream", StringComparison.Ordinal))
        {
            throw new InvalidInputException("file", "is sent as multipart, but the form is malformed or cut short.");
        }

        if (files.Count == 0)
        {
            throw new InvalidInputException("file", "is missing: the form is empty.");
        }
    }

    private static string? FileName(MultipartSection part)
    {
        var disposition = part.GetContentDispositionHeader();
        var name = HeaderUtilities.RemoveQuotes(
            disposition?.FileNameStar is { Length: > 0 } encoded ? encoded : disposition?.FileName ?? "");
        if (name.Length == 0 && HeaderUtilities.RemoveQuotes(disposition?.Name ?? "").Value is { Length: > 0 } field && field != "file")
        {
            throw new InvalidInputException(field, "is a form field that holds no file. Give options in the query, as in ?loadUnit=kg.");
        }

        return name.Length == 0
            ? null
            : string.Concat(name.ToString().EnumerateRunes().Where(rune => !Rune.IsControl(rune)).Take(200));
    }

    private async Task AddAsync(string? name, Stream body)
    {
        if (files.Count == maxFiles)
        {
            throw ProblemException.TooLarge($"The form has too many files: this route takes {maxFiles} in one request.");
        }

        var content = TemporaryFile.Create();
        files.Add((name, content));
        await body.CopyToAsync(content, http.RequestAborted);
        content.Position = 0;
    }
}
