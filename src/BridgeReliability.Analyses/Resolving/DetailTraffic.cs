namespace BridgeReliability.Analyses.Resolving;

internal abstract record DetailTraffic(TrafficLoading Loading, ResolvedDetail Detail)
{
    private const double LargeSamplingCov = 0.2;

    protected AnalysisRun Run => Detail.Run;

    /// <summary>The traffic of each lane before any change, in any one unit.</summary>
    protected abstract IEnumerable<LaneCount> LaneCounts { get; }

    public LanesWithoutLine UnknownLanes() => Loading.UnknownLanes(LaneCounts, Detail);

    public TrafficSweep SweepForExtremes() => Loading.WhyNoExtremes is { } cause ? throw new NoAnswerException(cause) : Sweep();

    /// <param name="asRecorded">Keeps the vehicles that passed while another lane was out. The sweep then cannot give a year.</param>
    public TrafficSweep Sweep(bool asRecorded = false)
    {
        if (TrafficLoading.TooManyLorriesIn(UnknownLanes()) is { } cause)
        {
            throw new NoAnswerException(cause);
        }

        var lines = Loading.Loaded(Detail).Lines(Loading.DynamicFactor ?? Loading.UsualDynamicFactor(Detail));
        var (recorded, working, week) = Vehicles(lines.BridgeLengthM(), asRecorded);
        var traffic = asRecorded ? recorded : working;
        if (Loading.MinGrossKn is > 0 and var minKn)
        {
            traffic = new HeavierTraffic(traffic, minKn);
        }

        if (Loading.Changes is { Count: > 0 } changes)
        {
            traffic = new ChangedTraffic(traffic, TrafficChangeInput.ToChanges(changes), lines.BridgeLengthM());
        }

        if (lines.Lines.Any(lane => lane.Paths.Count > 0))
        {
            var scattered = new ScatteredTraffic(traffic, lines.Lines);
            traffic = scattered;
            lines = new LaneLines(scattered.Lines);
        }

        return new(traffic, lines) { Calendar = new StationCalendar(working.Observed, traffic.Zone), Week = asRecorded ? null : week };
    }

    /// <summary>The vehicles from which a year is made, before any change.</summary>
    public TrafficRecord Unchanged()
    {
        var working = Vehicles(Loading.Loaded(Detail).Lines(1).BridgeLengthM(), asRecorded: false).Working;
        return Loading.MinGrossKn is > 0 and var minKn ? new HeavierTraffic(working, minKn) : working;
    }

    public LoadPeriod Year() =>
        Year(Sweep().Record(Run.Step(), Run.CycleStore, Run.Neighbours.Select(NeighbourSweep).OfType<TrafficSweep>()));

    /// <summary>The year that a sweep's record stands for, with its sampling error. The result will say what it rests on.</summary>
    public LoadPeriod Year(RecordEffects record)
    {
        var perYear = record.PerYear();
        var basis = Basis(record);
        Run.Note(basis);
        Run.WarnIf(basis.SamplingCov > LargeSamplingCov, new SamplingErrorLarge(basis.SamplingCov));
        return Detail.Period(perYear, basis.SamplingCov ?? 0);
    }

    /// <summary>
    /// All the vehicles; those that passed while no lane that loads the detail was out; and the week that makes a year of these, unless
    /// they stand for it as they are.
    /// </summary>
    protected abstract (TrafficRecord Recorded, TrafficRecord Working, TypicalWeek? Week) Vehicles(double bridgeLengthM, bool asRecorded);

    protected abstract TrafficBasis Basis(RecordEffects record);

    /// <summary>Passes on what questions a dataset's loads.</summary>
    protected RecordReview Heed(RecordReview review, string datasetId, TrafficRecord dataset)
    {
        Run.PassOn(dataset.UploadDoubts.Concat(review.Warnings), $"Dataset '{datasetId}'");
        return review;
    }

    /// <summary>
    /// The traffic over another analysis's detail as it was built. A fault there is no fault here: its own run will report it.
    /// </summary>
    private static TrafficSweep? NeighbourSweep((Func<AnalysisRequest> Request, AnalysisRun Run) other)
    {
        try
        {
            var detail = (other.Request() as DetailRequest)?.Detail;
            return detail is not null && new ResolvedDetail(detail, other.Run).AsBuilt().Traffic?.Sweep() is { Days: [_, ..] } sweep
                ? sweep : null;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return null;
        }
    }
}
