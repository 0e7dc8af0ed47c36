namespace BridgeReliability.Benchmarks;

/// <summary>A line of the table. A figure meets no target unless its answer agrees with the one it is checked against.</summary>
internal sealed record Row(string Work, string Measured)
{
    public const string Heading = "| Work | Measured | Against | Ratio | Target | Answers | Verdict |\n|---|---|---|---|---|---|---|";

    public string? Against { get; init; }

    public double? Ratio { get; init; }

    public string? Target { get; init; }

    public bool? Met { get; init; }

    /// <summary>How the answers compare.</summary>
    public string? Answers { get; init; }

    public bool Agrees { get; init; } = true;

    private string Verdict =>
        !Agrees ? "**FAILED**" : Target is null ? "" : Met switch { null => "skipped", true => "met", _ => "**missed**" };

    public static Row Time(string work, double seconds, double? underSeconds = null) => new(work, Duration(seconds))
    {
        Target = underSeconds is { } limit ? $"under {Duration(limit)}" : null,
        Met = seconds < underSeconds,
    };

    /// <summary>A time that must be so many times shorter than the baseline's.</summary>
    public static Row Quicker(string work, double seconds, double times, double? baselineSeconds) => baselineSeconds is { } before
        ? Time(work, seconds).AtLeast(times, before / seconds, $"0.1.0: {Duration(before)}")
        : Skipped(work, Duration(seconds), "0.1.0", times);

    public static Row Memory(string work, long bytes) => new(work, $"{bytes / 1e6:0} MB") { Target = "under 1 GB", Met = bytes < 1e9 };

    public static Row Skipped(string work, string measured, string peer, double times) =>
        new(work, measured) { Against = $"{peer}: not found", Target = $"at least {times}" };

    public static string Duration(double seconds) =>
        seconds >= 1 ? $"{Rounded(seconds)} s" : seconds >= 1e-3 ? $"{Rounded(1e3 * seconds)} ms" : $"{Rounded(1e6 * seconds)} µs";

    public static string Rate(double count, double seconds, string unit) => $"{Count(count / seconds)} {unit}/s";

    public static string Count(double count) => count >= 1e6 ? $"{Rounded(count / 1e6)} M" : Rounded(count);

    public Row AtLeast(double times, double ratio, string against) =>
        this with { Against = against, Ratio = ratio, Target = $"at least {times}", Met = ratio >= times };

    public Row AtMost(double times, double ratio, string against) =>
        this with { Against = against, Ratio = ratio, Target = $"at most {times}", Met = ratio <= times };

    /// <summary>Checks the largest relative difference between our answers and the peer's.</summary>
    public Row Within(double tolerance, string what, IEnumerable<double> ours, IEnumerable<double> theirs)
    {
        var difference = ours.Zip(theirs, (our, their) => Math.Abs((their / our) - 1)).Aggregate(Math.Max);
        return this with { Answers = $"{what} within {difference:0.0e0}", Agrees = difference <= tolerance };
    }

    public Row SameBits(bool same) => this with { Answers = same ? "the same bits" : "different bits", Agrees = same };

    public override string ToString() =>
        $"| {Work} | {Measured} | {Against} | {(Ratio is { } ratio ? Rounded(ratio) : "")} | {Target} | {Answers} | {Verdict} |";

    /// <summary>To three digits, which is more than a timing repeats to.</summary>
    private static string Rounded(double value) => $"{double.Parse($"{value:G3}", provider: null):#,0.####}";
}
