using System.Globalization;
using System.Text.Json.Serialization.Metadata;

namespace BridgeReliability.Analyses;

/// <summary>
/// Marks a column of a long table, or a set of named numbers, that is written to six significant digits. No method is that accurate, and
/// the other eleven would be most of what an inventory stores each night.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SixDigitsAttribute : Attribute
{
    public static void Apply(JsonTypeInfo info)
    {
        foreach (var property in info.Properties)
        {
            if (property is { Get: { } get, AttributeProvider: { } marks } && marks.IsDefined(typeof(SixDigitsAttribute), inherit: false))
            {
                property.Get = row => get(row) switch
                {
                    double value => Round(value),
                    IReadOnlyDictionary<string, double> named => named.ToDictionary(one => one.Key, one => Round(one.Value)),
                    var other => other,
                };
            }
        }
    }

    private static double Round(double value)
    {
        Span<char> text = stackalloc char[16];
        value.TryFormat(text, out var length, "E5", CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }
}
