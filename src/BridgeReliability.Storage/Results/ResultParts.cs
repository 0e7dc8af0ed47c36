using System.Buffers;
using System.Runtime.InteropServices;

namespace BridgeReliability.Storage.Results;

/// <summary>
/// A result's JSON, taken apart into its short numbers and the text around them. The numbers are in a column for each name of a field, and
/// each leaves a mark and the index of its column in the text.
/// </summary>
internal sealed record ResultParts(byte[] Text, OrderedDictionary<string, List<long>> Columns)
{
    /// <summary>JSON has no control character that is not escaped.</summary>
    private const byte Mark = 1;

    public static ResultParts None { get; } = new([], []);

    public static ResultParts Of(string result)
    {
        var json = Encoding.UTF8.GetBytes(result);
        var text = new ArrayBufferWriter<byte>(json.Length);
        var columns = new OrderedDictionary<string, List<long>>();
        var reader = new Utf8JsonReader(json);
        ReadOnlySpan<byte> name = [];
        var copied = 0;
        while (reader.Read())
        {
            name = reader.TokenType == JsonTokenType.PropertyName ? reader.ValueSpan : name;
            if (reader.TokenType == JsonTokenType.Number && ShortNumber.CodeOf(reader.ValueSpan) is { } code
                && IndexOf(Encoding.UTF8.GetString(name), columns) is { } index)
            {
                columns.GetAt(index).Value.Add(code);
                text.Write(json.AsSpan(copied..(int)reader.TokenStartIndex));
                text.Write([Mark, index]);
                copied = (int)reader.BytesConsumed;
            }
        }

        text.Write(json.AsSpan(copied));
        return new(text.WrittenSpan.ToArray(), columns);
    }

    /// <summary>The column of that name, or an empty one.</summary>
    public ReadOnlySpan<long> Column(string name) => CollectionsMarshal.AsSpan(Columns.GetValueOrDefault(name));

    public string ToJson()
    {
        var json = new ArrayBufferWriter<byte>(2 * Text.Length);
        var taken = new int[Columns.Count];
        Span<byte> room = stackalloc byte[32];
        ReadOnlySpan<byte> left = Text;
        for (int mark; (mark = left.IndexOf(Mark)) >= 0; left = left[(mark + 2)..])
        {
            var index = left[mark + 1];
            json.Write(left[..mark]);
            json.Write(ShortNumber.Write(Columns.GetAt(index).Value[taken[index]++], room));
        }

        json.Write(left);
        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    /// <summary>Adds the column if it is new. Null if there is no index left for it.</summary>
    private static byte? IndexOf(string name, OrderedDictionary<string, List<long>> columns)
    {
        if (!columns.TryGetValue(name, out _, out var index) && columns.Count <= byte.MaxValue)
        {
            columns.TryAdd(name, [], out index);
        }

        return index < 0 ? null : (byte)index;
    }
}
