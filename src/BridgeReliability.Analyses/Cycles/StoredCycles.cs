namespace BridgeReliability.Analyses.Cycles;

public static class StoredCycles
{
    /// <summary>The latest days are not stored, since the next upload is likely to add to them.</summary>
    private const int UnsettledDays = 3;

    /// <summary>Counting fewer new days again is cheaper than storing them.</summary>
    private const int MinNewDays = 7;

    /// <summary>More would save little, and each holds its own counts.</summary>
    private const int MaxNeighbours = 15;

    /// <summary>The effects of a whole record, counting only what the store lacks. Without a store every bit is the same.</summary>
    /// <param name="neighbours">
    /// Sweeps that will be asked for next. If much is to be counted, those that can share the pass are counted and stored in it too.
    /// </param>
    public static RecordEffects Record(
        this TrafficSweep sweep, Computation computation, ICycleStore? store, IEnumerable<TrafficSweep>? neighbours = null)
    {
        if (store is null || StoredTally.Find(sweep, store) is not { } stored)
        {
            return sweep.Record(computation);
        }

        var counted = stored.CountedDays;
        var settled = sweep.Days.Length - UnsettledDays;
        if (settled - counted >= MinNewDays)
        {
            List<StoredTally> together = [stored];
            if (settled - counted >= StoredTally.MinDays)
            {
                together.AddRange((neighbours ?? []).Take(MaxNeighbours).Where(other => CanSharePass(sweep, other))
                    .Select(other => StoredTally.Find(other, store)).OfType<StoredTally>().Where(other => other.CountedDays == counted));
            }

            sweep.Count(sweep.Days[counted..settled], together.ConvertAll(one => one.Tally), computation);
            together.ForEach(one => one.Save(settled));
            counted = settled;
        }

        sweep.Count(sweep.Days[counted..], [stored.Tally], computation.Part(1, 1));
        return sweep.Finish(stored.Tally, computation);
    }

    /// <summary>A long table would gain nothing, and could make this analysis slow or too large.</summary>
    private static bool CanSharePass(TrafficSweep sweep, TrafficSweep other) =>
        !other.Lines.HasLongTable && other.Lines.LieAs(sweep.Lines) && other.Days.SequenceEqual(sweep.Days)
        && StoredTally.Fingerprint(other, other.Days.Length) == StoredTally.Fingerprint(sweep, sweep.Days.Length);
}
