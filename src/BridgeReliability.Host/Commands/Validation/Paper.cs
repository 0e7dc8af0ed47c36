namespace BridgeReliability.Host.Commands.Validation;

internal abstract class Paper
{
    public abstract string Title { get; }

    /// <summary>A short paragraph of Markdown: the full reference, and how its inputs became requests.</summary>
    public abstract string Introduction { get; }

    public abstract IEnumerable<Comparison> Compare();

    protected static Comparison Relative(string figure, double published, double ours, double share, string why = "") =>
        new(figure, published, ours, Math.Abs(published) * share, why);

    /// <summary>A figure that must be met within an amount, such as half of its last printed digit.</summary>
    protected static Comparison Absolute(string figure, double published, double ours, double amount, string why = "") =>
        new(figure, published, ours, amount, why);

    /// <summary>A figure that does not follow from the paper's own inputs, or from those that it prints.</summary>
    protected static Comparison Differs(string figure, double published, double ours, string why) =>
        new(figure, published, ours, null, why);

    /// <summary>Takes a request that needs no stored data through the same steps as the service, and gives its result.</summary>
    protected static JsonNode Analyse(string request)
    {
        var data = new NoStoredData();
        var accepted = AcceptedAnalysis.Accept(ApiJson.Parse(Encoding.UTF8.GetBytes(request)), data, DateTimeOffset.UnixEpoch);
        return JsonNode.Parse(accepted.Run(data, new Computation()))!;
    }

    /// <summary>The number at a path such as <c>byYear/0/pf</c>.</summary>
    protected static double At(JsonNode result, string path) =>
        path.Split('/').Aggregate<string, JsonNode?>(result, (node, key) => node is JsonArray items ? items[int.Parse(key)] : node?[key])
            ?.GetValue<double>() ?? throw new InvalidOperationException($"The result has no number at {path}.");
}

/// <param name="Allowed">
/// The largest difference that still reproduces the figure; null if it is known not to follow from its inputs.
/// </param>
internal sealed record Comparison(string Figure, double Published, double Ours, double? Allowed, string Why)
{
    public bool Fails => !double.IsFinite(Ours) || Math.Abs(Ours - Published) > Allowed;
}
