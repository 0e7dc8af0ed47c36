namespace BridgeReliability.Analyses.Reliability;

/// <summary>What every analysis of reliability over time gives, so that rankings and reports need not know its type.</summary>
public abstract record ReliabilityResult : AnalysisResult
{
    /// <summary>The age at which the target is first missed; null if it is kept for 10,000 years.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    [JsonPropertyOrder(-1)]
    public double? LifeYears { get; init; }

    /// <summary>The start year plus the life.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    [JsonPropertyOrder(-1)]
    public double? EndOfLifeYear { get; init; }

    /// <summary>When service began, on the axis of the years.</summary>
    [JsonPropertyOrder(-1)]
    public double StartYear { get; init; }

    /// <summary>Absent, like the method and the probabilities, only if nothing in the analysis is random.</summary>
    [JsonPropertyOrder(-1)]
    public TargetLevel? Target { get; init; }

    /// <summary>How the probabilities were obtained.</summary>
    [JsonPropertyOrder(-1)]
    public EstimateMethod? Method { get; init; }

    /// <summary>
    /// For a dated detail: the row for the end of the request's <c>asOfYear</c>, whatever years were asked for. Its standing is made of it.
    /// </summary>
    public ReliabilityYear? Present { get; init; }

    /// <summary>The year that <c>designPoint</c> and <c>importance</c> describe: the end of life, or else the last that has them.</summary>
    public double? DesignPointYear { get; init; }

    /// <summary>The most likely values at failure, by variable.</summary>
    public IReadOnlyDictionary<string, double>? DesignPoint { get; init; }

    /// <summary>Each variable's share of the uncertainty: the squared direction cosines, which add up to 1.</summary>
    [SixDigits]
    public IReadOnlyDictionary<string, double>? Importance { get; init; }

    public abstract IReadOnlyList<ReliabilityYear> Rows();
}

/// <typeparam name="TRow"><see cref="ReliabilityYear"/>, or a row that adds to it.</typeparam>
public abstract record ReliabilityResult<TRow> : ReliabilityResult
    where TRow : ReliabilityYear
{
    /// <summary>One row for each requested year, in the order requested.</summary>
    public IReadOnlyList<TRow> ByYear { get; init; } = [];

    public override IReadOnlyList<ReliabilityYear> Rows() => ByYear;
}

/// <summary>A target both as an index and as a probability of failure.</summary>
/// <param name="FromYear">For the basis remaining: the year from which failure is counted.</param>
public sealed record TargetLevel(double Beta, double Pf, TargetBasis Basis, double? FromYear = null);

/// <summary>The reliability in one year. The probabilities are absent only if nothing in the analysis is random.</summary>
public record ReliabilityYear
{
    [JsonPropertyOrder(-1)]
    public double Year { get; init; }

    /// <summary>The probability of having failed by this year; after a target's <c>fromYear</c>, of having failed since then.</summary>
    [JsonPropertyOrder(-1)]
    [SixDigits]
    public double? Pf { get; init; }

    /// <summary>−Φ⁻¹(pf), held between −35 and 35.</summary>
    [JsonPropertyOrder(-1)]
    [SixDigits]
    public double? Beta { get; init; }

    /// <summary>The probability of failing in the year before, given survival until then.</summary>
    [SixDigits]
    public double? AnnualPf { get; init; }

    [SixDigits]
    public double? AnnualBeta { get; init; }

    /// <summary>True if the probabilities are only upper bounds, and so the indices lower bounds; otherwise absent.</summary>
    public bool? UpperBound { get; init; }

    /// <summary>The standard error of a sampled pf, as a share of it.</summary>
    [SixDigits]
    public double? Cov { get; init; }

    /// <summary>The samples drawn, which all years share.</summary>
    public long? Samples { get; init; }

    public IReadOnlyDictionary<string, double>? DesignPoint { get; init; }

    [SixDigits]
    public IReadOnlyDictionary<string, double>? Importance { get; init; }
}
