using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.Structures;
using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>A detail's influence lines, each laid out along its lane's direction of travel.</summary>
public sealed class LaneLines
{
    /// <summary>With more knots, finding out which breaks matter is quicker than visiting them all.</summary>
    private const int MaxKnotsOfShortTable = 40;

    /// <summary>An axle this light is no lorry's, so the ranges below its effect need no fine bands.</summary>
    private const double LightAxleKn = 32;

    private readonly Track[] tracks;
    private readonly Knot[] knotsAbreast;
    private readonly SlopeBounds?[] slopes;
    private readonly int[] lanes;
    private readonly int[] indexByLane;

    public LaneLines(IReadOnlyList<LaneLine> lines)
    {
        if (lines.Count == 0 || lines.DistinctBy(lane => lane.Lane).Count() < lines.Count)
        {
            throw new ArgumentException("A detail needs at least one line, and a lane takes only one.", nameof(lines));
        }

        Lines = lines;
        EndM = lines.Max(lane => lane.Line.XM[^1]);
        HasLongTable = lines.Any(lane => lane.Line.Pieces.Count == 0 && lane.Line.XM.Length > MaxKnotsOfShortTable);
        IsCurved = !HasLongTable && lines.Any(lane => lane.Line.Pieces.Count > 0);
        PeakOrdinate = lines.Max(lane => lane.Line.PeakOrdinate);
        var knots = new List<Knot>();
        var laid = new List<Track>();
        foreach (var lane in lines)
        {
            // A level stretch before each line and an endless one after it spare the sweep every test for the ends.
            knots.Add(default);
            var first = knots.Count;
            knots.AddRange(IsCurved && lane.Line.Pieces.Count > 0 ? Knot.OfPieces(lane, EndM) : Knot.OfTable(lane, EndM));
            var xM = lane.Line.XM;
            laid.Add(lane.Reverse ? new(first, knots.Count, EndM - xM[^1], EndM - xM[0]) : new(first, knots.Count, xM[0], xM[^1]));
            knots.Add(new Knot { TravelM = double.PositiveInfinity });
        }

        Knots = [.. knots];
        tracks = [.. laid];
        MostKnots = Math.Max(1, tracks.Max(track => track.Knots));
        knotsAbreast =
            HasLongTable ? [] : [.. Enumerable.Range(0, MostKnots).SelectMany(knot => tracks.Select(track => KnotOf(track, knot)))];
        slopes = new SlopeBounds[tracks.Length];
        lanes = [.. lines.Select(lane => lane.Lane)];
        indexByLane = [.. Enumerable.Range(0, 64).Select(lane => Array.IndexOf(lanes, lane))];
        HasJumps = knots.Exists(knot => knot.Change.Value != 0);
    }

    public IReadOnlyList<LaneLine> Lines { get; }

    /// <summary>The largest x of all the lines, where vehicles of a reverse lane enter.</summary>
    public double EndM { get; }

    /// <summary>The largest magnitude of any line, in MPa per kN.</summary>
    public double PeakOrdinate { get; }

    /// <summary>Whether any line is followed along its cubic pieces, instead of along its table.</summary>
    public bool IsCurved { get; }

    /// <summary>A smaller range is rounding noise: it is what a load of 10 mN would cause.</summary>
    internal double NoiseMpa => 1e-5 * PeakOrdinate;

    internal Knot[] Knots { get; }

    internal ReadOnlySpan<Track> Tracks => tracks;

    internal int MostKnots { get; }

    /// <summary>The first knot of each track, then the second of each, and so on.</summary>
    internal ReadOnlySpan<Knot> KnotsAbreast => knotsAbreast;

    internal bool HasJumps { get; }

    /// <summary>Beside a long table, cubic lines are taken as tables too, because only tables can be screened.</summary>
    public bool HasLongTable { get; }

    public double[] CrossAlone(int lane, ReadOnlySpan<double> axleLoadsKn, ReadOnlySpan<double> spacingsM)
    {
        var vehicles = new VehicleBatch(1);
        vehicles.Add(new Vehicle { Lane = lane, SpeedMps = 20, AxleLoadsKn = axleLoadsKn, SpacingsM = spacingsM });
        return [.. CrossTogether(vehicles).StressesMpa];
    }

    /// <summary>
    /// The stress, at every break and turn, as a few vehicles cross at their own times and speeds. It starts and ends at 0.
    /// </summary>
    public StressHistory CrossTogether(VehicleBatch vehicles)
    {
        var crossings = new Crossings(this);
        crossings.Add(vehicles);
        var history = new StressHistory();
        history.Start(crossings.Extent());
        history.Add(0, 0);
        var walk = new ConvoyWalk(this, everyBreak: true);
        for (var queue = crossings.InOrder(); !queue.IsEmpty;)
        {
            var convoy = queue[..Convoys.LengthOfFirst(queue, out _, out _)];
            walk.Walk(convoy, crossings, history, CancellationToken.None);
            queue = queue[convoy.Length..];
        }

        history.Add(history.Window.LengthMs / 1000.0, 0);
        return history;
    }

    /// <summary>
    /// Whether vehicles come onto these lines and leave them just as they do the others, as on the details of one bridge.
    /// </summary>
    public bool LieAs(LaneLines other) =>
        lanes.SequenceEqual(other.lanes) && tracks.Zip(other.tracks, (a, b) => a.FromM == b.FromM && a.ToM == b.ToM).All(same => same);

    internal CycleBins NewBins() => new(LightAxleKn * PeakOrdinate);

    internal WeekdayCycles NewWeekdays() => new(LightAxleKn * PeakOrdinate);

    internal SlopeBounds Slopes(int track) => slopes[track] ??= new SlopeBounds(Knots, tracks[track]);

    internal Track? TrackOf(int lane) => IndexOf(lane) is >= 0 and var index ? tracks[index] : null;

    /// <summary>Its place in <see cref="Tracks"/>, or −1. The usual lanes are looked up, since a search would be mispredicted.</summary>
    internal int IndexOf(int lane) => (uint)lane < indexByLane.Length ? indexByLane[lane] : Array.IndexOf(lanes, lane);

    /// <summary>A track with too few knots is filled up with some that change nothing.</summary>
    private Knot KnotOf(Track track, int index) => index < track.Knots
        ? Knots[track.FirstKnot + index]
        : new() { TravelM = track.Knots > 0 ? Knots[track.EndKnot - 1].TravelM : track.FromM };
}

/// <summary>Where one lane's knots lie in <see cref="LaneLines.Knots"/>, and the stretch of travel that they cover.</summary>
internal sealed record Track(int FirstKnot, int EndKnot, double FromM, double ToM)
{
    public int Knots => EndKnot - FirstKnot;
}
