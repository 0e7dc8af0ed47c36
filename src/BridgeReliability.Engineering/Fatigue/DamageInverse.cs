namespace BridgeReliability.Engineering.Fatigue;

/// <summary>
/// The least factor on counted ranges at which their damage reaches a value. Between the factors at which a range passes the cut-off
/// or the knee, the damage is a sum of two powers. So a search among those factors and a few of Newton's steps find it, where a
/// general root finder would have to bisect every jump. Safe to share between threads.
/// </summary>
internal sealed class DamageInverse
{
    /// <summary>Just past a bound, so that rounding cannot leave the range below it.</summary>
    private const double Past = 1 + 1e-14;

    private readonly SpectrumDamage damage;
    private readonly double[] breakFactors;

    /// <summary>The damage just past each break; 0 until it is first needed. Threads that race write the same value.</summary>
    private readonly double[] damages;

    public DamageInverse(SpectrumDamage damage, DiscreteSpectrum spectrum)
    {
        breakFactors = Merge(FactorsTo(damage.Curve.CutOffMpa, spectrum), FactorsTo(damage.Curve.KneeMpa, spectrum));
        this.damage = damage;
        damages = new double[breakFactors.Length];
    }

    /// <summary>The factor's logarithm; infinite if no factor is enough.</summary>
    public double LnFactorFor(double target)
    {
        var lnTarget = Math.Log(target);
        if (double.IsInfinity(lnTarget))
        {
            return lnTarget;
        }

        var first = Sorted.FirstIndex(breakFactors.Length, index => !(DamagePast(index) < target));
        var from = first > 0 ? breakFactors[first - 1] : 0;
        var to = first < breakFactors.Length ? breakFactors[first] : double.PositiveInfinity;
        var (upper, lower) = damage.LnCoefficients(first < breakFactors.Length ? (from + to) / 2 : (2 * from) + 1);
        return Math.Max(Root(upper - lnTarget, lower - lnTarget, Math.Log(to)), Math.Log(from));
    }

    private double DamagePast(int index)
    {
        if (damages[index] == 0)
        {
            damages[index] = damage.Damage(breakFactors[index] * Past);
        }

        return damages[index];
    }

    /// <summary>The factors that take each range to a bound, ascending; none if the curve has no such bound.</summary>
    private static double[] FactorsTo(double boundMpa, DiscreteSpectrum spectrum)
    {
        var groups = boundMpa > 0 ? spectrum.GroupSpan : [];
        var factors = new double[groups.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = boundMpa / groups[^(i + 1)].RangeMpa;
        }

        return factors;
    }

    private static double[] Merge(double[] a, double[] b)
    {
        var merged = new double[a.Length + b.Length];
        for (int i = 0, j = 0, next = 0; next < merged.Length; next++)
        {
            merged[next] = j == b.Length || (i < a.Length && a[i] <= b[j]) ? a[i++] : b[j++];
        }

        return merged;
    }

    /// <summary>Where exp(upper + m₁·x) + exp(lower + m₂·x) is 1, or the bound if that comes first.</summary>
    private double Root(double upper, double lower, double max)
    {
        // The logarithm of the sum is convex, so from above the steps fall to the root and never past it.
        var m1 = damage.Curve.UpperSlope;
        var m2 = damage.Curve.LowerSlope;
        var x = Math.Min(max, double.IsFinite(lower) ? Math.Min(-upper / m1, -lower / m2) : -upper / m1);
        for (var step = 1.0; step > 1e-9 && double.IsFinite(x) && double.IsFinite(upper + lower); x -= step)
        {
            var above = Math.Exp(upper + (m1 * x));
            var below = Math.Exp(lower + (m2 * x));
            step = above + below > 1 ? Math.Log(above + below) * (above + below) / ((m1 * above) + (m2 * below)) : 0;
        }

        return x;
    }
}
