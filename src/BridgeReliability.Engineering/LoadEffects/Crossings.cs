using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>A vehicle's time on its lane's line.</summary>
/// <param name="TimeMs">When its first axle is at the entry.</param>
/// <param name="OnMs">When it first touches the line.</param>
/// <param name="OffMs">When it has left the line.</param>
/// <param name="Track">Its place in <see cref="LaneLines.Tracks"/>.</param>
internal readonly record struct Crossing(double OnMs, double OffMs, long TimeMs, double SpeedMps, int FirstAxle, int Axles, int Track)
{
    /// <summary>
    /// More than the rounding of an instant that is held as a double, and no round number, so that no step ends on a knot.
    /// </summary>
    public const double SlackMs = 0.0737;

    public bool EntersBy(double timeMs) => OnMs <= timeMs + (2 * SlackMs);
}

/// <summary>The vehicles that are on the bridge or about to enter it, in the order in which they touch their lines.</summary>
internal sealed class Crossings(LaneLines lines)
{
    /// <summary>
    /// No crossing lasts longer: a slower vehicle is hurried. That bounds how far a sweep must look back, and so lets it start anywhere.
    /// </summary>
    public const long LongestMs = 3 * Units.MsPerHour;

    private readonly List<Crossing> crossings = [];
    private double[] behindM = [];
    private double[] loadsKn = [];
    private double[] spareBehindM = [];
    private double[] spareLoadsKn = [];
    private int axleCount;
    private bool inOrder = true;

    public SweepCoverage Coverage { get; private set; } = new();

    /// <summary>The time of the vehicles that count as left out. Those read before or after it belong to another run.</summary>
    public TimeWindow Counted { get; set; }

    /// <summary>Each axle's distance behind its vehicle's first.</summary>
    public ReadOnlySpan<double> BehindM => behindM;

    public ReadOnlySpan<double> LoadsKn => loadsKn;

    public ReadOnlySpan<Crossing> InOrder()
    {
        var all = CollectionsMarshal.AsSpan(crossings);
        if (!inOrder)
        {
            all.Sort(static (a, b) => (a.OnMs, a.TimeMs, a.Track, a.FirstAxle).CompareTo((b.OnMs, b.TimeMs, b.Track, b.FirstAxle)));
            inOrder = true;
        }

        return all;
    }

    /// <summary>A window that holds every crossing whole.</summary>
    public TimeWindow Extent() =>
        crossings.Count == 0 ? new(0, 1) : new((long)crossings.Min(c => c.OnMs) - 2, (long)crossings.Max(c => c.OffMs) + 2);

    /// <summary>Adds vehicles from an index on, up to the first that is not before an instant, and returns that one's index.</summary>
    public int Add(VehicleBatch vehicles, int next = 0, long beforeMs = long.MaxValue)
    {
        var rows = vehicles.Rows[next..];
        var (count, firstAxle, endAxle) = (0, vehicles.Axles, 0);
        for (; count < rows.Length && rows[count].TimeMs < beforeMs; count++)
        {
            (firstAxle, endAxle) =
                (Math.Min(firstAxle, rows[count].FirstAxle), Math.Max(endAxle, rows[count].FirstAxle + rows[count].Axles));
        }

        if (count > 0)
        {
            var axleShift = axleCount - firstAxle;
            AddAxles(vehicles.AxleLoadsKn[firstAxle..endAxle], vehicles.SpacingsM[firstAxle..endAxle]);
            Place(rows[..count], axleShift);
        }

        return next + count;
    }

    public void Restart(LaneLines newLines)
    {
        lines = newLines;
        crossings.Clear();
        axleCount = 0;
        inOrder = true;
        Coverage = new();
    }

    /// <summary>Forgets the vehicles that had left before an instant.</summary>
    public void DropBefore(long timeMs)
    {
        if (spareBehindM.Length < behindM.Length)
        {
            (spareBehindM, spareLoadsKn) = (new double[behindM.Length], new double[behindM.Length]);
        }

        var kept = 0;
        axleCount = 0;
        foreach (ref readonly var crossing in InOrder())
        {
            if (crossing.OffMs >= timeMs - 1)
            {
                Array.Copy(behindM, crossing.FirstAxle, spareBehindM, axleCount, crossing.Axles);
                Array.Copy(loadsKn, crossing.FirstAxle, spareLoadsKn, axleCount, crossing.Axles);
                crossings[kept++] = crossing with { FirstAxle = axleCount };
                axleCount += crossing.Axles;
            }
        }

        CollectionsMarshal.SetCount(crossings, kept);
        (behindM, spareBehindM, loadsKn, spareLoadsKn) = (spareBehindM, behindM, spareLoadsKn, loadsKn);
    }

    /// <summary>All vehicles in one loop: a loop for each would end at a point that the processor cannot foresee.</summary>
    private void AddAxles(ReadOnlySpan<double> addedKn, ReadOnlySpan<double> spacingsM)
    {
        var needed = axleCount + addedKn.Length;
        if (behindM.Length < needed)
        {
            Array.Resize(ref behindM, 2 * needed);
            Array.Resize(ref loadsKn, 2 * needed);
        }

        addedKn.CopyTo(loadsKn.AsSpan(axleCount));
        var addedM = behindM.AsSpan(axleCount, spacingsM.Length);
        var sumM = 0.0;
        for (var i = 0; i < addedM.Length; i++)
        {
            addedM[i] = sumM;
            sumM = double.MaxNative(sumM + spacingsM[i], 0);
        }

        axleCount += addedM.Length;
    }

    private void Place(ReadOnlySpan<VehicleBatch.Row> rows, int axleShift)
    {
        var count = crossings.Count;
        var latestMs = count > 0 ? crossings[^1].OnMs : double.NegativeInfinity;
        CollectionsMarshal.SetCount(crossings, count + rows.Length);
        var all = CollectionsMarshal.AsSpan(crossings);
        foreach (ref readonly var row in rows)
        {
            var index = lines.IndexOf(row.Lane);
            if (index < 0)
            {
                Coverage.LanesLeftOut.Add(row.Lane);
                Coverage.VehiclesLeftOut += Counted.Contains(row.TimeMs) ? 1 : 0;
                continue;
            }

            var (track, firstAxle, speedMps) = (lines.Tracks[index], row.FirstAxle + axleShift, row.SpeedMps);
            var wheelbaseM = behindM[firstAxle + row.Axles - 1];
            var farthestM = Math.Abs(track.FromM) + Math.Abs(track.ToM) + wheelbaseM;
            if (speedMps * (LongestMs / 1000) < farthestM)
            {
                (speedMps, Coverage.Hurried) = (farthestM / (LongestMs / 1000), true);
            }

            var msPerM = 1000 / speedMps;
            var (onMs, offMs) = (row.TimeMs + (track.FromM * msPerM), row.TimeMs + ((track.ToM + wheelbaseM) * msPerM));
            all[count++] = new Crossing(onMs, offMs, row.TimeMs, speedMps, firstAxle, row.Axles, index);
            inOrder &= onMs >= latestMs;
            latestMs = onMs;
        }

        CollectionsMarshal.SetCount(crossings, count);
    }
}
