using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Analyses;

/// <summary>The product's one dialect of JSON, for requests, results and stored definitions.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = CreateOptions(only: null);

    public static void Configure(JsonSerializerOptions options, AnalysisType? only = null)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.AllowOutOfOrderMetadataProperties = true;
        options.Converters.Add(new JsonStringEnumConverter<LifeLevel>(new NumberedKebabCase(), allowIntegerValues: false));
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers = { info => AnalysisTypes.AddVariants(info, only), NameVariantsByType, SixDigitsAttribute.Apply },
        };
    }

    /// <summary>Parses what a user sent. A syntax error names its line and column.</summary>
    /// <param name="limits">By default those of a request.</param>
    public static JsonNode Parse(ReadOnlySpan<byte> utf8, JsonLimits? limits = null)
    {
        utf8 = utf8.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InvalidInputException("$", "is empty; a JSON object is expected.");
        }

        try
        {
            (limits ?? JsonLimits.Request).Check(utf8);
            return JsonNode.Parse(utf8, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false })
                ?? throw new InvalidInputException("$", "is null; a JSON object is expected.");
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var place = fault is JsonException { LineNumber: { } line } syntax
                ? $" at line {line + 1}, column {syntax.BytePositionInLine + 1}"
                : "";
            throw new InvalidInputException("$", $"is not valid JSON{place}: {fault.Message.Split(" LineNumber:")[0]}");
        }
    }

    /// <summary>Reads an input, refusing unknown, missing and mistyped fields, and then whatever breaks the input's own rules.</summary>
    public static T Read<T>(JsonNode json, FieldCheck? check = null)
    {
        check ??= new FieldCheck();
        return ReadConformed<T>(JsonShape.Conform(json, typeof(T), Options, check), Options, check);
    }

    public static JsonNode ToNode<T>(T value) => JsonSerializer.SerializeToNode(value, Options)!;

    internal static T ReadConformed<T>(ReadOnlyMemory<byte> conformed, JsonSerializerOptions options, FieldCheck check)
    {
        check.ThrowIfRefused();
        var input = JsonSerializer.Deserialize<T>(conformed.Span, options)!;
        (input as IValidated)?.Validate(check);
        check.ThrowIfRefused();
        return input;
    }

    internal static JsonSerializerOptions CreateOptions(AnalysisType? only)
    {
        var options = new JsonSerializerOptions();
        Configure(options, only);
        options.MakeReadOnly();
        return options;
    }

    private static void NameVariantsByType(JsonTypeInfo info) => info.PolymorphismOptions?.TypeDiscriminatorPropertyName = "type";

    /// <summary>Writes Evaluation1 as evaluation-1.</summary>
    private sealed class NumberedKebabCase : JsonNamingPolicy
    {
        public override string ConvertName(string name) =>
            KebabCaseLower.ConvertName(char.IsAsciiDigit(name[^1]) ? name.Insert(name.Length - 1, " ") : name);
    }
}

/// <summary>
/// Lets a plain number stand for one variant of a polymorphic input, as 5 does for <c>{"type": "constant", "value": 5}</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class NumberShorthandAttribute(string variant, string field) : Attribute
{
    public string Variant { get; } = variant;

    public string Field { get; } = field;
}
