using NodaTime;

namespace BridgeReliability.Analyses.LoadEffects;

/// <summary>Counts the cycles of a loading, and adds what its kind can tell of stresses and vehicles.</summary>
[Analysis("load-effects", order: 3)]
public sealed class LoadEffectsAnalysis(LoadEffectsRequest request, AnalysisRun run) : IAnalysis<LoadEffectsResult>
{
    private const int MaxBlocks = 4000;
    private const int VehiclesToClassify = 50_000;
    private const int MaxEventPoints = 400;

    private readonly ResolvedDetail detail = run.Resolve(request.Detail);

    public LoadEffectsResult Run()
    {
        var result = detail switch
        {
            { Traffic: { } traffic } => OfTraffic(traffic),
            { Loading: VehicleMixLoading mix } => OfMix(detail.Crossings(mix)),
            { Loading: StressHistoryLoading history } when new MeasuredStresses(history, detail) is var stresses =>
                OfSpectrum(stresses.Cycles(), stresses.Days) with { MaxStressMpa = stresses.MaxMpa, MinStressMpa = stresses.MinMpa },
            _ => OfSpectrum(detail.YearlySpectrum(), Units.DaysPerYear),
        };
        run.WarnIf(result.Cycles == 0, new NoCycles());
        return result;
    }

    private static LoadEffectsResult OfSpectrum(CycleSpectrum spectrum, double observedDays)
    {
        var cycles = spectrum.Powers(0);
        return new LoadEffectsResult
        {
            MaxRangeMpa = double.IsFinite(spectrum.MaxRangeMpa) ? spectrum.MaxRangeMpa : null,
            Cycles = spectrum.Cycles,
            PowerSums = new PowerSums(spectrum.Powers(3)(), spectrum.Powers(5)()),
            ObservedDays = observedDays,
            Histogram = [.. DisplayBand.Of(spectrum).Select(band =>
                new HistogramBand(band.FromMpa, band.ToMpa, cycles(band.FromMpa, band.EndMpa)))],
        };
    }

    private static BlockRow Row(BlockEffects block, DateTimeZone zone) => new(
        StationTime.Format(block.Window.FromMs, zone),
        block.ObservedShare,
        block.Vehicles,
        block.MaxStressMpa,
        block.MinStressMpa,
        block.MaxRangeMpa,
        block.Sum(_ => 1),
        new PowerSums(block.Sum(r => r * r * r), block.Sum(r => r * r * r * r * r)));

    private static WorstEvent Describe(StressPeak peak, TrafficSweep sweep)
    {
        var (_, vehicles, passage) = PeakEvent.Of(peak, sweep);
        var timesS = passage.TimesS.ToArray();
        var stressesMpa = passage.StressesMpa.ToArray();

        // Thinned for drawing: of each few points in a row, the highest and the lowest stay.
        var drawn = Enumerable.Range(0, timesS.Length).Chunk((2 * timesS.Length / MaxEventPoints) + 1)
            .SelectMany(few => new[] { few.MinBy(i => stressesMpa[i]), few.MaxBy(i => stressesMpa[i]) }.Distinct().Order()).ToList();
        var shiftS = (passage.Window.FromMs - peak.TimeMs) / 1000;
        return new WorstEvent(
            StationTime.Format((long)Math.Round(peak.TimeMs), sweep.Traffic.Zone),
            peak.StressMpa,
            [.. vehicles.Select(vehicle =>
                vehicle with { Lane = (sweep.Traffic as ScatteredTraffic)?.RealLane(vehicle.Lane) ?? vehicle.Lane })],
            [.. drawn.Select(i => Math.Round(timesS[i] + shiftS, 5))],
            [.. drawn.Select(i => Math.Round(stressesMpa[i], 6))]);
    }

    private LoadEffectsResult OfTraffic(DetailTraffic traffic)
    {
        var sweep = traffic.Sweep(asRecorded: true);
        var length = sweep.Calendar.Resolve(traffic.Loading.Block);
        var blocks = new List<BlockRow>();
        var effects = sweep.Record(length, KeepBlock, run.Step());
        var kinds = AxleCountSpectra.Of(sweep, VehiclesToClassify, run.Step());
        var classified = (double)kinds.Sum(kind => kind.Vehicles);
        return OfSpectrum(effects.Spectrum, effects.ObservedDays) with
        {
            MaxStressMpa = effects.MaxStressMpa,
            MinStressMpa = effects.MinStressMpa,
            Vehicles = effects.Vehicles,
            Block = length,
            Blocks = blocks,
            WorstEvents = [.. effects.WorstPeaks.Select(peak => Describe(peak, sweep))],
            ByAxleCount = [.. kinds.Zip(detail.DamageShares(kinds.Select(kind => kind.Spectrum)), (kind, share) =>
                new AxleCountShare(kind.Axles, kind.Vehicles / classified, kind.Spectrum.MaxRangeMpa, share))],
        };

        void KeepBlock(BlockEffects block)
        {
            if (blocks.Count < MaxBlocks)
            {
                blocks.Add(Row(block, sweep.Traffic.Zone));
            }
            else
            {
                run.Warn(new BlocksCutShort(MaxBlocks));
            }
        }
    }

    private LoadEffectsResult OfMix(IReadOnlyList<MixCrossing> crossings)
    {
        var occurring = crossings.Where(crossing => crossing.CrossingsPerYear > 0).ToList();
        var shares = detail.DamageShares(crossings.Select(crossing => crossing.PerYear));
        return OfSpectrum(VehicleMix.Cycles(crossings), Units.DaysPerYear) with
        {
            MaxStressMpa = occurring.Max(crossing => crossing.MaxStressMpa),
            MinStressMpa = occurring.Min(crossing => crossing.MinStressMpa),
            ByVehicle = [.. crossings.Zip(shares, (crossing, share) => new VehicleEffects(
                crossing.Name,
                crossing.CrossingsPerYear,
                crossing.MaxStressMpa,
                crossing.MinStressMpa,
                crossing.MaxStressMpa - crossing.MinStressMpa,
                crossing.PerYear.Cycles,
                share))],
        };
    }
}
