namespace BridgeReliability.Analyses.WhatIf;

/// <summary>How many lorries the changes touch, in the loading of their first year before any growth. A lorry has 3.5 t or more.</summary>
/// <param name="PerYear">Without the changes, in all lanes that are not ignored.</param>
/// <param name="TouchedPerYear">Those that are kept away, added, replaced, moved, or made lighter or heavier.</param>
public sealed record MeasureReach(double PerYear, double TouchedPerYear)
{
    /// <summary>Null if there is no change, or the loading is not made of vehicles.</summary>
    internal static MeasureReach? Of(ResolvedDetail detail, WhatIfRequest request)
    {
        var measures = TrafficChangeInput.ToChanges(request.Changes);
        var loading = detail.Loading is PeriodsLoading periods ? periods.In(request.FromYear) : detail.Loading;
        var count = measures.Count == 0 ? null
            : loading is VehicleMixLoading mix ? InMix(mix.ToMix(), measures)
            : (detail with { Loading = loading }).Traffic is { } traffic ? InStream(traffic, measures, detail.Run.Cancellation)
            : null;
        return count is null ? null : new(count.Lorries, count.Touched);
    }

    private static TouchedLorries InMix(VehicleMix mix, IReadOnlyList<TrafficChange> measures)
    {
        var count = new TouchedLorries(mix.Changes, measures);
        foreach (var kind in mix.Kinds)
        {
            var vehicle = new Vehicle { Lane = mix.Lane, AxleLoadsKn = kind.AxleLoadsKn.ToArray() };
            count.Add(vehicle, mix.VehiclesPerYear * kind.Share);
            if (mix.Meetings is { } meetings)
            {
                count.Add(vehicle with { Lane = meetings.Lane }, mix.VehiclesPerYear * kind.Share * meetings.Share);
            }
        }

        return count;
    }

    private static TouchedLorries InStream(DetailTraffic traffic, IReadOnlyList<TrafficChange> measures, CancellationToken cancellation)
    {
        var count = new TouchedLorries(TrafficChangeInput.ToChanges(traffic.Loading.Changes), measures);
        var ignoredLanes = traffic.Loading.IgnoredLanes ?? [];
        var record = traffic.Unchanged();
        var timesPerYear = Units.DaysPerYear / record.Observed.Days;
        foreach (var batch in record.Read(TimeWindow.Always))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < batch.Count; i++)
            {
                count.Add(batch[i], ignoredLanes.Contains(batch[i].Lane) ? 0 : timesPerYear);
            }
        }

        return count;
    }
}
