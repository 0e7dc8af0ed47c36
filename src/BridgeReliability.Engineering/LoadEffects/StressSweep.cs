using BridgeReliability.Engineering.Traffic;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// Runs the crossings of a window over the lines of one or more details. They are split into convoys wherever the bridge is empty, so that
/// rounding never builds up and only the few axles that share the bridge are ever handled together. <see cref="ConvoyVectors"/> takes
/// nearly all convoys. <see cref="ConvoyWalk"/> takes the rest, and all those on long tables.
/// </summary>
internal sealed class StressSweep
{
    private readonly Convoys convoys = new();
    private readonly ConvoyVectors vectors = new();
    private readonly StressHistory walked = new();
    private readonly WindowStresses stresses = new();
    private TimeWindow window;

    /// <summary>Its buffers are too large to make for each sweep.</summary>
    [field: ThreadStatic]
    public static StressSweep OfThisThread => field ??= new();

    public int Vehicles => convoys.Vehicles;

    /// <summary>Prepares for any number of calls of <see cref="Run"/>.</summary>
    public void Arrange(Crossings crossings, TimeWindow next)
    {
        window = next;
        convoys.Arrange(crossings, window);
    }

    /// <summary>The stresses are valid until the next call.</summary>
    /// <param name="walk">Of lines that lie as those of the crossings do.</param>
    public WindowStresses Run(ConvoyWalk walk, Crossings crossings, CancellationToken cancellation)
    {
        stresses.Start(window, convoys.Vehicles);
        var queue = crossings.InOrder();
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
            walk.Walk(queue.Slice(left[0].First, left[0].Vehicles), crossings, walked, cancellation);
            stresses.Add(walked);
            left = left[1..];
        }

        return stresses;
    }
}
