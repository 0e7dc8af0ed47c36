using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>The cycles that the vehicles with one number of axles cause, each crossing alone.</summary>
public sealed record AxleCountSpectrum(int Axles, int Vehicles, DiscreteSpectrum Spectrum);

/// <summary>
/// Shows which kinds of vehicle do the damage. A cycle of real traffic may span several vehicles, so here each crosses alone.
/// </summary>
public static class AxleCountSpectra
{
    private const int VehiclesPerPart = 2000;

    /// <summary>The spectra come by ascending number of axles, from the first vehicles that are in a lane with a line.</summary>
    public static IReadOnlyList<AxleCountSpectrum> Of(TrafficSweep sweep, int maxVehicles, Computation computation)
    {
        var vehicles = new VehicleBatch();
        sweep.Traffic.Read(sweep.Traffic.Observed.Extent).TakeWhile(_ => vehicles.Count < maxVehicles).ForEachVehicle(vehicle =>
        {
            if (vehicles.Count < maxVehicles && sweep.Lines.TrackOf(vehicle.Lane) is not null)
            {
                vehicles.Add(vehicle with { TimeMs = 0 });
            }
        });

        var parts = Enumerable.Range(0, vehicles.Count).Chunk(VehiclesPerPart).ToList();
        var kinds = new SortedDictionary<int, (int Vehicles, CycleBins Bins)>();
        var counted = computation.InOrder(parts.Count, part => Cross(vehicles, parts[(int)part], sweep.Lines, computation.Cancellation));
        foreach (var (index, cycles) in counted.SelectMany(part => part).Index())
        {
            var axles = vehicles[index].AxleLoadsKn.Length;
            var (count, bins) = kinds.TryGetValue(axles, out var kind) ? kind : (0, sweep.Lines.NewBins());
            bins.Add(cycles.RangesMpa, 1);
            bins.Add(cycles.HalvesMpa(sweep.Lines.NoiseMpa), 0.5);
            kinds[axles] = (count + 1, bins);
        }

        return [.. kinds.Select(kind => new AxleCountSpectrum(kind.Key, kind.Value.Vehicles, kind.Value.Bins.ToSpectrum()))];
    }

    private static WindowCycles[] Cross(VehicleBatch vehicles, int[] chosen, LaneLines lines, CancellationToken cancellation)
    {
        using var sweep = StressSweep.Rent(lines);
        var walk = new ConvoyWalk(lines);
        var lone = new VehicleBatch(1);
        return Array.ConvertAll(chosen, index =>
        {
            lone.Clear();
            lone.Add(vehicles[index]);
            sweep.Crossings.Restart(lines);
            sweep.Crossings.Add(lone);
            sweep.Arrange(new TimeWindow(-2 * Crossings.LongestMs, 2 * Crossings.LongestMs));
            return WindowCycles.Of(sweep.Run(walk, cancellation), lines.NoiseMpa);
        });
    }
}
