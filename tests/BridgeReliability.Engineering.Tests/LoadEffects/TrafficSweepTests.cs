using NodaTime;

namespace BridgeReliability.Engineering.Tests.LoadEffects;

public class TrafficSweepTests
{
    private static readonly long MondayMs = Instant.FromUtc(2024, 5, 6, 0, 0).ToUnixTimeMilliseconds();
    private static readonly LaneLine[] Triangle = [new(1, false, new InfluenceLine([0, 2, 4], [0, 0.5, 0]))];

    [Theory]
    [InlineData(3, 1500)]
    [InlineData(3, 4000)]
    [InlineData(4, 9000)]
    [InlineData(6, 300)]
    [InlineData(40, 6000)]
    [InlineData(40, 500)]
    [InlineData(90, 20_000)]
    [Trait("Speed", "Slow")]
    public void Agrees_with_the_plain_sweep_on_random_lines_and_traffic_across_midnight(int knots, int meanHeadwayMs)
    {
        var random = new Random(knots + meanHeadwayMs);
        for (var trial = 0; trial < 25; trial++)
        {
            LaneLine[] lines = [RandomLine(1, knots, random), RandomLine(2, knots, random)];
            AssertAgreesWithPlainSweep(RandomVehicles(14, MondayMs - (7 * meanHeadwayMs), meanHeadwayMs, random), lines);
        }
    }

    [Theory]
    [InlineData(BeamEffect.Moment, false)]
    [InlineData(BeamEffect.Moment, true)]
    [InlineData(BeamEffect.Shear, false)]
    [InlineData(BeamEffect.Reaction, false)]
    [Trait("Speed", "Slow")]
    public void Agrees_with_the_plain_sweep_on_beams(BeamEffect effect, bool rounded)
    {
        var random = new Random(17);
        for (var trial = 0; trial < 15; trial++)
        {
            var beam = Beam.Continuous([.. Enumerable.Range(0, 1 + (trial % 3)).Select(_ => 4.0 * random.Next(1, 9))]);
            var line = beam.Influence(effect, effect == BeamEffect.Reaction ? 0 : random.Next(1, 4)).Scaled(0.1);
            var vehicles = RandomVehicles(12, MondayMs + (trial % 2 == 0 ? 60_000 : -10_000), 2500, random);
            AssertAgreesWithPlainSweep(rounded ? Rounded(vehicles) : vehicles, [new(1, false, line), new(2, true, line.Scaled(0.5))]);
        }
    }

    [Theory]
    [InlineData(1, 20_000)]
    [InlineData(2, 9000)]
    [InlineData(3, 4000)]
    [InlineData(5, 15_000)]
    public void Convoys_swept_side_by_side_have_the_cycles_of_the_plain_walk(int spans, int meanHeadwayMs)
    {
        var random = new Random(spans);
        for (var trial = 0; trial < 10; trial++)
        {
            var beam = Beam.Continuous([.. Enumerable.Range(0, spans).Select(_ => 3 + (35 * random.NextDouble()))]);
            var sectionM = trial == 0 && spans > 1 ? beam.Supports[1].PlaceM : beam.LengthM * random.NextDouble();
            var line = beam.Influence(trial % 4 == 1 ? BeamEffect.Shear : BeamEffect.Moment, sectionM);
            var lines = new LaneLines([new(1, false, line), new(2, true, line.Scaled(-0.4))]);
            var vehicles = RandomVehicles(300, MondayMs + 60_000, meanHeadwayMs, random);
            AssertHasCyclesOfPlainWalk(trial % 3 == 2 ? Rounded(vehicles) : vehicles, lines);
        }
    }

    [Theory]
    [InlineData(5, 3000)]
    [InlineData(30, 20_000)]
    [InlineData(50, 20_000)]
    [InlineData(60, 1500)]
    [InlineData(300, 4000)]
    public void A_table_has_the_cycles_of_the_plain_walk(int knots, int meanHeadwayMs)
    {
        var random = new Random(knots);
        for (var trial = 0; trial < 6; trial++)
        {
            var lines = new LaneLines([RandomLine(1, knots, random), RandomLine(2, trial % 2 == 0 ? knots : 4, random)]);
            var vehicles = RandomVehicles(120, MondayMs + 60_000, meanHeadwayMs, random);
            vehicles.Add(Lorry(MondayMs + 70_000, 300) with { SpeedMps = 0.3 });
            AssertHasCyclesOfPlainWalk(vehicles, lines);
        }
    }

    [Theory]
    [InlineData(BeamEffect.Moment)]
    [InlineData(BeamEffect.Shear)]
    public void The_worst_peak_has_the_time_at_which_the_plain_walk_reaches_it(BeamEffect effect)
    {
        var line = Beam.Continuous(18, 25).Influence(effect, 7);
        var lines = new LaneLines([new(1, false, line), new(2, true, line.Scaled(0.8))]);
        var vehicles = RandomVehicles(200, MondayMs + 60_000, 6000, new Random(2));

        var peak = new TrafficSweep(new InMemoryTraffic(vehicles), lines).Record(new Computation()).WorstPeaks[0];

        var plain = lines.CrossTogether(vehicles);
        var worst = System.Numerics.Tensors.TensorPrimitives.IndexOfMaxMagnitude(plain.StressesMpa);
        Near.Relative(plain.StressesMpa[worst], peak.StressMpa, 1e-9);
        Assert.Equal(plain.Window.FromMs + (1000 * plain.TimesS[worst]), peak.TimeMs, 0.01);
    }

    [Fact]
    public void Two_axles_on_two_equal_spans_give_the_exact_moment_over_the_pier()
    {
        // By the three-moment equation one axle gives −P·L·ξ(1 − ξ²)/4. With two, the turn falls between the knots of any table.
        static double Moment(double xM) => -100 * xM * (1 - (xM * xM / 400)) / 4;
        var vehicles = new VehicleBatch();
        vehicles.Add(Lorry(MondayMs + 5000, 0) with { AxleLoadsKn = [100, 100], SpacingsM = [3] });
        var lines = new LaneLines([new(1, false, Beam.Continuous(20, 20).Influence(BeamEffect.Moment, 20))]);

        var effects = new TrafficSweep(new InMemoryTraffic(vehicles), lines).Record(new Computation());

        // The slopes of the two cancel where x² + (x − 3)² = 2·20²/3.
        var xM = 1.5 + Math.Sqrt((400 / 3.0) - 2.25);
        Near.Relative(Moment(xM) + Moment(xM - 3), effects.MinStressMpa, 1e-11);
    }

    [Fact]
    public void Agrees_with_the_plain_sweep_when_a_crawling_vehicle_is_overtaken()
    {
        var random = new Random(5);
        foreach (var speedMs in new[] { 0.5, 2, 6 })
        {
            var vehicles = RandomVehicles(4, MondayMs + 61_000, 1500, random);
            vehicles.Add(Lorry(MondayMs + 60_000, 300) with { SpeedMps = speedMs });
            AssertAgreesWithPlainSweep(vehicles, [RandomLine(1, 60, random), RandomLine(2, 400, random)]);
        }
    }

    [Fact]
    public void A_block_is_counted_alone_with_the_stress_cut_at_midnight()
    {
        var random = new Random(3);
        LaneLine[] lines = [RandomLine(1, 30, random), RandomLine(2, 5, random)];
        var vehicles = RandomVehicles(10, MondayMs - 2000, 400, random);
        foreach (var hour in new[] { 8, 16, 23 })
        {
            vehicles.Add(Lorry(MondayMs + (hour * Units.MsPerHour), 100));
        }

        var blocks = new List<BlockEffects>();
        new TrafficSweep(new InMemoryTraffic(vehicles), new LaneLines(lines)).Record(BlockLength.Day, blocks.Add, new Computation());

        var stresses = PlainSweep.Stresses(vehicles, lines, MondayMs, 0, 86_400);
        var monday = Assert.Single(blocks);
        Assert.Equal(MondayMs, monday.Window.FromMs);
        Assert.Equal(stresses.Max() - stresses.Min(), monday.MaxRangeMpa, 1e-3);
        Near.Relative(RainflowCycles.Once(stresses).Sum(cycle => cycle.Count * cycle.Range), monday.Sum(range => range), 1e-5);
    }

    [Fact]
    public void Gives_the_same_bits_on_any_number_of_threads()
    {
        var random = new Random(11);
        var sweep = new TrafficSweep(
            new InMemoryTraffic(RandomVehicles(20_000, MondayMs, 400_000, random)),
            new LaneLines([RandomLine(1, 20, random), RandomLine(2, 4, random)]));

        Assert.Equal(sweep.Record(new Computation(threads: 1)).Spectrum.Groups, sweep.Record(new Computation(threads: 3)).Spectrum.Groups);
    }

    [Fact]
    public void An_axle_that_enters_just_as_another_leaves_makes_no_spike()
    {
        // On a level line as long as the spacing, exactly one of the equal axles is on it at any time.
        var lines = new LaneLines([new(1, false, new InfluenceLine([0, 1.3], [0.5, 0.5]))]);
        var vehicles = new VehicleBatch();
        vehicles.Add(Lorry(MondayMs + 5000, 0) with { AxleLoadsKn = [100, 100, 100, 100], SpacingsM = [1.3, 1.3, 1.3] });
        var swept = new TrafficSweep(new InMemoryTraffic(vehicles), lines).Record(new Computation()).Spectrum;

        Assert.Equal([0, 50, 0], TurningPoints.Of(lines.CrossAlone(1, [100, 100, 100, 100], [1.3, 1.3, 1.3])));
        Assert.Equal([(50, 1)], swept.Groups.Select(group => (Math.Round(group.RangeMpa, 9), group.Cycles)));
    }

    [Fact]
    public void A_plateau_between_equal_axles_makes_no_cycle()
    {
        // Between two equal axles on either side of a triangle's peak the stress is level: 100·(0.7 + 0.7·(1 − 3.7/17)).
        var vehicles = new VehicleBatch();
        vehicles.Add(
            new Vehicle { TimeMs = MondayMs + 12_345_678, Lane = 1, SpeedMps = 23.37, AxleLoadsKn = [100, 100], SpacingsM = [3.7] });
        var lines = new LaneLines([new(1, false, new InfluenceLine([0, 17, 34], [0, 0.7, 0]))]);

        var effects = new TrafficSweep(new InMemoryTraffic(vehicles), lines).Record(new Computation());

        Assert.Equal(1, effects.Spectrum.Cycles);
        Near.Relative(70 * (2 - (3.7 / 17)), effects.Spectrum.MaxRangeMpa, 1e-12);
        Assert.Equal(0, effects.MinStressMpa);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Axles_that_are_all_on_knots_at_once_give_each_its_own_peak(int sign)
    {
        // The spacings are half the triangle's base, so the stress runs straight through 0, 50, 30, 45, 10, 20 and 0.
        var vehicles = new VehicleBatch();
        vehicles.Add(Lorry(MondayMs + 5000, 0) with { SpeedMps = 16, AxleLoadsKn = [100, 60, 90, 20, 40], SpacingsM = [2, 2, 2, 2] });

        var effects = new TrafficSweep(new InMemoryTraffic(vehicles), new LaneLines([Triangle[0].Scaled(sign)])).Record(new Computation());

        Assert.Equal([(10, 1), (15, 1), (50, 1)], effects.Spectrum.Groups.Select(group => (Math.Round(group.RangeMpa, 9), group.Cycles)));
    }

    [Fact]
    public void Weeks_run_from_Monday_in_local_time_and_are_chosen_once_there_are_26()
    {
        var zone = DateTimeZoneProviders.Tzdb["Europe/Ljubljana"];
        StationCalendar Calendar(int weeks) =>
            new(new ObservedTime([new TimeWindow(MondayMs, MondayMs + (weeks * 7 * Units.MsPerDay))]), zone);

        var blocks = Calendar(26).Blocks(BlockLength.Auto).ToList();

        Assert.Equal(BlockLength.Day, Calendar(25).Resolve(BlockLength.Auto));
        Assert.Equal(26, blocks.Count);
        Assert.Equal(MondayMs - (2 * Units.MsPerHour), blocks[0].FromMs);

        // Summer time ended on 27 October 2024, in the 25th week.
        Assert.Equal(169 * Units.MsPerHour, blocks[24].LengthMs);
    }

    [Fact]
    public void A_crawling_vehicle_is_counted_whole_and_reported()
    {
        var vehicles = new VehicleBatch();
        vehicles.Add(Lorry(MondayMs - 1000, 100) with { SpeedMps = 1e-9 });
        var computation = new Computation();

        var effects = new TrafficSweep(new InMemoryTraffic(vehicles), new LaneLines(Triangle)).Record(computation);

        Near.Relative(50 * 50 * 50, effects.Spectrum.Powers(3)(), 1e-9);
        Assert.Equal("vehicles-hurried", Assert.Single(computation.Warnings).Code);
    }

    [Fact]
    public void Traffic_that_misses_every_line_has_no_answer()
    {
        var vehicles = new VehicleBatch();
        vehicles.Add(Lorry(MondayMs, 100) with { Lane = 4 });

        var refusal = Assert.Throws<NoAnswerException>(
            () => new TrafficSweep(new InMemoryTraffic(vehicles), new LaneLines(Triangle)).Record(new Computation()));

        Assert.Contains("lane 4", refusal.Message, StringComparison.Ordinal);
    }

    private static void AssertHasCyclesOfPlainWalk(VehicleBatch vehicles, LaneLines lines)
    {
        var sweep = new TrafficSweep(new InMemoryTraffic(vehicles), lines);
        var days = sweep.Over(sweep.Calendar.DaysWithTraffic(), day => day.StressesMpa.ToArray(), new Computation());

        var plain = Ranges([.. lines.CrossTogether(vehicles).StressesMpa]);
        Assert.Equal(plain, Ranges([.. days.SelectMany(day => day)]), (a, b) => Math.Abs(a - b) < 1e-5);

        static IEnumerable<double> Ranges(double[] stresses) =>
            RainflowCycles.Repeating(stresses).Select(cycle => cycle.Range).Where(range => range > 1e-4).Order();
    }

    private static void AssertAgreesWithPlainSweep(VehicleBatch vehicles, LaneLine[] lines)
    {
        var sweep = new TrafficSweep(new InMemoryTraffic(vehicles), new LaneLines(lines));
        var effects = sweep.Record(new Computation());
        var days = sweep.Over(sweep.Calendar.DaysWithTraffic(), day => day.StressesMpa.ToArray(), new Computation());
        double[] history = [.. days.SelectMany(day => day)];

        var stresses = PlainSweep.Stresses(vehicles, lines, MondayMs);
        var cycles = Cycles(stresses);
        Assert.Equal(stresses.Max(), effects.MaxStressMpa, 1e-3);
        Assert.Equal(stresses.Min(), effects.MinStressMpa, 1e-3);
        Assert.Equal(cycles.Sum(cycle => cycle.Count), Cycles(history).Sum(cycle => cycle.Count));
        Near.Relative(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3)), effects.Spectrum.Powers(3)(), 1e-5);
        Near.Relative(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 5)), effects.Spectrum.Powers(5)(), 1e-5);

        static List<Cycle> Cycles(double[] stresses) => [.. RainflowCycles.Once(stresses).Where(cycle => cycle.Range > 1e-2)];
    }

    /// <summary>Equal loads, whole metres, one speed and whole eighths of a second, which give plateaus and ties.</summary>
    private static VehicleBatch Rounded(VehicleBatch vehicles)
    {
        var rounded = new VehicleBatch();
        for (var i = 0; i < vehicles.Count; i++)
        {
            rounded.Add(vehicles[i] with
            {
                TimeMs = vehicles[i].TimeMs / 125 * 125,
                SpeedMps = 16,
                AxleLoadsKn = Array.ConvertAll(vehicles[i].AxleLoadsKn.ToArray(), _ => 100.0),
                SpacingsM = Array.ConvertAll(vehicles[i].SpacingsM.ToArray(), Math.Round),
            });
        }

        return rounded;
    }

    private static Vehicle Lorry(long timeMs, double loadKn) =>
        new() { TimeMs = timeMs, Lane = 1, SpeedMps = 20, AxleLoadsKn = new[] { loadKn } };

    /// <summary>A wave with noise, that may start before x = 0, jump, and end above zero.</summary>
    private static LaneLine RandomLine(int lane, int knots, Random random)
    {
        var (x, phase, roughness) = (random.Next(-3, 4) * 1.0, random.NextDouble() * 6, random.Next(2) * 0.03);
        var xM = Enumerable.Range(0, knots).Select(
            i => x += i > 1 && i % 2 == 0 && roughness > 0 && random.Next(8) == 0 ? 0 : (0.2 + random.NextDouble()) * 60 / knots).ToArray();
        var ordinates = xM.Select(place => Math.Sin(phase + (place / 7)) + (roughness * random.NextDouble())).ToArray();
        if (random.Next(2) == 0)
        {
            (ordinates[0], ordinates[^1]) = (0, 0);
        }

        return new LaneLine(lane, random.Next(2) == 0, new InfluenceLine(xM, ordinates));
    }

    private static VehicleBatch RandomVehicles(int count, long timeMs, int meanHeadwayMs, Random random)
    {
        var vehicles = new VehicleBatch();
        for (var i = 0; i < count; i++)
        {
            var axles = random.Next(1, 7);
            vehicles.Add(new Vehicle
            {
                TimeMs = timeMs += random.Next(6) == 0 ? 0 : random.Next(2 * meanHeadwayMs),
                Lane = random.Next(1, 3),
                SpeedMps = 8 + (20 * random.NextDouble()),
                AxleLoadsKn = Enumerable.Range(0, axles).Select(_ => 10 + (110 * random.NextDouble())).ToArray(),
                SpacingsM = Enumerable.Range(1, axles - 1).Select(_ => 1 + (5 * random.NextDouble())).ToArray(),
            });
        }

        return vehicles;
    }
}
