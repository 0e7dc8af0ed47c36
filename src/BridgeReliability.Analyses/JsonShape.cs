using System.Buffers;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Analyses;

/// <summary>
/// Holds JSON against the type that it is to become. The serialiser would stop at the first fault and speak of .NET types;
/// this reports every fault by its path, in the caller's terms. It goes from text to text, since a tree of nodes is ten times larger.
/// </summary>
internal sealed class JsonShape(Utf8JsonWriter copy, JsonSerializerOptions options)
{
    /// <summary>The most characters of a user's text that a message repeats.</summary>
    public const int MaxQuoted = 60;

    /// <summary>A cell of a table may bring the parser's whole depth into a document that has some of its own.</summary>
    private const int MaxDepth = 128;

    /// <summary>The writer asks for room in steps of this size.</summary>
    private const int SpareBytes = 4096;

    private static readonly JsonSerializerOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = MaxDepth };

    private static readonly ConcurrentDictionary<JsonTypeInfo, Shape> Shapes = new();

    /// <summary>
    /// A copy in UTF-8 that the serialiser will accept, with shorthands spelt out and null fields left to their defaults. It is whole
    /// only if nothing was refused.
    /// </summary>
    public static ReadOnlyMemory<byte> Conform(JsonNode node, Type type, JsonSerializerOptions options, FieldCheck check)
    {
        var text = JsonSerializer.SerializeToUtf8Bytes(node, Compact);
        using var given = JsonDocument.Parse(text, new() { MaxDepth = MaxDepth });
        var buffer = new ArrayBufferWriter<byte>(text.Length + SpareBytes);
        using var writer = new Utf8JsonWriter(buffer, new() { Encoder = Compact.Encoder });
        new JsonShape(writer, options).Conform(given.RootElement, type, check);
        writer.Flush();
        return buffer.WrittenMemory;
    }

    private static JsonElement FieldOf(JsonElement fields, string name) => fields.TryGetProperty(name, out var value) ? value : default;

    private static bool IsMissing(JsonElement value) => value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    private static double? FiniteNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number) ? number : null;

    private static bool AreFiniteNumbers(JsonElement items)
    {
        foreach (var item in items.EnumerateArray())
        {
            if (FiniteNumber(item) is null)
            {
                return false;
            }
        }

        return true;
    }

    private static string? TextOf(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private static string Expected(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Double => "a number",
        TypeCode.Int32 => "a whole number of up to nine digits",
        TypeCode.Int64 => "a whole number",
        TypeCode.UInt64 or TypeCode.UInt32 => "a whole number from 0",
        TypeCode.Boolean => "true or false",
        TypeCode.String => "text",
        _ when type == typeof(DateTime) || type == typeof(DateTimeOffset) => "a time such as 2024-05-06T08:00:00Z",
        _ when type == typeof(DateOnly) => "a date such as 2024-05-06",
        _ => $"a valid {type.Name}",
    };

    private static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "missing",
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => Shorten(value.GetRawText()),
    };

    private static string Shorten(string text) =>
        text.Length <= MaxQuoted ? text : string.Concat(text.EnumerateRunes().Take(MaxQuoted)) + "…";

    private static string Names(JsonPolymorphismOptions variants) =>
        string.Join(", ", variants.DerivedTypes.Select(variant => variant.TypeDiscriminator));

    private Shape ShapeOf(Type type) => Shapes.GetOrAdd(options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type), info => new(info));

    private void Conform(JsonElement value, Type type, FieldCheck check)
    {
        var shape = ShapeOf(type);
        switch (shape.Info.Kind, value.ValueKind)
        {
            case (_, JsonValueKind.Null):
                Refuse(check, "must not be null.");
                break;
            case (_, JsonValueKind.Number) when shape.Shorthand is { } shorthand:
                copy.WriteStartObject();
                copy.WriteString("type", shorthand.Variant);
                copy.WritePropertyName(shorthand.Field);
                Conform(value, typeof(double), check);
                copy.WriteEndObject();
                break;
            case (JsonTypeInfoKind.Object, JsonValueKind.Object):
                ConformObject(value, shape, check);
                break;
            case (JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                ConformEntries(value, shape.ElementType, check);
                break;
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array):
                ConformItems(value, shape.ElementType, check);
                break;
            case (JsonTypeInfoKind.Enumerable, _):
                Refuse(check, $"must be a list, but is {Describe(value)}.");
                break;
            case (JsonTypeInfoKind.None, _):
                ConformValue(value, shape, check);
                break;
            default:
                var kind = shape.Info.PolymorphismOptions is { } variants ? $" whose \"type\" is one of {Names(variants)}" : "";
                Refuse(check, $"must be an object{kind}, but is {Describe(value)}.");
                break;
        }
    }

    private void ConformItems(JsonElement items, Type type, FieldCheck check)
    {
        // Most of a large request is lists of sound numbers, none of which needs a path of its own.
        if (type == typeof(double) && AreFiniteNumbers(items))
        {
            copy.WriteRawValue(JsonMarshal.GetRawUtf8Value(items), skipInputValidation: true);
            return;
        }

        copy.WriteStartArray();
        foreach (var (index, item) in items.EnumerateArray().Index().TakeWhile(_ => !check.Full))
        {
            Conform(item, type, check[index]);
        }

        copy.WriteEndArray();
    }

    private void ConformEntries(JsonElement entries, Type type, FieldCheck check)
    {
        copy.WriteStartObject();
        foreach (var entry in entries.EnumerateObject().TakeWhile(_ => !check.Full))
        {
            copy.WritePropertyName(entry.Name);
            Conform(entry.Value, type, check.Key(entry.Name));
        }

        copy.WriteEndObject();
    }

    private void ConformObject(JsonElement fields, Shape shape, FieldCheck check)
    {
        string? variantName = null;
        if (shape.Info.PolymorphismOptions is { } variants)
        {
            variantName = TextOf(FieldOf(fields, "type"));
            if (variants.DerivedTypes.FirstOrDefault(one => Equals(one.TypeDiscriminator, variantName)).DerivedType is not { } chosen)
            {
                Refuse(check["type"], $"must be one of {Names(variants)}, but is {Describe(FieldOf(fields, "type"))}.");
                return;
            }

            shape = ShapeOf(chosen);
        }

        copy.WriteStartObject();
        if (variantName is not null)
        {
            copy.WriteString("type", variantName);
        }

        foreach (var field in fields.EnumerateObject().TakeWhile(_ => !check.Full))
        {
            var name = field.Name;
            if (variantName is not null && name == "type")
            {
                continue;
            }

            if (!shape.Fields.TryGetValue(name, out var property))
            {
                check.Key(Shorten(name)).Refuse($"is not a known field. The fields here are: {string.Join(", ", shape.Fields.Keys)}.");
            }
            else if (!IsMissing(field.Value))
            {
                copy.WritePropertyName(name);
                Conform(field.Value, property.PropertyType, check.Key(name));
            }
        }

        foreach (var name in shape.RequiredFields.Where(name => IsMissing(FieldOf(fields, name))))
        {
            check.Key(name).Refuse("is required.");
        }

        copy.WriteEndObject();
    }

    private void ConformValue(JsonElement value, Shape shape, FieldCheck check)
    {
        var text = TextOf(value);
        var number = FiniteNumber(value);
        if (shape.EnumNames is { } names && !names.Contains(text))
        {
            Refuse(check, $"must be one of {string.Join(", ", names)}, but is {Describe(value)}.");
        }
        else if (text?.Contains('\0', StringComparison.Ordinal) is true)
        {
            Refuse(check, "must not hold the character U+0000.");
        }
        else if (value.ValueKind == JsonValueKind.Number && number is null)
        {
            Refuse(check, "is too large for a number.");
        }
        else if (text is not null && shape.Info.Type == typeof(string))
        {
            copy.WriteRawValue(JsonMarshal.GetRawUtf8Value(value), skipInputValidation: true);
        }
        else
        {
            // Callers write counts as 2e6 or 100000.0, which the serialiser takes for no integer.
            var isCount = shape.Info.Type != typeof(double) && number is > -1e15 and < 1e15 && double.IsInteger(number.Value)
                && JsonMarshal.GetRawUtf8Value(value).ContainsAny(".eE-"u8);
            CopyIfReadable(isCount ? JsonSerializer.SerializeToElement((long?)number) : value, shape.Info, check);
        }
    }

    private void CopyIfReadable(JsonElement value, JsonTypeInfo info, FieldCheck check)
    {
        try
        {
            _ = value.Deserialize(info);
            value.WriteTo(copy);
        }
        catch (JsonException)
        {
            Refuse(check, $"must be {Expected(info.Type)}, but is {Describe(value)}.");
        }
    }

    private void Refuse(FieldCheck check, string cause)
    {
        check.Refuse(cause);
        copy.WriteNullValue();
    }

    /// <summary>What is looked up once for each type.</summary>
    private sealed class Shape(JsonTypeInfo info)
    {
        public JsonTypeInfo Info { get; } = info;

        public Type ElementType { get; } = info.ElementType ?? typeof(object);

        public NumberShorthandAttribute? Shorthand { get; } = info.Type.GetCustomAttribute<NumberShorthandAttribute>();

        public OrderedDictionary<string, JsonPropertyInfo> Fields { get; } =
            new(Settable(info).Select(property => KeyValuePair.Create(property.Name, property)));

        public string[] RequiredFields { get; } = [.. Settable(info).Where(IsRequired).Select(property => property.Name)];

        public List<string?>? EnumNames { get; } = info.Type.IsEnum
            ? [.. Enum.GetValues(info.Type).Cast<object>().Select(value => JsonSerializer.SerializeToElement(value, info).GetString())]
            : null;

        private static IEnumerable<JsonPropertyInfo> Settable(JsonTypeInfo info) =>
            info.Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null);

        private static bool IsRequired(JsonPropertyInfo property) =>
            property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false, IsMemberInitializer: false };
    }
}
