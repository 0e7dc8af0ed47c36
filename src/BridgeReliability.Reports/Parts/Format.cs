using System.Globalization;
using System.Text;
using System.Text.Json;

namespace BridgeReliability.Reports.Parts;

/// <summary>How values are written in reports and plots. An absent value gives null.</summary>
internal static class Format
{
    public const string BeyondHorizon = "over 10,000";

    /// <summary>To four significant digits, or whole; very large and very small numbers to three, with a power of ten.</summary>
    public static string? Number(double? value) => value switch
    {
        null => null,
        0 => "0",
        { } number when !double.IsFinite(number) => "out of range",
        { } number when Math.Abs(number) is >= 1e7 or < 1e-3 => Scientific(number),
        { } number => Fixed(number, "#,0." + new string('#', Math.Max(0, 3 - (int)Math.Floor(Math.Log10(Math.Abs(number)))))),
    };

    public static string? Count(long? count) => Fixed(count, "#,0");

    public static string Count(long count, string one, string many) => $"{Count(count)} {(count == 1 ? one : many)}";

    public static string? Year(double? year) => Fixed(year, "0.##");

    /// <summary>A life, or the year in which it ends. It is rounded down, so that it never promises more than was computed.</summary>
    public static string? Life(double? years) => years is { } life ? Fixed(Math.Floor((life * 10) + 1e-6) / 10, "0.#") : null;

    public static string LifeOrBeyond(double? years) => Life(years) ?? BeyondHorizon;

    /// <summary>An index at either end of its range is a bound too.</summary>
    /// <param name="target">An index below it is never rounded up to it.</param>
    public static string? Beta(double? beta, bool? bound = null, double? target = null) => beta is not { } index ? null
        : (index <= -Estimate.MaxBeta ? "≤ " : bound is true || index >= Estimate.MaxBeta ? "≥ " : "")
            + Fixed(index < target ? Math.Min(index, target.Value - 0.01) : index, "0.00");

    public static string? Probability(double? probability, bool? bound = null) => probability is not { } p ? null
        : (bound is true && p < 1 ? "≤ " : "") + (p is > 0 and < 0.01 ? Scientific(p) : Fixed(p, "0.0000"));

    public static string? Percent(double? share) => share is null ? null : Fixed(100 * share, "0.0") + " %";

    public static string Duration(double years) =>
        years < 1 ? $"{Number(Engineering.Units.DaysPerYear * years)} days" : $"{Number(years)} years";

    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>With a blank for each sign that XML cannot hold, that prints as a box, or that would reverse the text after it.</summary>
    public static string Plain(string text) => text.All(sign => sign is >= ' ' and <= '~') ? text
        : string.Concat(text.EnumerateRunes().Select(rune => IsUnprintable(rune) ? new Rune(' ') : rune));

    public static string Choice(Enum? choice) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{choice}");

    public static string YearHeading(double startYear) =>
        ServiceYears.IsCalendar(startYear) ? "Year" : startYear == 0 ? "Age (years)" : "Time (years)";

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d MMMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>A tick of an axis: as short as it can be, and still unlike its neighbours.</summary>
    public static string Tick(double value) => value != 0 && Math.Abs(value) is >= 1e6 or < 1e-3
        ? PowerTick(value)
        : $"{Fixed(value, "#,0.######")}";

    public static string PowerTick(double value) => Scientific(value, "0.###").Replace(" ", "", StringComparison.Ordinal);

    public static string PowerOfTen(int exponent) =>
        "10" + string.Concat(exponent.ToString(CultureInfo.InvariantCulture).Select(sign => sign == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign - '0']));

    private static bool IsUnprintable(Rune rune) => (Rune.IsControl(rune) && rune.Value != '\n')
        || rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;

    private static string Scientific(double value, string digits = "0.00")
    {
        var parts = value.ToString(digits + "e0", CultureInfo.InvariantCulture).Split('e');
        return $"{parts[0].Replace('-', '−')} × {PowerOfTen(int.Parse(parts[1], CultureInfo.InvariantCulture))}";
    }

    private static string? Fixed(double? value, string format) =>
        value?.ToString($"{format};−{format};{format}", CultureInfo.InvariantCulture);
}
