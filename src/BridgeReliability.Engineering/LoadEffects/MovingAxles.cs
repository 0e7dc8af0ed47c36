using System.Numerics;
using BridgeReliability.Engineering.Structures;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>An axle on its way over the knots of its line.</summary>
internal struct MovingAxle
{
    public double EntryS;
    public double SecondsPerM;
    public double SpeedMps;
    public double LoadKn;

    /// <summary>The first knot that it had not passed at the start of the last walk.</summary>
    public int NextKnot;
    public int EndKnot;

    public readonly double TimeAt(double travelM) => EntryS + (travelM * SecondsPerM);
}

/// <summary>
/// The plain sweep, which defines the answer. The stress from the axles that share the bridge is one cubic in time until the next break,
/// at which one of them is on a knot. So it can turn only at a break, or where the slope of that cubic is zero.
/// </summary>
/// <param name="everyBreak">Whether to keep points at which the stress does not turn too, as a drawing needs.</param>
internal sealed class MovingAxles(LaneLines lines, bool everyBreak)
{
    /// <summary>A turn this close to a break is kept on both sides of it, so that rounding cannot lose it on both.</summary>
    private const double TurnSlackS = 1e-6;

    /// <summary>Jumps this close are one: an axle that leaves just as another enters makes no spike.</summary>
    public const double SameInstantS = 1e-9;

    /// <summary>A drawing shows each curve between two breaks by so many chords.</summary>
    private const int DrawnChords = 6;

    private readonly Knot[] knots = lines.Knots;
    private readonly double[] travelM = [.. lines.Knots.Select(knot => knot.TravelM), .. new double[Vector512<double>.Count]];
    private readonly List<MovingAxle> axles = [];

    // The breaks of the stretch that is being walked: the seconds into it, and which axle is on which knot.
    private readonly List<double> breaksS = [];
    private readonly List<(int Axle, int Knot)> breaks = [];

    public void Clear() => axles.Clear();

    public void Add(in Crossing crossing, Crossings crossings, long originMs)
    {
        var track = lines.Tracks[crossing.Track];
        var secondsPerM = 1 / crossing.SpeedMps;
        for (var axle = crossing.FirstAxle; axle < crossing.FirstAxle + crossing.Axles; axle++)
        {
            axles.Add(new MovingAxle
            {
                EntryS = ((crossing.TimeMs - originMs) * 1e-3) + (crossings.BehindM[axle] * secondsPerM),
                SecondsPerM = secondsPerM,
                SpeedMps = crossing.SpeedMps,
                LoadKn = crossings.LoadsKn[axle],
                NextKnot = track.FirstKnot,
                EndKnot = track.EndKnot,
            });
        }
    }

    /// <summary>The axles, each moved on past the knots that it reaches before an instant. Time must not run backwards.</summary>
    private ReadOnlySpan<MovingAxle> At(double timeS)
    {
        var moving = CollectionsMarshal.AsSpan(axles);
        foreach (ref var axle in moving)
        {
            // A vector of knots is looked at in each step. The endless knot that closes each line stops the count.
            for (var passed = Vector512<double>.Count; passed == Vector512<double>.Count; axle.NextKnot += passed)
            {
                var timesS = Vector512.Create(axle.EntryS) + (Vector512.Create(travelM, axle.NextKnot) * axle.SecondsPerM);
                passed = BitOperations.TrailingZeroCount(~Vector512.LessThan(timesS, Vector512.Create(timeS)).ExtractMostSignificantBits());
            }
        }

        return moving;
    }

    public void DropDeparted(double timeS)
    {
        At(timeS);
        axles.RemoveAll(axle => axle.NextKnot == axle.EndKnot);
    }

    /// <summary>
    /// Adds the stress at two instants, and where it turns between them, to a history whose clock is ahead by an offset.
    /// </summary>
    public void Walk(double fromS, double toS, double offsetS, StressHistory history)
    {
        var stress = Gather(fromS, toS);
        var timesS = CollectionsMarshal.AsSpan(breaksS);
        var sorted = CollectionsMarshal.AsSpan(breaks);
        timesS.Sort(sorted);

        var moving = CollectionsMarshal.AsSpan(axles);
        var keepAll = everyBreak || lines.HasJumps;
        var startS = offsetS + fromS;
        var nowS = 0.0;
        var jumpedS = double.NegativeInfinity;
        history.Add(startS, stress.Value);
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            ref readonly var axle = ref moving[sorted[rank].Axle];
            var change = knots[sorted[rank].Knot].Change.Under(axle.LoadKn, axle.SpeedMps);
            var before = Follow(stress, startS + nowS, timesS[rank] - nowS, history);
            stress = before + change;
            nowS = timesS[rank];
            if (nowS - jumpedS < SameInstantS)
            {
                history.CorrectLast(stress.Value);
            }
            else if (change.Value != 0)
            {
                history.Add(startS + nowS, before.Value);
                history.Add(startS + nowS, stress.Value);
                jumpedS = nowS;
            }
            else if (keepAll || before.Slope * stress.Slope <= 0)
            {
                history.Add(startS + nowS, stress.Value);
            }
        }

        history.Add(offsetS + toS, Follow(stress, startS + nowS, toS - fromS - nowS, history).Value);
    }

    /// <summary>Lists the breaks of a stretch of time, and gives the stress at its start.</summary>
    private Cubic Gather(double fromS, double toS)
    {
        var stress = default(Cubic);
        var moving = At(fromS);
        breaksS.Clear();
        breaks.Clear();
        for (var index = 0; index < moving.Length; index++)
        {
            ref readonly var axle = ref moving[index];
            ref readonly var passed = ref knots[axle.NextKnot - 1];
            stress += passed.After.Under(axle.LoadKn, axle.SpeedMps).After(fromS - axle.TimeAt(passed.TravelM));
            for (var knot = axle.NextKnot; axle.TimeAt(travelM[knot]) < toS; knot++)
            {
                breaksS.Add(axle.TimeAt(travelM[knot]) - fromS);
                breaks.Add((index, knot));
            }
        }

        return stress;
    }

    /// <summary>Follows the stress from one break to the next, adds the turns on the way, and gives the stress at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cubic Follow(in Cubic stress, double startS, double lengthS, StressHistory history)
    {
        if (lines.IsCurved && lengthS >= SameInstantS)
        {
            var chords = everyBreak ? DrawnChords : 1;
            for (var chord = 0; chord < chords; chord++)
            {
                var fromS = chord * lengthS / chords;
                var start = stress.After(fromS);
                if (chord > 0)
                {
                    history.Add(startS + fromS, start.Value);
                }

                var (nearS, farS) = start.StepsToTurns();
                AddTurn(start, startS + fromS, nearS, lengthS / chords, history);
                AddTurn(start, startS + fromS, farS, lengthS / chords, history);
            }
        }

        return stress.After(lengthS);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTurn(in Cubic stress, double startS, double stepS, double lengthS, StressHistory history)
    {
        if (stepS > -TurnSlackS && stepS < lengthS + TurnSlackS)
        {
            stepS = Math.Clamp(stepS, 0, lengthS);
            history.Add(startS + stepS, stress.After(stepS).Value);
        }
    }
}
