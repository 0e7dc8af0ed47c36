using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Analyses;

/// <summary>One type of analysis. Its constructor takes the pinned request and the <see cref="AnalysisRun"/>.</summary>
public interface IAnalysis<out TResult>
    where TResult : AnalysisResult
{
    /// <summary>Throws <see cref="NoAnswerException"/> if there is no answer.</summary>
    TResult Run();
}

/// <summary>Makes an <see cref="IAnalysis{TResult}"/> known to the service.</summary>
/// <param name="name">The <c>type</c> of its requests and results.</param>
/// <param name="order">Its place in lists of the types; by default the last.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AnalysisAttribute(string name, int order = int.MaxValue) : Attribute
{
    public string Name => name;

    public int Order => order;

    /// <summary>Whether its requests hold requests of other types.</summary>
    public bool HoldsOthers { get; set; }
}

public sealed record AnalysisType(string Name, Type Request, Type Result, ConstructorInfo Analysis)
{
    /// <summary>
    /// The product's JSON, knowing of no more types of analysis than it must. Preparing for all takes a new process a second.
    /// </summary>
    internal JsonSerializerOptions Json => field ??= HoldsOthers ? ApiJson.Options : ApiJson.CreateOptions(this);

    internal bool HoldsOthers { get; init; }
}

public static class AnalysisTypes
{
    public static IReadOnlyList<AnalysisType> All { get; } =
    [
        .. from type in typeof(AnalysisTypes).Assembly.GetExportedTypes()
           from mark in type.GetCustomAttributes<AnalysisAttribute>()
           let constructor = type.GetConstructors().Single()
           let result = type.GetInterfaces().Single().GenericTypeArguments[0]
           orderby mark.Order, mark.Name
           select new AnalysisType(mark.Name, constructor.GetParameters()[0].ParameterType, result, constructor)
           {
               HoldsOthers = mark.HoldsOthers,
           },
    ];

    public static AnalysisType Of(AnalysisRequest request) => All.Single(type => type.Request == request.GetType());

    /// <summary>The JSON for a request's own type, or for all if it names none of them.</summary>
    internal static JsonSerializerOptions JsonFor(JsonNode request) =>
        All.FirstOrDefault(type => request is JsonObject fields && fields["type"] is JsonValue name && type.Name == $"{name}")?.Json
        ?? ApiJson.Options;

    internal static void AddVariants(JsonTypeInfo info, AnalysisType? only)
    {
        if (info.Type == typeof(AnalysisRequest) || info.Type == typeof(AnalysisResult))
        {
            info.PolymorphismOptions = new();
            foreach (var type in only is null ? All : [only])
            {
                info.PolymorphismOptions.DerivedTypes.Add(
                    new(type.Request.IsSubclassOf(info.Type) ? type.Request : type.Result, type.Name));
            }
        }
    }
}
