namespace BridgeReliability.Analyses;

/// <summary>What a running analysis works with: its pinned data, its threads, and where its warnings and progress go.</summary>
public sealed class AnalysisRun
{
    /// <summary>No step knows how long the later ones are, so each takes this share of the progress that is left.</summary>
    private const double StepShare = 0.75;

    private readonly IAnalysisData data;
    private readonly IReadOnlyList<PinnedSource> sources;
    private readonly Computation computation;
    private readonly AnalysisRun whole;
    private readonly List<TrafficBasis> traffic;
    private double shareDone;

    internal AnalysisRun(IAnalysisData data, IReadOnlyList<PinnedSource> sources, Computation caller, AnalysisRun? whole = null)
    {
        this.data = data;
        this.sources = sources;
        this.whole = whole ?? this;
        traffic = whole?.traffic ?? [];
        computation = new Computation(share => caller.Report(shareDone = Math.Max(shareDone, share)), caller.Threads, caller.Cancellation)
        {
            Share = caller.Share,
        };
    }

    internal CancellationToken Cancellation => computation.Cancellation;

    internal ICycleStore? CycleStore => data.CycleStore;

    /// <summary>The analyses that will be run next, each with a run of its own. They are fetched only if they are read.</summary>
    internal IEnumerable<(Func<AnalysisRequest> Request, AnalysisRun Run)> Neighbours { get; init; } = [];

    internal IReadOnlyList<ResultWarning> Warnings => computation.Warnings;

    internal long? Seed { get; private set; }

    internal IReadOnlyList<TrafficBasis>? Traffic => traffic.Count > 0 ? traffic : null;

    /// <summary>The computation for the next calculation. The progress moves on only as far as that reports any.</summary>
    internal Computation Step() => computation.Part(shareDone, double.Lerp(shareDone, 1, StepShare));

    /// <summary>A comparison, whose warnings and progress stay apart from this run's.</summary>
    internal AnalysisRun Aside() => new(data, sources, computation.Aside(), whole);

    /// <summary>For one of very many details. Its warnings, progress and notes on traffic all stay apart from this run's.</summary>
    internal AnalysisRun Alone() => new(data, sources, computation.Aside());

    /// <summary>The computation for a calculation whose share of the progress is known.</summary>
    internal Computation Part(double fromShare, double toShare) => computation.Part(fromShare, toShare);

    internal void Warn(ResultWarning warning) => computation.Warn(warning);

    internal void WarnIf(bool condition, ResultWarning warning)
    {
        if (condition)
        {
            Warn(warning);
        }
    }

    /// <summary>Repeats the warnings of something that this run draws on.</summary>
    internal void PassOn(IEnumerable<ResultWarning> warnings, string source) =>
        warnings.ToList().ForEach(warning => Warn(warning with { Message = $"{source}: {warning.Message}" }));

    /// <summary>Notes for the provenance that random numbers are drawn from this seed, and returns it. The last one noted stands.</summary>
    internal long UseSeed(long seed) => (whole.Seed = seed).Value;

    /// <summary>Notes for the result what a year of traffic was made from. The same is noted once, however often it is counted.</summary>
    internal void Note(TrafficBasis basis)
    {
        static TrafficBasis Figures(TrafficBasis one) => one with { DaysByWeekday = null, Outages = null };
        lock (traffic)
        {
            if (!traffic.Exists(noted => Figures(noted) == Figures(basis)))
            {
                traffic.Add(basis);
            }
        }
    }

    internal TrafficRecord Dataset(string id, int? revision) => Pinned(SourceKind.Dataset, id, data.FindDataset(id, revision));

    internal Series Series(string id, int? revision) => Pinned(SourceKind.Series, id, data.FindSeries(id, revision)).Until(Cancellation);

    private T Pinned<T>(SourceKind kind, string id, Revision<T>? found) =>
        found is not null && sources.Contains(new PinnedSource(kind, id, found.Number, found.Fingerprint))
            ? found.Content
            : throw new NoAnswerException(
                $"{kind} '{id}' was deleted or replaced after this analysis was accepted. Post the request again.");
}
