using System.Collections.Concurrent;
using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// Runs the crossings of a window over the lines of one or more details. They are split into convoys wherever the bridge is empty, so that
/// rounding never builds up and only the few axles that share the bridge are ever handled together. <see cref="ConvoyVectors"/> takes
/// nearly all convoys. <see cref="ConvoyWalk"/> takes the rest, and all those on long tables.
/// </summary>
internal sealed class StressSweep : IDisposable
{
    /// <summary>One that has grown to hold more is not kept for the next.</summary>
    private const int MaxKeptPoints = 1_000_000;

    /// <summary>Their buffers are too large to make for each sweep.</summary>
    private static readonly ConcurrentStack<StressSweep> Idle = new();

    private readonly Convoys convoys = new();
    private readonly ConvoyVectors vectors = new();
    private readonly StressHistory walked = new();
    private readonly WindowStresses stresses = new();
    private TimeWindow window;

    private StressSweep(LaneLines lines) => Crossings = new(lines);

    /// <summary>The caller adds the vehicles here.</summary>
    public Crossings Crossings { get; }

    public int Vehicles => convoys.Vehicles;

    /// <summary>A sweep with no vehicles, for one thread until it is disposed.</summary>
    /// <param name="lines">Those of any of the details.</param>
    public static StressSweep Rent(LaneLines lines)
    {
        var sweep = Idle.TryPop(out var used) ? used : new(lines);
        sweep.Crossings.Restart(lines);
        return sweep;
    }

    public void Dispose()
    {
        if (Math.Max(stresses.Capacity, walked.Capacity) <= MaxKeptPoints)
        {
            Idle.Push(this);
        }
    }

    /// <summary>Prepares for any number of calls of <see cref="Run"/>.</summary>
    public void Arrange(TimeWindow next)
    {
        window = next;
        convoys.Arrange(Crossings, window);
    }

    /// <summary>The stresses are valid until the next call.</summary>
    /// <param name="walk">Of lines that lie as those of the crossings do.</param>
    public WindowStresses Run(ConvoyWalk walk, CancellationToken cancellation)
    {
        stresses.Start(window, convoys.Vehicles);
        var queue = Crossings.InOrder();
        if (queue.IsEmpty || queue[0].OnMs - Crossing.SlackMs > window.FromMs)
        {
            stresses.AddEmptyBridge();
        }

        var inVectors = !walk.Lines.HasLongTable;
        if (inVectors)
        {
            vectors.Sweep(walk.Lines, convoys, queue, stresses);
        }

        for (var left = convoys.All; !left.IsEmpty;)
        {
            if (inVectors && left[0].Place >= 0)
            {
                left = left[vectors.AddTurns(left, stresses)..];
                continue;
            }

            walked.Start(window);
            walk.Walk(queue.Slice(left[0].First, left[0].Vehicles), Crossings, walked, cancellation);
            stresses.Add(walked);
            left = left[1..];
        }

        return stresses;
    }
}
