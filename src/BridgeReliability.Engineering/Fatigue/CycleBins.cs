namespace BridgeReliability.Engineering.Fatigue;

/// <summary>
/// Any number of cycles in bounded memory. Each narrow band of ranges keeps its count and the exact sums of its third and fifth
/// powers, so all that is lost is on which side of a knee or cut-off a range lies when it is within 0.1 % of it.
/// </summary>
public sealed class CycleBins
{
    private const int FinestBits = 10;
    private const int MantissaBits = 52;

    private readonly int lowestFineOctave;

    /// <param name="smallMpa">Ranges below this hardly matter beside the others, and share ever wider bands.</param>
    public CycleBins(double smallMpa) => lowestFineOctave = (int)(BitConverter.DoubleToInt64Bits(smallMpa) >> MantissaBits);

    public double MaxRangeMpa { get; set; }

    /// <summary>The bands of each binary exponent of the range; null where there has been no cycle.</summary>
    public Bin[]?[] Octaves { get; } = new Bin[2048][];

    /// <param name="rangesMpa">Each above 0.</param>
    public void Add(ReadOnlySpan<double> rangesMpa, double count)
    {
        var largestMpa = MaxRangeMpa;
        foreach (var rangeMpa in rangesMpa)
        {
            var bits = BitConverter.DoubleToInt64Bits(rangeMpa);
            var octave = (int)(bits >> MantissaBits);
            var bins = Octaves[octave] ??= new Bin[1 << Math.Clamp(FinestBits + (2 * (octave - lowestFineOctave)), 2, FinestBits)];
            ref var bin = ref bins[((bits & ((1L << MantissaBits) - 1)) * bins.Length) >> MantissaBits];
            var cubes = count * rangeMpa * rangeMpa * rangeMpa;
            bin += new Bin(count, cubes, cubes * rangeMpa * rangeMpa);
            largestMpa = double.MaxNative(largestMpa, rangeMpa);
        }

        MaxRangeMpa = largestMpa;
    }

    public DiscreteSpectrum ToSpectrum()
    {
        var used = Octaves.OfType<Bin[]>().ToList();
        var groups = new CycleGroup[used.Sum(bins => bins.Count(bin => bin.Cycles > 0))];
        var count = 0;
        foreach (var bins in used)
        {
            foreach (var bin in bins)
            {
                if (bin.Cycles > 0)
                {
                    groups[count++] = bin.ToGroup();
                }
            }
        }

        return new(MaxRangeMpa, groups);
    }

    public readonly record struct Bin(double Cycles, double Cubes, double FifthPowers)
    {
        public static Bin operator +(Bin a, Bin b) => new(a.Cycles + b.Cycles, a.Cubes + b.Cubes, a.FifthPowers + b.FifthPowers);

        internal CycleGroup ToGroup()
        {
            // In a narrow band the two power means are so close that the binomial series gives the fifth root to the last digit.
            var rangeMpa = Math.Cbrt(Cubes / Cycles);
            var excess = (FifthPowers / (Cubes * rangeMpa * rangeMpa)) - 1;
            var fifthMpa = Math.Abs(excess) < 1e-5
                ? rangeMpa * (1 + (excess * (0.2 - (0.08 * excess))))
                : Math.Pow(FifthPowers / Cycles, 0.2);
            return new(rangeMpa, Cycles, fifthMpa);
        }
    }
}
