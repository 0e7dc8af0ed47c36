using BridgeReliability.Engineering.Traffic.Statistics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// On which days of the week a record's cycles fell, in bands of ranges at most 3 % wide, and how those days scatter. Each day is
/// counted alone here, since a cycle of the whole record may close weeks after the vehicle that caused it. The weights of the days
/// change as a record grows, so they are applied only at the end, and stored counts stay good.
/// </summary>
public sealed class WeekdayCycles
{
    /// <summary>A band is a 32nd of an octave: the exponent of a range and the first five bits of its mantissa.</summary>
    private const int BandShift = 47;

    private const int BandsPerOctave = 32;
    private const int Bands = 11 * BandsPerOctave;

    /// <summary>With fewer degrees of freedom than this, the five working days are pooled as one kind of day.</summary>
    private const int MinRepeats = 5;

    private readonly long lowestBand;
    private readonly double lowestMpa;
    private readonly double highestMpa;

    /// <param name="smallMpa">Ranges below about a quarter of this share one band.</param>
    internal WeekdayCycles(double smallMpa)
    {
        var octave = (BitConverter.DoubleToInt64Bits(smallMpa) >> BandShift) / BandsPerOctave;
        lowestBand = Math.Clamp(octave - 2, 0, 2000) * BandsPerOctave;
        lowestMpa = BitConverter.Int64BitsToDouble(lowestBand << BandShift);
        highestMpa = BitConverter.Int64BitsToDouble((lowestBand + Bands - 1) << BandShift);
    }

    /// <summary>The cycles in each band, for one day of the week after another.</summary>
    public double[] Counts { get; } = new double[7 * Bands];

    /// <summary>The sum of cubed ranges on each day of the week.</summary>
    public double[] Cubes { get; } = new double[7];

    /// <summary>How that sum scatters among the days that were observed whole.</summary>
    public Moments[] WholeDayCubes { get; } = new Moments[7];

    internal void Add(WindowCycles day, int weekday, double observedShare, double noiseMpa)
    {
        var own = Counts.AsSpan(weekday * Bands, Bands);
        var sum = 0.0;
        foreach (var rangeMpa in day.RangesMpa)
        {
            own[Band(rangeMpa)]++;
            sum += rangeMpa * rangeMpa * rangeMpa;
        }

        foreach (var rangeMpa in day.HalvesMpa(noiseMpa))
        {
            own[Band(rangeMpa)] += 0.5;
            sum += 0.5 * rangeMpa * rangeMpa * rangeMpa;
        }

        Cubes[weekday] += sum;
        if (observedShare >= StationCalendar.MinObservedShare)
        {
            WholeDayCubes[weekday].Add(sum / observedShare);
        }
    }

    /// <summary>For a range, the cycles in a year for each one in the record: the mean factor of the days on which they fell.</summary>
    internal Func<double, double> YearFactors(TypicalWeek week)
    {
        var weekdays = Enumerable.Range(0, 7).Select(week.YearFactor).ToArray();
        var factors = new double[Bands];
        var used = new List<int>();
        for (var band = 0; band < Bands; band++)
        {
            var cycles = 0.0;
            for (var weekday = 0; weekday < 7; weekday++)
            {
                cycles += Counts[(weekday * Bands) + band];
                factors[band] += Counts[(weekday * Bands) + band] * weekdays[weekday];
            }

            if (cycles > 0)
            {
                factors[band] /= cycles;
                used.Add(band);
            }
        }

        // A range from one day's peak to another's trough may be one that no day had alone. It takes the nearest band that has any.
        return rangeMpa => factors[Band(rangeMpa)] is > 0 and var factor ? factor
            : used.Count > 0 ? factors[used.MinBy(band => Math.Abs(band - Band(rangeMpa)))]
            : weekdays.Average();
    }

    /// <summary>
    /// The variance of a year's sum of cubed ranges over its square, from the scatter among whole days of the same kind. A day's
    /// variance is taken in proportion to its mean, as for a quasi-Poisson count, so that all days share one estimate.
    /// </summary>
    internal double RelativeVariance(TypicalWeek week)
    {
        Moments[] kinds = WholeDayCubes.Sum(days => Math.Max(0, days.Count - 1)) >= MinRepeats
            ? WholeDayCubes
            : [WholeDayCubes[..HoursOfWeek.WorkingDays].Aggregate((a, b) => a + b), .. WholeDayCubes[HoursOfWeek.WorkingDays..]];
        var repeated = kinds.Where(days => days is { Count: > 1, Sum: > 0 }).ToList();
        if (repeated.Count == 0)
        {
            return 0;
        }

        var dispersion = repeated.Sum(days => (days.Count - 1) * days.Variance / days.Mean) / repeated.Sum(days => days.Count - 1);
        var means = Cubes.Zip(week.Days, (sum, days) => sum / days).ToList();
        return dispersion * means.Zip(week.Days, (mean, days) => mean / days).Sum() / Math.Pow(means.Sum(), 2);
    }

    /// <summary>The range is clamped, and not its band, because that needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Band(double rangeMpa)
    {
        var clampedMpa = double.MinNative(double.MaxNative(rangeMpa, lowestMpa), highestMpa);
        return (int)((BitConverter.DoubleToInt64Bits(clampedMpa) >> BandShift) - lowestBand);
    }
}
