using BridgeReliability.Engineering.Fatigue;
using BridgeReliability.Engineering.Traffic.Statistics;

namespace BridgeReliability.Engineering.LoadEffects;

/// <summary>Joins the days of a record, in order, in memory that does not grow with their number.</summary>
public sealed class RecordTally(LaneLines lines)
{
    private const int WorstDays = 5;

    private readonly RangeCounter counter = new(lines.NoiseMpa);

    public LaneLines Lines => lines;

    public SweepCoverage Coverage { get; } = new();

    public CycleBins Bins { get; } = lines.NewBins();

    public WeekdayCycles Weekdays { get; } = lines.NewWeekdays();

    public StressPeak[] WorstPeaks { get; private set; } = [];

    /// <summary>The turning points that have closed no cycle yet.</summary>
    public ReadOnlySpan<double> ResidueMpa => counter.Residue;

    internal void Add(WindowCycles day, int weekday, double observedShare)
    {
        Weekdays.Add(day, weekday, observedShare, lines.NoiseMpa);
        Bins.Add(day.RangesMpa, 1);
        Join(day.Residue, [day.Peak]);
    }

    public RecordEffects Finish(double observedDays, TypicalWeek? week)
    {
        // The highest and the lowest stress never close a cycle, so they are still in the residue.
        double[] extremesMpa = [0, .. counter.Residue.ToArray().Where(stressMpa => Math.Abs(stressMpa) > lines.NoiseMpa)];
        Bins.Add(counter.TakeHalves(), 0.5);
        return new RecordEffects(
            Coverage.Vehicles, observedDays, extremesMpa.Max(), extremesMpa.Min(), Bins.ToSpectrum(), WorstPeaks, Weekdays, week);
    }

    /// <summary>Goes on with the residue of a later stretch, and keeps the worst of its peaks.</summary>
    public void Join(ReadOnlySpan<double> residueMpa, StressPeak[] peaks)
    {
        counter.Add(residueMpa);
        Bins.Add(counter.TakeClosed(), 1);
        var thresholdMpa = WorstPeaks.Length < WorstDays ? lines.NoiseMpa : Math.Abs(WorstPeaks[^1].StressMpa);
        if (Array.FindAll(peaks, peak => Math.Abs(peak.StressMpa) > thresholdMpa) is [_, ..] worse)
        {
            WorstPeaks = [.. WorstPeaks.Concat(worse).OrderByDescending(peak => Math.Abs(peak.StressMpa)).Take(WorstDays)];
        }
    }
}
