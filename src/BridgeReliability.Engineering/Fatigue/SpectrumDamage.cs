namespace BridgeReliability.Engineering.Fatigue;

/// <summary>
/// The Palmgren–Miner sum of one spectrum on one curve (Sæstad, eq. 3.5; Nesterova, eq. 3.15), prepared so that it is cheap at any factor
/// on the ranges.
/// </summary>
public sealed class SpectrumDamage
{
    private readonly PowerSum upperPowers;
    private readonly PowerSum lowerPowers;
    private readonly double lnA1;
    private readonly double lnA2;
    private readonly double kneeMpa;

    public SpectrumDamage(SnCurve curve, CycleSpectrum spectrum)
    {
        Curve = curve;
        Spectrum = spectrum;
        upperPowers = spectrum.Powers(curve.UpperSlope);
        lowerPowers = curve.KneeMpa > 0 ? spectrum.Powers(curve.LowerSlope) : upperPowers;
        lnA1 = curve.LogA1 * Math.Log(10);
        lnA2 = curve.KneeMpa > 0 ? Math.Log(curve.KneeCycles) + (curve.LowerSlope * Math.Log(curve.KneeMpa)) : lnA1;
        kneeMpa = Math.Max(curve.KneeMpa, curve.CutOffMpa);
    }

    public SnCurve Curve { get; }

    public CycleSpectrum Spectrum { get; }

    /// <summary>
    /// The range that does the same damage in as many cycles, on the upper slope alone (Pipinato, eq. 15); 0 if there are no cycles.
    /// </summary>
    public double EquivalentRangeMpa => Spectrum.Cycles > 0 ? Math.Pow(upperPowers() / Spectrum.Cycles, 1 / Curve.UpperSlope) : 0;

    /// <summary>The damage of the ranges from the first bound up to the second, with every range multiplied by a factor.</summary>
    public double Damage(double stressFactor = 1, double fromMpa = 0, double toMpa = double.PositiveInfinity)
    {
        var (upper, lower) = Sums(stressFactor, fromMpa, toMpa);
        var lnFactor = Math.Log(stressFactor);
        return (upper > 0 ? upper * Math.Exp((Curve.UpperSlope * lnFactor) - lnA1) : 0)
            + (lower > 0 ? lower * Math.Exp((Curve.LowerSlope * lnFactor) - lnA2) : 0);
    }

    /// <summary>The logarithms of a₁ and a₂ in damage = a₁·factor^m₁ + a₂·factor^m₂, which holds while no range changes slope.</summary>
    internal (double Upper, double Lower) LnCoefficients(double stressFactor)
    {
        var (upper, lower) = Sums(stressFactor, 0, double.PositiveInfinity);
        return (Math.Log(upper) - lnA1, Math.Log(lower) - lnA2);
    }

    /// <summary>
    /// The logarithms of the factors at which a counted range reaches the cut-off or the knee, so that the damage jumps or bends.
    /// Those whose range then does the largest share of the damage come first.
    /// </summary>
    internal IEnumerable<double> LnBreakFactors(double minShare)
    {
        (double Mpa, double Cycles)[] bounds = [(Curve.CutOffMpa, Curve.CutOffCycles), (Curve.KneeMpa, Curve.KneeCycles)];
        var candidates = Prominent(minShare);
        return
            from bound in bounds
            where bound.Mpa > 0
            from range in candidates
            let factor = bound.Mpa / range.RangeMpa
            // Just past the bound, so that rounding cannot leave the range below it.
            let share = range.Cycles / bound.Cycles / Damage(factor * (1 + 1e-12))
            where share >= minShare
            orderby share descending
            select Math.Log(factor);
    }

    /// <summary>
    /// The groups that may do this share of the damage. Larger ranges do at least as much damage a cycle, which rules out the rest.
    /// </summary>
    private List<CycleGroup> Prominent(double minShare)
    {
        var groups = Spectrum is DiscreteSpectrum counted ? counted.GroupSpan : [];
        var prominent = new List<CycleGroup>();
        var largerCycles = 0.0;
        for (var i = groups.Length - 1; i >= 0; i--)
        {
            var group = groups[i];
            if (group.Cycles >= minShare * largerCycles)
            {
                prominent.Add(group);
            }

            largerCycles += group.Cycles;
        }

        prominent.Reverse();
        return prominent;
    }

    private (double Upper, double Lower) Sums(double stressFactor, double fromMpa, double toMpa)
    {
        var knee = kneeMpa > 0 ? kneeMpa / stressFactor : 0;
        var cutOff = Curve.CutOffMpa > 0 ? Curve.CutOffMpa / stressFactor : 0;
        var lower = cutOff < knee ? lowerPowers(Math.Max(fromMpa, cutOff), Math.Min(toMpa, knee)) : 0;
        return (upperPowers(Math.Max(fromMpa, knee), toMpa), lower);
    }
}
