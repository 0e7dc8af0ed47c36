using System.Numerics;
using ZstdSharp;

namespace BridgeReliability.Storage.Results;

/// <summary>
/// The stored form of a result, from which every character of its JSON comes back: a version byte and Zstandard frames of its
/// <see cref="ResultParts"/>. It may refer to a pattern, which is an earlier result of the same detail. The text is then nearly the same,
/// and the numbers differ by little, and by an amount that changes smoothly down a column.
/// </summary>
internal static class ResultCodec
{
    private const byte Version = 1;
    private const int MaxOrder = 5;

    [field: ThreadStatic]
    private static Compressor Compressor => field ??= new(level: 3);

    [field: ThreadStatic]
    private static Decompressor Decompressor => field ??= new();

    /// <param name="pattern">The stored form of a result that has none itself.</param>
    public static byte[] Pack(string json, byte[]? pattern)
    {
        var plainPattern = pattern is null ? null : Decompress(pattern, dictionary: null);
        Compressor.LoadDictionary(plainPattern);
        var parts = ResultParts.Of(json);
        var plain = Write(parts, ReadPattern(plainPattern));

        // Text and numbers use different bytes, so each is smaller in a frame of its own.
        return [Version, .. Compressor.Wrap(plain.AsSpan(0, parts.Text.Length)), .. Compressor.Wrap(plain.AsSpan(parts.Text.Length))];
    }

    public static string Unpack(byte[] packed, byte[]? pattern)
    {
        var plainPattern = pattern is null ? null : Decompress(pattern, dictionary: null);
        return Read(Decompress(packed, plainPattern), ReadPattern(plainPattern)).ToJson();
    }

    private static ResultParts ReadPattern(byte[]? plain) => plain is null ? ResultParts.None : Read(plain, ResultParts.None);

    private static byte[] Decompress(byte[] packed, byte[]? dictionary)
    {
        if (packed[0] != Version)
        {
            throw new InvalidDataException($"This result is stored in format {packed[0]}, which needs a later version of the product.");
        }

        Decompressor.LoadDictionary(dictionary);
        var plain = new byte[Decompressor.GetDecompressedSize(packed.AsSpan(1))];
        Decompressor.Unwrap(packed.AsSpan(1), plain);
        return plain;
    }

    /// <summary>The text, and for each column its name, its length, an order, and the differences of that order, with signs last.</summary>
    private static byte[] Write(ResultParts parts, ResultParts pattern)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write7BitEncodedInt(parts.Text.Length);
        writer.Write(parts.Text);
        foreach (var (name, column) in parts.Columns)
        {
            var values = column.ToArray();
            Add(values, pattern.Column(name), sign: -1);
            var order = Flatten(ref values);
            writer.Write(name);
            writer.Write7BitEncodedInt(values.Length);
            writer.Write7BitEncodedInt(order);
            Array.ForEach(values, value => writer.Write7BitEncodedInt64((value << 1) ^ (value >> 63)));
        }

        return bytes.ToArray();
    }

    private static ResultParts Read(byte[] plain, ResultParts pattern)
    {
        using var reader = new BinaryReader(new MemoryStream(plain));
        var parts = new ResultParts(reader.ReadBytes(reader.Read7BitEncodedInt()), []);
        while (reader.BaseStream.Position < plain.Length)
        {
            var name = reader.ReadString();
            var values = new long[reader.Read7BitEncodedInt()];
            var order = reader.Read7BitEncodedInt();
            for (var row = 0; row < values.Length; row++)
            {
                var folded = reader.Read7BitEncodedInt64();
                values[row] = (folded >>> 1) ^ -(folded & 1);
            }

            for (; order > 0; order--)
            {
                for (var row = order; row < values.Length; row++)
                {
                    values[row] += values[row - 1];
                }
            }

            Add(values, pattern.Column(name), sign: 1);
            parts.Columns.Add(name, [.. values]);
        }

        return parts;
    }

    private static void Add(long[] values, ReadOnlySpan<long> pattern, int sign)
    {
        for (var row = 0; row < Math.Min(values.Length, pattern.Length); row++)
        {
            values[row] += sign * pattern[row];
        }
    }

    /// <summary>Takes differences for as long as that makes the values smaller, and returns how often it did.</summary>
    private static int Flatten(ref long[] values)
    {
        for (var order = 0; order < MaxOrder; order++)
        {
            var differences = values.ToArray();
            for (var row = order + 1; row < values.Length; row++)
            {
                differences[row] -= values[row - 1];
            }

            if (Bits(differences) >= Bits(values))
            {
                return order;
            }

            values = differences;
        }

        return MaxOrder;
    }

    private static int Bits(long[] values)
    {
        var bits = 0;
        foreach (var value in values)
        {
            bits += 64 - BitOperations.LeadingZeroCount((ulong)(value ^ (value >> 63)));
        }

        return bits;
    }
}
