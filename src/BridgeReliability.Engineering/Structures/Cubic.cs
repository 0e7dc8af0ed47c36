namespace BridgeReliability.Engineering.Structures;

/// <summary>A cubic by its value and three derivatives at one point: a line along the travel of an axle, or a stress in time.</summary>
internal readonly record struct Cubic(double Value, double Slope, double Curvature = 0, double CurvatureRate = 0)
{
    public static Cubic operator +(Cubic a, Cubic b) =>
        new(a.Value + b.Value, a.Slope + b.Slope, a.Curvature + b.Curvature, a.CurvatureRate + b.CurvatureRate);

    public static Cubic operator -(Cubic a, Cubic b) =>
        new(a.Value - b.Value, a.Slope - b.Slope, a.Curvature - b.Curvature, a.CurvatureRate - b.CurvatureRate);

    public static Cubic operator *(Cubic a, double factor) =>
        new(a.Value * factor, a.Slope * factor, a.Curvature * factor, a.CurvatureRate * factor);

    /// <summary>The same cubic, described at a point further on.</summary>
    public Cubic After(double step) => new(
        Value + (step * (Slope + (step * ((Curvature / 2) + (step * CurvatureRate * (1.0 / 6)))))),
        Slope + (step * (Curvature + (step * CurvatureRate / 2))),
        Curvature + (step * CurvatureRate),
        CurvatureRate);

    /// <summary>The stress in time from an axle that runs over this line.</summary>
    public Cubic Under(double loadKn, double speedMps)
    {
        var rate = loadKn * speedMps;
        return new(Value * loadKn, Slope * rate, Curvature * rate * speedMps, CurvatureRate * rate * speedMps * speedMps);
    }

    /// <summary>
    /// The steps to where the slope is zero, the nearer first. This form of the quadratic's roots holds as its square term vanishes.
    /// A root that does not exist is not a number or is infinite.
    /// </summary>
    public (double Near, double Far) StepsToTurns()
    {
        var q = -(Curvature + Math.CopySign(Math.Sqrt((Curvature * Curvature) - (2 * CurvatureRate * Slope)), Curvature));
        return (2 * Slope / q, q / CurvatureRate);
    }
}
