namespace BridgeReliability.Analyses.Cycles;

/// <summary>The tally of a sweep's first days, as far as a store has it.</summary>
internal sealed class StoredTally
{
    /// <summary>A shorter record is counted about as fast as it is fetched.</summary>
    public const int MinDays = 45;

    private readonly TrafficSweep sweep;
    private readonly ICycleStore store;
    private readonly string key;

    private StoredTally(TrafficSweep sweep, ICycleStore store, string key)
    {
        this.sweep = sweep;
        this.store = store;
        this.key = key;
        using var saved = store.Find(key) is { } bytes ? new BinaryReader(new MemoryStream(bytes)) : null;
        var days = saved?.ReadInt32() ?? 0;
        if (saved is not null && days <= sweep.Days.Length && saved.ReadString() == Fingerprint(sweep, days))
        {
            Tally = saved.ReadTally(sweep.Lines);
            CountedDays = days;
        }

        Tally ??= new(sweep.Lines);
    }

    public RecordTally Tally { get; }

    /// <summary>The days that the store had. It has none if any of them has changed since.</summary>
    public int CountedDays { get; }

    /// <summary>Null if the record is too short to be worth storing, or has no fingerprint.</summary>
    public static StoredTally? Find(TrafficSweep sweep, ICycleStore store)
    {
        // The key depends on the first two days only, so it stays the same as days are appended.
        return sweep.Days.Length >= MinDays && Fingerprint(sweep, 2) is { } start
            ? new(sweep, store, StoreKey.Of($"{start} {sweep.Lines.IsCurved}", [.. sweep.Lines.Lines.SelectMany(Numbers)]))
            : null;
    }

    /// <summary>Identifies the time observed in the first so many days, and every vehicle that can be on the bridge in them.</summary>
    public static string? Fingerprint(TrafficSweep sweep, int days)
    {
        var traffic = sweep.Traffic;
        var window = TrafficSweep.Reach(sweep.Days[0], sweep.Days[days - 1]);
        return traffic.Fingerprint(window) is { } vehicles
            ? FormattableString.Invariant(
                $"{traffic.Zone.Id} {window.FromMs} {window.ToMs} {vehicles} {traffic.Observed.Fingerprint(window)}")
            : null;
    }

    /// <param name="days">Those that the tally holds by now.</param>
    public void Save(int days)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(days);
        writer.Write(Fingerprint(sweep, days) ?? "");
        writer.WriteTally(Tally);
        store.Save(key, bytes.ToArray());
    }

    private static double[] Numbers(LaneLine lane) =>
        [lane.Lane, lane.Reverse ? 1 : 0, lane.Line.XM.Length, .. lane.Line.XM, .. lane.Line.Ordinates];
}
