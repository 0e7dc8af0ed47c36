namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>
/// Takes a convoy of any length through <see cref="MovingAxles"/>, a few vehicles at a time. Over long tables <see cref="SlopeScreen"/>
/// shortens the walk.
/// </summary>
/// <param name="everyBreak">Whether to keep the points at which the stress does not turn, as a drawing needs.</param>
internal sealed class ConvoyWalk(LaneLines lines, bool everyBreak = false)
{
    private const int VehiclesPerStep = 6;
    private const double SlackMs = Crossing.SlackMs;

    private readonly MovingAxles axles = new(lines, everyBreak);

    public LaneLines Lines => lines;

    private SlopeScreen? Screen => everyBreak || !lines.HasLongTable ? null : field ??= new(lines, axles);

    /// <summary>Adds to a history as much of a convoy as lies within its window.</summary>
    public void Walk(ReadOnlySpan<Crossing> convoy, Crossings crossings, StressHistory history, CancellationToken cancellation)
    {
        var originMs = convoy[0].TimeMs;
        var windowFromS = (history.Window.FromMs - originMs) * 1e-3;
        var windowToS = (history.Window.ToMs - originMs) * 1e-3;
        var nowS = Math.Max((convoy[0].OnMs - originMs - SlackMs) * 1e-3, windowFromS);
        var emptyMs = convoy[0].OnMs;
        axles.Clear();
        for (int next = 0, first = 0; next < convoy.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            axles.DropDeparted(nowS);
            while (first < next && convoy[first].OffMs - originMs < 1000 * nowS)
            {
                first++;
            }

            for (var end = Math.Min(next + VehiclesPerStep, convoy.Length); next < end; next++)
            {
                axles.Add(convoy[next], crossings, originMs);
                emptyMs = Math.Max(emptyMs, convoy[next].OffMs);
            }

            var untilS = (next < convoy.Length ? convoy[next].OnMs - originMs - SlackMs : emptyMs - originMs + SlackMs) * 1e-3;
            while (nowS < Math.Min(untilS, windowToS))
            {
                var toS = Math.Min(Math.Min(untilS, windowToS), lines.IsCurved ? nowS + Convoys.LongestWalkS : untilS);
                if (Screen is { } screen)
                {
                    toS = screen.Walk(convoy[first..next], crossings, originMs, nowS, toS, -windowFromS, history);
                }
                else
                {
                    axles.Walk(nowS, toS, -windowFromS, history);
                }

                nowS = toS;
            }

            if (untilS >= windowToS)
            {
                axles.Walk(nowS, nowS, -windowFromS, history);
                return;
            }
        }

        history.Add(nowS - windowFromS, 0);
    }
}
