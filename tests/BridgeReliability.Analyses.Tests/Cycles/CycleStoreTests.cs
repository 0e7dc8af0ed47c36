using BridgeReliability.Analyses.Cycles;
using BridgeReliability.Engineering.LoadEffects;
using BridgeReliability.Engineering.Traffic.Statistics;

namespace BridgeReliability.Analyses.Tests.Cycles;

/// <summary>Stored counts must be invisible: each result is held against the same record counted with no store.</summary>
public class CycleStoreTests
{
    private static readonly LaneLines Lines = new([new(1, false, Beam.Continuous(20, 30).Influence(BeamEffect.Moment, 8))]);

    private readonly MemoryStore store = new();

    [Fact]
    public void One_more_day_costs_a_few_days_and_changes_no_bit()
    {
        Count(new DailyTraffic(200), store);
        var longer = new DailyTraffic(201);

        AssertSame(Count(new DailyTraffic(201), null), Count(longer, store));
        Assert.InRange(longer.DaysRead, 1, 8);
    }

    [Fact]
    public void A_change_to_an_earlier_day_or_to_the_lines_sets_the_counts_aside()
    {
        Count(new DailyTraffic(200), store);
        var otherLines = new LaneLines([Lines.Lines[0] with { Reverse = true }]);

        AssertSame(Count(new DailyTraffic(200, heavyDay: 77), null), Count(new DailyTraffic(200, heavyDay: 77), store));
        AssertSame(Count(new DailyTraffic(200), null, otherLines), Count(new DailyTraffic(200), store, otherLines));
        AssertSame(Count(new DailyTraffic(100), null), Count(new DailyTraffic(100), store));
    }

    [Fact]
    public void Details_of_one_bridge_are_counted_in_one_pass_and_no_bit_changes()
    {
        static LaneLines Section(BeamEffect effect, double placeM, double lastSpanM = 30) =>
            new([new(1, false, Beam.Continuous(20, lastSpanM).Influence(effect, placeM))]);
        LaneLines[] same = [Section(BeamEffect.Moment, 20), Section(BeamEffect.Shear, 3)];
        var longer = Section(BeamEffect.Moment, 8, lastSpanM: 31);
        var traffic = new DailyTraffic(200);
        TrafficSweep[] neighbours =
        [
            .. same.Append(longer).Select(lines => new TrafficSweep(traffic, lines)),
            new(new DailyTraffic(200, heavyDay: 77), Section(BeamEffect.Moment, 9)),
        ];

        new TrafficSweep(traffic, Lines).Record(new Computation(threads: 1), store, neighbours);

        Assert.InRange(traffic.DaysRead, 200, 230);
        Assert.Equal(3, store.Counts.Count);
        foreach (var lines in same)
        {
            var again = new DailyTraffic(200);
            AssertSame(Count(new DailyTraffic(200), null, lines), Count(again, store, lines));
            Assert.InRange(again.DaysRead, 1, 8);
        }
    }

    [Fact]
    public void An_outage_that_is_found_in_an_earlier_day_sets_the_counts_aside()
    {
        static WorkingTraffic Working(params TimeWindow[] outages) =>
            new(new DailyTraffic(200), new DailyTraffic(200).Observed.Without(outages), []);
        var outage = new TimeWindow((50 * Units.MsPerDay) + 500, (50 * Units.MsPerDay) + 86_397_000);
        Count(Working(), store);

        var after = Count(Working(outage), store);

        AssertSame(Count(Working(outage), null), after);
        Assert.Equal((6 * 200) - 1 - 3, after.Effects.Vehicles);
    }

    [Fact]
    public void The_census_of_one_more_day_reads_only_its_last_part_and_finds_the_same()
    {
        static RecordReview Review(TrafficRecord record, ICycleStore? store) =>
            new(record, StoredCensus.Of(record, store, new Computation(threads: 1)), TimeWindow.Always, lanes: null);
        Review(new DailyTraffic(200), store);
        var longer = new DailyTraffic(201);

        var review = Review(longer, store);

        Assert.InRange(longer.DaysRead, 1, 16);
        Assert.Equal([new LaneCount(1, 1205, 1205), new LaneCount(2, 1, 1)], review.Lanes);
        Assert.Equal(Review(new DailyTraffic(201), null).Week.Days, review.Week.Days);
    }

    private static (RecordEffects Effects, IReadOnlyList<ResultWarning> Warnings) Count(
        TrafficRecord traffic, ICycleStore? store, LaneLines? lines = null)
    {
        var computation = new Computation(threads: 1);
        var week = TypicalWeek.OfDays(DateOnly.FromDateTime(DateTime.UnixEpoch), (int)Math.Round(traffic.Observed.Days));
        return (new TrafficSweep(traffic, lines ?? Lines) { Week = week }.Record(computation, store), computation.Warnings);
    }

    private static void AssertSame(
        (RecordEffects Effects, IReadOnlyList<ResultWarning> Warnings) expected,
        (RecordEffects Effects, IReadOnlyList<ResultWarning> Warnings) actual)
    {
        Assert.Equal(expected.Effects.Spectrum.Groups, actual.Effects.Spectrum.Groups);
        Assert.Equal(expected.Effects.WorstPeaks, actual.Effects.WorstPeaks);
        Assert.Equal(expected.Effects.PerYear().Groups, actual.Effects.PerYear().Groups);
        Assert.Equal(expected.Effects.SamplingCov(null), actual.Effects.SamplingCov(null));
        Assert.Equal(
            (expected.Effects.Vehicles, expected.Effects.MaxStressMpa, expected.Effects.MinStressMpa),
            (actual.Effects.Vehicles, actual.Effects.MaxStressMpa, actual.Effects.MinStressMpa));
        Assert.Equal("lane-without-line", Assert.Single(actual.Warnings).Code);
    }

    private sealed class MemoryStore : ICycleStore
    {
        public Dictionary<string, byte[]> Counts { get; } = [];

        public byte[]? Find(string key) => Counts.GetValueOrDefault(key);

        public void Save(string key, byte[] counts) => Counts[key] = counts;
    }

    /// <summary>A convoy on the bridge at every midnight, and on day 20 one vehicle in a lane with no line.</summary>
    private sealed class DailyTraffic(int days, int heavyDay = -1) : TrafficRecord
    {
        public int DaysRead { get; private set; }

        public override ObservedTime Observed { get; } = new([new TimeWindow(0, (days * Units.MsPerDay) - 1)]);

        public override IEnumerable<VehicleBatch> Read(TimeWindow window) => Days(window).Select(day =>
        {
            DaysRead++;
            var (random, batch) = (new Random(day), new VehicleBatch());
            foreach (var timeMs in new[] { 100, 900, 86_390_000, 86_396_000, 86_398_000, 86_399_500 }.Select(
                ms => (day * Units.MsPerDay) + ms))
            {
                var loadKn = day == heavyDay ? 300 : 50 + (50 * random.NextDouble());
                if (timeMs >= window.FromMs && timeMs < window.ToMs)
                {
                    var lane = day == 20 && batch.Count == 1 ? 2 : 1;
                    batch.Add(new Vehicle { TimeMs = timeMs, Lane = lane, SpeedMps = 21.3, AxleLoadsKn = [60, loadKn], SpacingsM = [4.1] });
                }
            }

            return batch;
        });

        public override string Fingerprint(TimeWindow window) => $"{Days(window).Count()} {Days(window).Contains(heavyDay)}";

        private IEnumerable<int> Days(TimeWindow window) =>
            Enumerable.Range(0, days).Where(day => (day + 1) * Units.MsPerDay > window.FromMs && day * Units.MsPerDay < window.ToMs);
    }
}
