using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BridgeReliability.Formats.Vehicles;

/// <summary>A field of a station's record, by the letter that marks its place in a <see cref="RecordLayout"/>.</summary>
internal enum Field
{
    Type = 'T',
    Station = 'S',
    Direction = 'D',
    Lane = 'L',
    Year = 'y',
    Month = 'M',
    Day = 'd',
    Hour = 'H',
    Minute = 'm',
    Second = 's',
    Hundredths = 'f',
    Millisecond = 'F',
    Class = 'C',
    Speed = 'v',
    Gross = 'G',
    Axles = 'n',
    Load = 'w',
    Spacing = 'a',
}

/// <summary>Where a format of fixed width keeps each field, and in what units.</summary>
/// <param name="Start">Has a <see cref="Field"/>'s letter in each of its columns, and a dot in those that are not read.</param>
/// <param name="Axle">The same for the part that follows, once for each axle.</param>
internal record RecordLayout(string Start, string Axle, Unit Load, Unit Length)
{
    private readonly (int From, int To)[] places =
        [.. Enumerable.Range(0, 128).Select(letter =>
            ((Start + Axle).IndexOf((char)letter), (Start + Axle).LastIndexOf((char)letter) + 1))];

    public (int From, int To) Place(Field field, int axle = 0)
    {
        var (from, to) = places[(int)field];
        return (from + (axle * Axle.Length), to + (axle * Axle.Length));
    }

    /// <summary>Names the columns from one field to another, as in columns 5-18.</summary>
    public string Columns(Field first, Field? last = null, int axle = 0)
    {
        var from = Place(first, axle).From + 1;
        var to = Place(last ?? first, axle).To;
        return from == to ? $"column {from}" : $"columns {from}-{to}";
    }
}

/// <summary>One line of a station's file, read by its layout.</summary>
/// <param name="cells">Where the line has bars between its fields, each letter of the layout stands for one of these.</param>
internal readonly ref struct RecordLine(RecordLayout layout, ReadOnlySpan<char> line, ReadOnlySpan<Range> cells = default)
{
    private readonly ReadOnlySpan<char> line = line;
    private readonly ReadOnlySpan<Range> cells = cells;

    public int? this[Field field, int axle = 0]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ShortInteger(layout.Place(field, axle)) is >= 0 and var value ? value : Integer(field, axle);
    }

    public double? GrossKn => this[Field.Gross] * layout.Load.Size;

    public bool IsCutShort => layout.Place(Field.Load, (this[Field.Axles] ?? 1) - 1).To > (cells.IsEmpty ? line.Length : cells.Length);

    /// <summary>It is empty if the line stops short of the field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(Field field, int axle = 0)
    {
        var (from, to) = layout.Place(field, axle);
        return !cells.IsEmpty ? Cell(from) : from >= 0 && to <= line.Length ? line[from..to] : [];
    }

    /// <summary>Fills in the loads and spacings. It gives the first axle that cannot be read, if there is one.</summary>
    public int? ReadAxles(int axles, VehicleOutput output)
    {
        for (var axle = 0; axle < axles; axle++)
        {
            if (this[Field.Load, axle] is not { } load || (axle + 1 < axles ? this[Field.Spacing, axle] : 0) is not { } spacing)
            {
                return axle;
            }

            output.LoadsKn[axle] = load * layout.Load.Size;
            output.SpacingsM[axle] = spacing * layout.Length.Size;
        }

        return null;
    }

    private int? Integer(Field field, int axle) => Text(field, axle).AsInteger();

    /// <summary>
    /// Reads the usual field, a few blanks and then digits, in one vector: a loop would stumble over the varying number of blanks.
    /// It gives −1 for any other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ShortInteger((int From, int To) place)
    {
        const int Width = 8;
        if (!cells.IsEmpty || place.From < 0 || place.To < Width || place.To > line.Length || place.To - place.From > Width)
        {
            return -1;
        }

        var chars = Vector128.Create(MemoryMarshal.Cast<char, ushort>(line.Slice(place.To - Width, Width)));
        var isOwn = Vector128.GreaterThanOrEqual(Vector128<ushort>.Indices, Vector128.Create((ushort)(Width - place.To + place.From)));
        var digits = chars - Vector128.Create((ushort)'0');
        var isDigit = Vector128.LessThan(digits, Vector128.Create((ushort)10)) & isOwn;
        var digitBits = isDigit.ExtractMostSignificantBits();
        var otherBits = Vector128.AndNot(isOwn, Vector128.Equals(chars, Vector128.Create((ushort)' '))).ExtractMostSignificantBits();

        // All that is not blank must be digits, in one row up to the end.
        return digitBits == otherBits && digitBits + (digitBits & (0 - digitBits)) == 1 << Width
            ? (int)Vector128.Sum((Vector128.WidenLower(digits & isDigit) * Vector128.Create(10_000_000u, 1_000_000, 100_000, 10_000))
                + (Vector128.WidenUpper(digits & isDigit) * Vector128.Create(1000u, 100, 10, 1)))
            : -1;
    }

    private ReadOnlySpan<char> Cell(int index) => index < cells.Length ? line[cells[index]] : [];
}
