namespace BridgeReliability.Storage.Chunks;

/// <summary>
/// A vehicle as whole numbers: day, millisecond of the day, lane, axles, missing parts, speed, loads, spacings, and last its
/// <see cref="VehicleOrigin"/>. Comparing the words in turn orders vehicles by time, and puts duplicates side by side, oldest first.
/// </summary>
internal readonly ref struct PackedVehicle
{
    public const int HeadWords = 6;
    public const int MaxWords = HeadWords + (2 * VehicleChecks.MaxAxles) - 1 + OriginWords;

    /// <summary>Steps in a kN, a metre and a m/s: far finer than any station measures, and exact for values with four decimals.</summary>
    public const double Steps = 10_000;

    public const int OriginWords = 3;

    /// <param name="words">Starts with the vehicle, and may go on past it.</param>
    public PackedVehicle(ReadOnlySpan<int> words) => Words = words[..WordsFor(words[3])];

    public ReadOnlySpan<int> Words { get; }

    /// <summary>Days since 1970, in UTC.</summary>
    public int Day => Words[0];

    public int MsOfDay => Words[1];

    public long TimeMs => (Day * Units.MsPerDay) + MsOfDay;

    public int Lane => Words[2];

    public int Axles => Words[3];

    public MissingParts Missing => (MissingParts)Words[4];

    public int Speed => Words[5];

    public ReadOnlySpan<int> Loads => Words.Slice(HeadWords, Axles);

    public ReadOnlySpan<int> Spacings => Words.Slice(HeadWords + Axles, Axles - 1);

    /// <summary>All that was measured. Two records with the same are one vehicle.</summary>
    public ReadOnlySpan<int> Identity => Words[..^OriginWords];

    public VehicleOrigin Origin => new(Words[^3], Words[^2], Words[^1]);

    public static int WordsFor(int axles) => HeadWords + (2 * axles) - 1 + OriginWords;

    public static int DayOf(long timeMs) => (int)Math.Floor(timeMs / (double)Units.MsPerDay);

    public static PackedVehicle Pack(in Vehicle vehicle, VehicleOrigin origin, Span<int> words)
    {
        var axles = vehicle.AxleLoadsKn.Length;
        var spaced = (vehicle.Missing & MissingParts.Spacings) == 0;
        words = words[..WordsFor(axles)];
        words[0] = DayOf(vehicle.TimeMs);
        words[1] = (int)(vehicle.TimeMs - (words[0] * Units.MsPerDay));
        words[2] = vehicle.Lane;
        words[3] = axles;
        words[4] = (int)vehicle.Missing;
        words[5] = (vehicle.Missing & MissingParts.Speed) == 0 ? Quantise(vehicle.SpeedMps) : 0;
        for (var i = 0; i < axles; i++)
        {
            words[HeadWords + i] = Quantise(vehicle.AxleLoadsKn[i]);
        }

        for (var i = 0; i < axles - 1; i++)
        {
            words[HeadWords + axles + i] = spaced ? Quantise(vehicle.SpacingsM[i]) : 0;
        }

        words[^3] = origin.File;
        words[^2] = origin.Line;
        words[^1] = origin.Doubts;
        return new(words);
    }

    /// <param name="numbers">Room for the loads and spacings, which the vehicle is a view on.</param>
    public Vehicle Unpack(Span<double> numbers)
    {
        var packed = Identity[HeadWords..];
        for (var i = 0; i < packed.Length; i++)
        {
            numbers[i] = packed[i] / Steps;
        }

        return new()
        {
            TimeMs = TimeMs,
            Lane = Lane,
            SpeedMps = Speed / Steps,
            AxleLoadsKn = numbers[..Axles],
            SpacingsM = numbers.Slice(Axles, Axles - 1),
            Missing = Missing,
        };
    }

    // What was positive stays positive, or an exported vehicle would be rejected when it is read back.
    private static int Quantise(double value) => Math.Max(1, (int)Math.Round(value * Steps));
}

internal sealed class PackedVehicles
{
    private int[] words = new int[1024];

    public int Count { get; private set; }

    public int Length { get; private set; }

    public ReadOnlySpan<int> Words => words.AsSpan(0, Length);

    public PackedVehicle At(int word) => new(words.AsSpan(word));

    public void Add(PackedVehicle vehicle) => vehicle.Words.CopyTo(Extend(1, vehicle.Words.Length));

    /// <summary>Room for more vehicles, which the caller must fill to the last word.</summary>
    public Span<int> Extend(int vehicles, int length)
    {
        if (Length + length > words.Length)
        {
            var larger = GC.AllocateUninitializedArray<int>(Math.Max(Length + length, 4 * words.Length));
            Words.CopyTo(larger);
            words = larger;
        }

        Count += vehicles;
        Length += length;
        return words.AsSpan(Length - length, length);
    }

    public void Clear() => Count = Length = 0;
}
