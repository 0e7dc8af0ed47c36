namespace BridgeReliability.Engineering.Tests.LoadEffects;

/// <summary>The oracle: adds up all axles around each instant at which one is on a knot, and often between on a curve.</summary>
internal static class PlainSweep
{
    private const double NudgeS = 2e-9;
    private const double StepS = 5e-4;

    /// <summary>Times are counted from an origin near the vehicles, to keep their digits.</summary>
    public static double[] Stresses(
        VehicleBatch vehicles, IReadOnlyList<LaneLine> lines, long originMs, double fromS = -1e6, double toS = 1e6)
    {
        var endM = lines.Max(lane => lane.Line.XM[^1]);
        var axles = new List<(LaneLine Lane, double EntryS, double SpeedMs, double LoadKn)>();
        for (var i = 0; i < vehicles.Count; i++)
        {
            var vehicle = vehicles[i];
            var number = vehicle.Lane;
            for (var axle = 0; axle < vehicle.AxleLoadsKn.Length && lines.FirstOrDefault(line => line.Lane == number) is { } lane; axle++)
            {
                var behindM = vehicle.SpacingsM[..axle].ToArray().Sum();
                axles.Add((lane, ((vehicle.TimeMs - originMs) / 1000.0) + (behindM / vehicle.SpeedMps), vehicle.SpeedMps,
                    vehicle.AxleLoadsKn[axle]));
            }
        }

        double StressAt(double timeS) => axles.Sum(axle =>
        {
            var travelM = (timeS - axle.EntryS) * axle.SpeedMs;
            return axle.LoadKn * OrdinateAt(axle.Lane.Line, axle.Lane.Reverse ? endM - travelM : travelM);
        });

        var instants = axles.SelectMany(
            axle => axle.Lane.Line.XM.ToArray().Select(x => axle.EntryS + ((axle.Lane.Reverse ? endM - x : x) / axle.SpeedMs)));
        var firstS = instants.Min();
        var steps = lines.Any(lane => lane.Line.Pieces.Count > 0) ? (int)((instants.Max() - firstS) / StepS) : 0;
        return [.. instants.SelectMany(timeS => new[] { timeS - NudgeS, timeS + NudgeS })
            .Concat(Enumerable.Range(1, steps).Select(i => firstS + ((i - 0.37) * StepS)))
            .Where(timeS => timeS > fromS && timeS < toS).Append(fromS - NudgeS).Append(toS - NudgeS).Order().Select(StressAt)];
    }

    private static double OrdinateAt(InfluenceLine line, double xM) => line.Pieces.Count == 0 || xM < 0 || xM >= line.XM[^1]
        ? line.At(xM)
        : line.Pieces.Last(piece => piece.FromM <= xM).At(xM).Value;
}
