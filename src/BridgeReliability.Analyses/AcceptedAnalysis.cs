using System.Reflection;
using System.Text.Json;

namespace BridgeReliability.Analyses;

/// <summary>A request that has passed every check and whose inputs are pinned. It is stored as JSON until a worker runs it.</summary>
/// <param name="Request">The pinned request, with every default filled in.</param>
/// <param name="Defaults">The paths in <paramref name="Request"/> whose values were assumed.</param>
public sealed record AcceptedAnalysis(string Type, JsonNode Request, IReadOnlyList<PinnedSource> Sources, IReadOnlyList<string> Defaults)
{
    /// <summary>The release, and after a plus sign a fingerprint of the code that computes. The build writes it.</summary>
    public static string EngineVersion { get; } =
        typeof(AcceptedAnalysis).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <param name="maxWorkSeconds">The request is refused if its <see cref="Workload"/> is more.</param>
    public static AcceptedAnalysis Accept(
        JsonNode submitted, IAnalysisData data, DateTimeOffset now, double maxWorkSeconds = double.PositiveInfinity)
    {
        var check = new Acceptance(data, now, new FieldCheck()) { Work = new(maxWorkSeconds) };
        var options = AnalysisTypes.JsonFor(submitted);
        var conformed = JsonShape.Conform(submitted, typeof(AnalysisRequest), options, check);
        var request = ApiJson.ReadConformed<AnalysisRequest>(conformed, options, check);
        check.Given(conformed);
        var pinned = request.Pin(check);
        check.ThrowIfRefused();
        var written = JsonSerializer.SerializeToElement(pinned with { Assumed = null }, options);
        var assumed = check.Assumed(written, request.Assumed);
        var json = JsonObject.Create(written) ?? [];
        if (assumed.Count > 0)
        {
            json["assumed"] = ApiJson.ToNode(assumed);
        }

        return new AcceptedAnalysis(AnalysisTypes.Of(pinned).Name, json, check.Sources, [.. assumed.Keys]);
    }

    /// <summary>The result as JSON, with its warnings and provenance. Throws <see cref="NoAnswerException"/> if there is none.</summary>
    /// <param name="neighbours">
    /// Analyses of the same type and bridge that will be run next. Their cycles may be counted and stored in this one's pass.
    /// </param>
    public string Run(IAnalysisData data, Computation computation, IEnumerable<AcceptedAnalysis>? neighbours = null)
    {
        var run = new AnalysisRun(data, Sources, computation)
        {
            Neighbours = (neighbours ?? []).Select(other =>
                ((Func<AnalysisRequest>)other.ReadRequest, new AnalysisRun(data, other.Sources, computation.Aside()))),
        };
        var request = ReadRequest();
        var analysis = AnalysisTypes.Of(request).Analysis.Invoke(BindingFlags.DoNotWrapExceptions, null, [request, run], null);
        var result = ((IAnalysis<AnalysisResult>)analysis).Run() with
        {
            TrafficBasis = run.Traffic,
            Warnings = run.Warnings,
            Provenance = new Provenance(EngineVersion, Sources, Request, Defaults, run.Seed),
        };
        try
        {
            return JsonSerializer.Serialize(result, AnalysisTypes.Of(request).Json);
        }
        catch (ArgumentException)
        {
            // JSON has no NaN or infinity, so this is the last guard against reporting one.
            throw new NoAnswerException(
                "The calculation left the range of numbers. Check the inputs for a wrong unit or an extreme value.");
        }
    }

    private AnalysisRequest ReadRequest() => Request.Deserialize<AnalysisRequest>(AnalysisTypes.JsonFor(Request))!;
}
