using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Storage;

/// <summary>JSON that the service itself writes, in the API's spelling. It needs no checks when it is read.</summary>
public static class Json
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(OmitUsualFlags),
    };

    [return: NotNullIfNotNull(nameof(json))]
    public static T? Read<T>(string? json) => json is null ? default : JsonSerializer.Deserialize<T>(json, Options)!;

    [return: NotNullIfNotNull(nameof(value))]
    public static string? Write<T>(T? value) => value is null ? null : JsonSerializer.Serialize(value, Options);

    public static JsonNode Parse(string json) => JsonNode.Parse(json)!;

    public static string Spelt<T>(this T value)
        where T : Enum => Write(value).Trim('"');

    /// <summary>Every analysis of every night keeps its basis, so a flag there that has its default value is left out.</summary>
    private static void OmitUsualFlags(JsonTypeInfo info)
    {
        if (info.Type == typeof(StandingBasis) || info.Type == typeof(DetailVersion))
        {
            foreach (var flag in info.Properties.Where(property => property.PropertyType == typeof(bool)))
            {
                var usual = flag.AssociatedParameter?.DefaultValue ?? false;
                flag.ShouldSerialize = (_, value) => !usual.Equals(value);
            }
        }
    }
}
