using System.Buffers;
using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using ZstdSharp;

namespace BridgeReliability.Storage.Chunks;

/// <summary>
/// The stored form of vehicles of one day, described in docs/datasets.md: a version byte and a Zstandard frame of columns.
/// Each column is split into its four byte planes, because the high bytes hardly vary and then cost almost nothing.
/// </summary>
internal static class ChunkCodec
{
    private const byte Version = 1;
    private const int HeaderBytes = 3 * sizeof(int);
    private const int VehicleColumns = 5;

    private static readonly ThreadLocal<Compressor> Compressors = new(() => new Compressor());
    private static readonly ThreadLocal<Decompressor> Decompressors = new(() => new Decompressor());

    /// <summary>Writes the uncompressed form, which is the same for the same vehicles and so is what gets hashed.</summary>
    public static void WriteColumns(PackedVehicles vehicles, IBufferWriter<byte> output)
    {
        var count = vehicles.Count;
        var axles = (vehicles.Length - (count * PackedVehicle.WordsFor(0))) / 2;
        var layout = new Layout(count, axles);
        var values = ArrayPool<int>.Shared.Rent(layout.Values);
        for (int i = 0, word = 0, axle = 0, previousMs = 0; i < count; i++)
        {
            var vehicle = vehicles.At(word);
            values[i] = vehicle.MsOfDay - previousMs;
            for (var column = 1; column < VehicleColumns; column++)
            {
                values[(column * count) + i] = vehicle.Words[column + 1];
            }

            vehicle.Loads.CopyTo(values.AsSpan(layout.Loads + axle));
            vehicle.Spacings.CopyTo(values.AsSpan(layout.Spacings + axle - i));
            word = word + vehicle.Words.Length;
            axle = axle + vehicle.Axles;
            previousMs = vehicle.MsOfDay;
        }

        var bytes = output.GetSpan(HeaderBytes + (4 * layout.Values));
        BinaryPrimitives.WriteInt32LittleEndian(bytes, vehicles.At(0).Day);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], count);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], axles);
        foreach (var (start, length) in layout.Columns)
        {
            SplitPlanes(values.AsSpan(start, length), bytes[(HeaderBytes + (4 * start))..]);
        }

        output.Advance(HeaderBytes + (4 * layout.Values));
        ArrayPool<int>.Shared.Return(values);
    }

    public static byte[] Compress(ReadOnlySpan<byte> columns) => Compress(columns, level: 1);

    /// <summary>For vehicles that stay in memory: half as large again, and several times quicker to make and to read.</summary>
    public static byte[] CompressLightly(ReadOnlySpan<byte> columns) => Compress(columns, level: -1);

    /// <param name="areNew">Whether their origin is to say that they are arriving, and not that they are stored.</param>
    public static void Decode(ReadOnlySpan<byte> chunk, PackedVehicles vehicles, bool areNew)
    {
        var (day, layout, values) = ReadColumns(chunk);
        var count = layout.Count;
        vehicles.Clear();
        for (int i = 0, axle = 0, msOfDay = 0; i < count; i++)
        {
            var axles = values[(2 * count) + i];
            var words = vehicles.Extend(1, PackedVehicle.WordsFor(axles));
            words.Clear();
            words[^PackedVehicle.OriginWords] = areNew ? 1 : 0;
            words[0] = day;
            words[1] = msOfDay += values[i];
            for (var column = 1; column < VehicleColumns; column++)
            {
                words[column + 1] = values[(column * count) + i];
            }

            values.AsSpan(layout.Loads + axle, axles).CopyTo(words[PackedVehicle.HeadWords..]);
            values.AsSpan(layout.Spacings + axle - i, axles - 1).CopyTo(words[(PackedVehicle.HeadWords + axles)..]);
            axle += axles;
        }

        ArrayPool<int>.Shared.Return(values);
    }

    /// <summary>
    /// Adds the chunk's vehicles within the window to a batch. Every analysis reads through here, so it skips the packed form.
    /// </summary>
    public static void Decode(ReadOnlySpan<byte> chunk, TimeWindow window, VehicleBatch batch)
    {
        var (day, layout, values) = ReadColumns(chunk);
        var count = layout.Count;
        var speeds = layout.Loads - count;
        var numbers = ArrayPool<double>.Shared.Rent(layout.Values - speeds);
        var measured = numbers.AsSpan(0, layout.Values - speeds);
        TensorPrimitives.ConvertChecked<int, double>(values.AsSpan(speeds, measured.Length), measured);
        TensorPrimitives.Divide(measured, PackedVehicle.Steps, measured);
        var timeMs = day * Units.MsPerDay;
        for (int i = 0, axle = 0; i < count && (timeMs += values[i]) < window.ToMs; i++)
        {
            var axles = values[(2 * count) + i];
            if (timeMs >= window.FromMs)
            {
                batch.Add(new Vehicle
                {
                    TimeMs = timeMs,
                    Lane = values[count + i],
                    Missing = (MissingParts)values[(3 * count) + i],
                    SpeedMps = measured[i],
                    AxleLoadsKn = measured.Slice(count + axle, axles),
                    SpacingsM = measured.Slice(count + layout.Axles + axle - i, axles - 1),
                });
            }

            axle += axles;
        }

        ArrayPool<double>.Shared.Return(numbers);
        ArrayPool<int>.Shared.Return(values);
    }

    private static byte[] Compress(ReadOnlySpan<byte> columns, int level)
    {
        var compressor = Compressors.Value!;
        compressor.Level = level;
        var room = ArrayPool<byte>.Shared.Rent(Compressor.GetCompressBound(columns.Length));
        byte[] chunk = [Version, .. room.AsSpan(0, compressor.Wrap(columns, room))];
        ArrayPool<byte>.Shared.Return(room);
        return chunk;
    }

    /// <returns>The values in an array that the caller gives back to the pool.</returns>
    private static (int Day, Layout Layout, int[] Values) ReadColumns(ReadOnlySpan<byte> chunk)
    {
        if (chunk[0] != Version)
        {
            throw new InvalidDataException($"These vehicles are stored in format {chunk[0]}, which needs a later version of the product.");
        }

        var bytes = ArrayPool<byte>.Shared.Rent((int)Decompressor.GetDecompressedSize(chunk[1..]));
        Decompressors.Value!.Unwrap(chunk[1..], bytes);
        var day = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        var layout = new Layout(
            BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4)), BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(8)));
        var values = ArrayPool<int>.Shared.Rent(layout.Values);
        foreach (var (start, length) in layout.Columns)
        {
            JoinPlanes(bytes.AsSpan(HeaderBytes + (4 * start)), values.AsSpan(start, length));
        }

        ArrayPool<byte>.Shared.Return(bytes);
        return (day, layout, values);
    }

    private static void SplitPlanes(ReadOnlySpan<int> values, Span<byte> planes)
    {
        for (var plane = 0; plane < 4; plane++)
        {
            var bytes = planes.Slice(plane * values.Length, values.Length);
            var shift = 8 * plane;
            var i = 0;
            for (; i <= bytes.Length - Vector128<byte>.Count; i += Vector128<byte>.Count)
            {
                Vector128.Narrow(Eight(values[i..], shift), Eight(values[(i + 8)..], shift)).AsByte().CopyTo(bytes[i..]);
            }

            for (; i < bytes.Length; i++)
            {
                bytes[i] = (byte)(values[i] >> shift);
            }
        }

        static Vector128<short> Eight(ReadOnlySpan<int> values, int shift) =>
            Vector128.Narrow(Vector128.Create(values) >> shift, Vector128.Create(values[4..]) >> shift);
    }

    private static void JoinPlanes(ReadOnlySpan<byte> planes, Span<int> values)
    {
        var count = values.Length;
        var i = 0;
        for (; i <= count - Vector128<byte>.Count; i += Vector128<byte>.Count)
        {
            var (lowA, lowB) = Pair(planes[i..], planes[(count + i)..]);
            var (highA, highB) = Pair(planes[((2 * count) + i)..], planes[((3 * count) + i)..]);
            Store(lowA, highA, values[i..]);
            Store(lowB, highB, values[(i + 8)..]);
        }

        for (; i < count; i++)
        {
            values[i] = planes[i] | (planes[count + i] << 8) | (planes[(2 * count) + i] << 16) | (planes[(3 * count) + i] << 24);
        }

        static (Vector128<ushort>, Vector128<ushort>) Pair(ReadOnlySpan<byte> lower, ReadOnlySpan<byte> upper)
        {
            var low = Vector128.Widen(Vector128.Create(lower));
            var high = Vector128.Widen(Vector128.Create(upper));
            return (low.Lower | (high.Lower << 8), low.Upper | (high.Upper << 8));
        }

        static void Store(Vector128<ushort> low, Vector128<ushort> high, Span<int> eight)
        {
            (Vector128.WidenLower(low) | (Vector128.WidenLower(high) << 16)).AsInt32().CopyTo(eight);
            (Vector128.WidenUpper(low) | (Vector128.WidenUpper(high) << 16)).AsInt32().CopyTo(eight[4..]);
        }
    }

    /// <summary>Where the columns start: time steps, lanes, axles, missing parts and speeds, then all loads, then all spacings.</summary>
    private readonly record struct Layout(int Count, int Axles)
    {
        public int Loads => VehicleColumns * Count;

        public int Spacings => Loads + Axles;

        public int Values => Spacings + Axles - Count;

        public (int Start, int Length)[] Columns =>
        [
            (0, Count), (Count, Count), (2 * Count, Count), (3 * Count, Count), (4 * Count, Count),
            (Loads, Axles), (Spacings, Axles - Count),
        ];
    }
}
