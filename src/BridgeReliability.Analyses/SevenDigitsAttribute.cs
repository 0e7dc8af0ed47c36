using System.Globalization;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Analyses;

/// <summary>
/// Marks a column of a long table that is written to seven significant digits. No method is that accurate, and the other ten digits would
/// be most of what an inventory stores each night.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SevenDigitsAttribute : Attribute
{
    public static void Apply(JsonTypeInfo info)
    {
        foreach (var property in info.Properties)
        {
            if (property is { Get: { } get, AttributeProvider: { } marks } && marks.IsDefined(typeof(SevenDigitsAttribute), inherit: false))
            {
                property.Get = row => get(row) is double value ? Round(value) : null;
            }
        }
    }

    private static double Round(double value)
    {
        Span<char> text = stackalloc char[16];
        value.TryFormat(text, out var length, "E6", CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }
}
