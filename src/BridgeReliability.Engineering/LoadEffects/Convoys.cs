using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>Vehicles that follow each other so closely that the bridge is never empty between them. Most are a single lorry.</summary>
/// <param name="First">The place of its first vehicle in the queue of crossings.</param>
/// <param name="Place">Its group times <see cref="Convoys.Width"/>, plus its element there; −1 if it is left to the plain sweep.</param>
internal record struct ConvoyPassage(int First, int Vehicles, int Place);

/// <summary>The first, or second, or later vehicles of the convoys in a group, one in each element.</summary>
internal struct VehicleRow
{
    /// <summary>Places in <see cref="LaneLines.Tracks"/>.</summary>
    public Vector512<double> Track;
    public Vector512<double> SpeedMps;

    /// <summary>From the time of its convoy's first vehicle.</summary>
    public Vector512<double> EntryS;
}

internal struct AxleRow
{
    public Vector512<double> BehindM;
    public Vector512<double> LoadKn;
}

/// <summary>
/// The crossings of one window, split into convoys, and those laid side by side in groups of eight. This depends only on where each lane's
/// line begins and ends, so the details of a bridge share it. Convoys of one kind go together; where they still differ, the shorter are
/// filled up with axles that weigh nothing.
/// </summary>
internal sealed class Convoys
{
    public const int Width = 8;

    /// <summary>Rounding grows with the cube of the time for which a cubic is followed, so it is worked out anew this often.</summary>
    public const double LongestWalkS = 60;

    private const int MaxAxles = 96;

    // A kind is the number of vehicles, the track of the first, and the number of axles.
    private const int KindsByVehicles = 6;
    private const int KindsByTrack = 4;
    private const int KindsByAxles = 16;
    private const int Kinds = KindsByVehicles * KindsByTrack * KindsByAxles;

    private readonly AlignedRows<VehicleRow> vehicleRows = new();
    private readonly AlignedRows<AxleRow> axleRows = new();
    private readonly List<int> firstVehicleRows = [];
    private readonly List<int> firstAxleRows = [];
    private readonly int[] kindStarts = new int[Kinds + 1];
    private ConvoyPassage[] convoys = [];
    private int[] byPlace = [];
    private int count;

    /// <summary>Those that begin before the window ends, in order of time.</summary>
    public ReadOnlySpan<ConvoyPassage> All => convoys.AsSpan(0, count);

    /// <summary>The vehicles that enter within the window.</summary>
    public int Vehicles { get; private set; }

    public int Groups => firstVehicleRows.Count - 1;

    public ReadOnlySpan<VehicleRow> VehicleRows => vehicleRows.Rows;

    public ReadOnlySpan<AxleRow> AxleRows => axleRows.Rows;

    /// <summary>For each group, and one more for the end of the last.</summary>
    public ReadOnlySpan<int> FirstVehicleRows => CollectionsMarshal.AsSpan(firstVehicleRows);

    /// <summary>For each row of vehicles, and one more for the end of the last.</summary>
    public ReadOnlySpan<int> FirstAxleRows => CollectionsMarshal.AsSpan(firstAxleRows);

    /// <summary>The number of vehicles in the convoy with which a queue begins.</summary>
    /// <param name="emptyMs">When the last has left.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthOfFirst(ReadOnlySpan<Crossing> queue, out int axles, out double emptyMs)
    {
        emptyMs = queue[0].OffMs;
        axles = queue[0].Axles;
        var length = 1;
        for (; length < queue.Length && queue[length].EntersBy(emptyMs); length++)
        {
            emptyMs = double.MaxNative(emptyMs, queue[length].OffMs);
            axles += queue[length].Axles;
        }

        return length;
    }

    public ref readonly ConvoyPassage At(int place) => ref convoys[byPlace[place]];

    public void Arrange(Crossings crossings, TimeWindow window)
    {
        var queue = crossings.InOrder();
        if (convoys.Length <= queue.Length)
        {
            convoys = new ConvoyPassage[(2 * queue.Length) + 1];
            byPlace = new int[convoys.Length + Width];
        }

        Split(queue, window);
        MeasureGroups(queue, SortByKind());
        Fill(queue, crossings);
    }

    /// <summary>Leaves each convoy with its kind as its place, or with −1 if it is too long or reaches out of the window.</summary>
    private void Split(ReadOnlySpan<Crossing> queue, TimeWindow window)
    {
        var found = convoys;
        var vehicles = 0;
        var index = 0;
        double fromMs = window.FromMs;
        double toMs = window.ToMs;
        for (int first = 0, length; first < queue.Length && queue[first].OnMs - Crossing.SlackMs < toMs; first += length)
        {
            ref readonly var leader = ref queue[first];
            length = LengthOfFirst(queue[first..], out var axles, out var emptyMs);
            var fits = axles <= MaxAxles && emptyMs - leader.OnMs <= 1000 * LongestWalkS
                && leader.OnMs - Crossing.SlackMs > fromMs && emptyMs + Crossing.SlackMs < toMs;
            var size = Math.Min(length, KindsByVehicles) - 1;
            var kind = (((size * KindsByTrack) + (leader.Track & (KindsByTrack - 1))) * KindsByAxles) + (axles & (KindsByAxles - 1));
            found[index++] = new ConvoyPassage(first, length, fits ? kind : -1);
        }

        foreach (ref readonly var crossing in queue)
        {
            vehicles += window.Contains(crossing.TimeMs) ? 1 : 0;
        }

        count = index;
        Vehicles = vehicles;
    }

    /// <summary>A counting sort, which gives each convoy its place. Returns the places, the last group filled up with repeats.</summary>
    private int SortByKind()
    {
        var all = convoys.AsSpan(0, count);
        var starts = kindStarts;
        Array.Clear(starts);
        foreach (ref readonly var convoy in all)
        {
            starts[convoy.Place + 1] += convoy.Place < 0 ? 0 : 1;
        }

        var places = 0;
        for (var kind = 0; kind < starts.Length; kind++)
        {
            starts[kind] = places += starts[kind];
        }

        for (var index = 0; index < all.Length; index++)
        {
            if (all[index].Place is >= 0 and var kind)
            {
                byPlace[all[index].Place = starts[kind]++] = index;
            }
        }

        for (; places % Width != 0; places++)
        {
            byPlace[places] = byPlace[places - 1];
        }

        return places;
    }

    /// <summary>Gives each group the rows that its longest convoy needs, and each of those the axles of its longest vehicle.</summary>
    private void MeasureGroups(ReadOnlySpan<Crossing> queue, int places)
    {
        firstVehicleRows.Clear();
        firstAxleRows.Clear();
        var axleRow = 0;
        for (var first = 0; first < places; first += Width)
        {
            firstVehicleRows.Add(firstAxleRows.Count);
            for (int vehicle = 0, vehicles = 1; vehicle < vehicles; vehicle++)
            {
                var axles = 0;
                for (var place = first; place < first + Width; place++)
                {
                    ref readonly var convoy = ref At(place);
                    vehicles = Math.Max(vehicles, convoy.Vehicles);
                    axles = Math.Max(axles, vehicle < convoy.Vehicles ? queue[convoy.First + vehicle].Axles : 0);
                }

                firstAxleRows.Add(axleRow);
                axleRow += axles;
            }
        }

        firstVehicleRows.Add(firstAxleRows.Count);
        vehicleRows.Reserve(firstAxleRows.Count);
        firstAxleRows.Add(axleRow);
        axleRows.Reserve(axleRow);
    }

    private void Fill(ReadOnlySpan<Crossing> queue, Crossings crossings)
    {
        var groupStarts = FirstVehicleRows;
        var axleStarts = FirstAxleRows;
        var allVehicles = vehicleRows.Rows;
        var allAxles = axleRows.Rows;
        var behindM = crossings.BehindM;
        var loadsKn = crossings.LoadsKn;
        for (var group = 0; group < groupStarts.Length - 1; group++)
        {
            var places = byPlace.AsSpan(Width * group, Width);
            for (int row = groupStarts[group], vehicle = 0; row < groupStarts[group + 1]; row++, vehicle++)
            {
                var axles = allAxles[axleStarts[row]..axleStarts[row + 1]];
                for (var element = 0; element < places.Length; element++)
                {
                    var convoy = convoys[places[element]];
                    var isThere = vehicle < convoy.Vehicles;
                    ref readonly var crossing = ref queue[convoy.First + (isThere ? vehicle : convoy.Vehicles - 1)];
                    var weighed = isThere ? crossing.Axles : 0;
                    Element(ref allVehicles[row].Track, element) = crossing.Track;
                    Element(ref allVehicles[row].SpeedMps, element) = crossing.SpeedMps;
                    Element(ref allVehicles[row].EntryS, element) = (crossing.TimeMs - queue[convoy.First].TimeMs) * 1e-3;
                    FillAxles(axles, element, behindM.Slice(crossing.FirstAxle, weighed), loadsKn.Slice(crossing.FirstAxle, weighed));
                }
            }
        }
    }

    /// <summary>Axles that a vehicle lacks are put where its last one is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillAxles(Span<AxleRow> rows, int element, ReadOnlySpan<double> behindM, ReadOnlySpan<double> loadsKn)
    {
        var placeM = 0.0;
        for (var axle = 0; axle < rows.Length; axle++)
        {
            placeM = axle < behindM.Length ? behindM[axle] : placeM;
            Element(ref rows[axle].BehindM, element) = placeM;
            Element(ref rows[axle].LoadKn, element) = axle < loadsKn.Length ? loadsKn[axle] : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Element(ref Vector512<double> vector, int element) =>
        ref Unsafe.Add(ref Unsafe.As<Vector512<double>, double>(ref vector), element);
}
