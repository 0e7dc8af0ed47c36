using System.Globalization;

namespace BridgeReliability.Storage.Results;

/// <summary>Numbers of at most six significant digits as whole codes. Neighbouring numbers have neighbouring codes.</summary>
internal static class ShortNumber
{
    private const int MaxLength = 24;
    private const long LeastDigits = 100_000;
    private const long CodesPerDecade = 9 * LeastDigits;
    private const int LowestPower = -300;

    /// <summary>Null unless <see cref="Write"/> gives this very text back.</summary>
    public static long? CodeOf(ReadOnlySpan<byte> text)
    {
        if (text.Length > MaxLength || !double.TryParse(text, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
        {
            return null;
        }

        var size = Math.Abs(value);
        var power = (int)Math.Max(Math.Floor(Math.Log10(size)) - 5, LowestPower);
        var code = Math.Sign(value) * (((power - LowestPower) * CodesPerDecade) + (long)Math.Round(size / Math.Pow(10, power)));
        return Write(code, stackalloc byte[MaxLength]).SequenceEqual(text) ? code : null;
    }

    /// <summary>The shortest text of the number, as JSON has it, in the room that is given.</summary>
    public static Span<byte> Write(long code, Span<byte> room)
    {
        var (decade, rest) = Math.DivRem(Math.Abs(code) - LeastDigits, CodesPerDecade);
        System.Text.Unicode.Utf8.TryWrite(
            room, CultureInfo.InvariantCulture, $"{Math.Sign(code) * (LeastDigits + rest)}e{decade + LowestPower}", out var length);
        double.Parse(room[..length], CultureInfo.InvariantCulture).TryFormat(room, out length, provider: CultureInfo.InvariantCulture);
        return room[..length];
    }
}
