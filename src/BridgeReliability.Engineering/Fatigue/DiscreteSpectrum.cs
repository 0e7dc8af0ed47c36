namespace BridgeReliability.Engineering.Fatigue;

/// <summary>Cycles of one range, or of ranges so close that two power means describe them.</summary>
/// <param name="RangeMpa">The cube root of the mean cube of the ranges.</param>
/// <param name="FifthPowerRangeMpa">The fifth root of their mean fifth power.</param>
public readonly record struct CycleGroup(double RangeMpa, double Cycles, double FifthPowerRangeMpa)
{
    public CycleGroup(double rangeMpa, double cycles)
        : this(rangeMpa, cycles, rangeMpa)
    {
    }

    /// <summary>Exact for exponents 0, 3 and 5. For others the power mean is taken as linear in the exponent.</summary>
    public double PowerSum(double exponent)
    {
        var mpa = RangeMpa + ((FifthPowerRangeMpa - RangeMpa) * (exponent - 3) / 2);
        return Cycles * SnCurve.Power(mpa, exponent);
    }
}

public sealed class DiscreteSpectrum : CycleSpectrum
{
    private readonly CycleGroup[] groups;
    private readonly double[] rangesMpa;

    /// <summary>The sums of cycles, cubes and fifth powers, which an analysis asks for several times.</summary>
    private readonly PowerSum?[] usualPowers = new PowerSum?[6];

    /// <param name="groups">In any order. Those with no range or no cycles are dropped.</param>
    /// <param name="maxRangeMpa">The largest single range, where the groups only give means.</param>
    public DiscreteSpectrum(IEnumerable<CycleGroup> groups, double maxRangeMpa = 0)
        : this(maxRangeMpa, groups.ToArray())
    {
    }

    /// <param name="own">An array that nobody else keeps.</param>
    internal DiscreteSpectrum(double maxRangeMpa, CycleGroup[] own)
    {
        var count = 0;
        var ascending = true;
        foreach (var group in own)
        {
            if (group is { RangeMpa: > 0, Cycles: > 0 })
            {
                ascending &= count == 0 || own[count - 1].RangeMpa <= group.RangeMpa;
                own[count++] = group;
            }
        }

        Array.Resize(ref own, count);
        groups = ascending ? own : [.. own.OrderBy(group => group.RangeMpa)];
        rangesMpa = new double[count];
        for (var i = 0; i < count; i++)
        {
            rangesMpa[i] = groups[i].RangeMpa;
            Cycles += groups[i].Cycles;
        }

        MaxRangeMpa = count == 0 ? 0 : maxRangeMpa > 0 ? maxRangeMpa : rangesMpa[^1];
    }

    /// <summary>By ascending range.</summary>
    public IReadOnlyList<CycleGroup> Groups => groups;

    public override double Cycles { get; }

    public override double MaxRangeMpa { get; }

    /// <summary>The same, for loops over thousands of them.</summary>
    internal ReadOnlySpan<CycleGroup> GroupSpan => groups;

    /// <summary>
    /// The spectrum of rainflow cycles in MPa. Very many are gathered into narrow bands, so that later work stays bounded.
    /// </summary>
    /// <param name="count">Gives all the cycles to a sink.</param>
    public static DiscreteSpectrum Of(Action<CycleSink> count)
    {
        const int MaxSingleCycles = 20_000;
        List<CycleGroup> first = [];
        var bins = new CycleBins(smallMpa: 0.25);
        count(cycles =>
        {
            foreach (var cycle in cycles)
            {
                bins.Add([cycle.Range], cycle.Count);
                if (first.Count <= MaxSingleCycles)
                {
                    first.Add(new CycleGroup(cycle.Range, cycle.Count));
                }
            }
        });
        return first.Count <= MaxSingleCycles ? new(first) : bins.ToSpectrum();
    }

    public override PowerSum Powers(double exponent) =>
        exponent is 0 or 3 or 5 ? usualPowers[(int)exponent] ??= SumPowers(exponent) : SumPowers(exponent);

    public override DiscreteSpectrum Scaled(double countFactor, double rangeFactor) => new(
        MaxRangeMpa * rangeFactor,
        Array.ConvertAll(groups, group =>
            new CycleGroup(group.RangeMpa * rangeFactor, group.Cycles * countFactor, group.FifthPowerRangeMpa * rangeFactor)));

    private PowerSum SumPowers(double exponent)
    {
        // Sums are kept from both ends, so that a thin tail is never the difference of two large totals.
        var below = new double[groups.Length + 1];
        var above = new double[groups.Length + 1];
        var sum = 0.0;
        for (var i = 0; i < groups.Length; i++)
        {
            below[i + 1] = sum += above[i] = groups[i].PowerSum(exponent);
        }

        sum = 0;
        for (var i = groups.Length - 1; i >= 0; i--)
        {
            above[i] = sum += above[i];
        }

        return (fromMpa, toMpa) =>
        {
            var first = Sorted.CountBelow(rangesMpa, fromMpa);
            var end = Sorted.CountBelow(rangesMpa, toMpa);
            return end <= first ? 0 : above[first] < below[end] ? above[first] - above[end] : below[end] - below[first];
        };
    }
}
