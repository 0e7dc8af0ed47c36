using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace BridgeReliability.Analyses.Warnings;

/// <summary>
/// A warning with its figures. Each kind is one derived class: its name in kebab case, less any ending "Warning", is the code; its
/// attribute gives the severity and the meaning; and its constructor words the message.
/// </summary>
/// <param name="kind">For another wording of a kind that is declared elsewhere.</param>
public abstract class Warning(string message, WarningKind? kind = null)
{
    private static readonly ConcurrentDictionary<Type, WarningKind?> Kinds = new();

    public static IEnumerable<WarningKind> Catalog => new[] { typeof(TrafficWarning), typeof(SolverWarning) }
        .SelectMany(declarations => declarations.GetFields()).Select(declared => declared.GetValue(null))
        .Concat(typeof(Warning).Assembly.GetTypes().Select(DeclaredBy))
        .OfType<WarningKind>()
        .OrderBy(each => each.Code, StringComparer.Ordinal);

    public static implicit operator ResultWarning(Warning warning) => warning.ToResultWarning();

    public static WarningKind KindOf<T>()
        where T : Warning => KindOf(typeof(T));

    /// <summary>
    /// An age to a tenth, or the calendar year in which a date lies. December is stored as .96, and must not become January.
    /// </summary>
    public static string YearText(double? year) => year >= 1000 ? $"{Math.Floor(year.Value)}" : $"{year:0.#}";

    private static WarningKind KindOf(Type type) =>
        Kinds.GetOrAdd(type, DeclaredBy) ?? throw new InvalidOperationException($"{type.Name} has no attribute for its severity.");

    private static WarningKind? DeclaredBy(Type type) => type.GetCustomAttribute<SeverityAttribute>()?.Kind(type);

    private ResultWarning ToResultWarning() => (kind ?? KindOf(GetType())).Saying(message);
}

[AttributeUsage(AttributeTargets.Class)]
internal abstract class SeverityAttribute(WarningSeverity severity, string meaning) : Attribute
{
    public WarningKind Kind(Type warning) =>
        new(JsonNamingPolicy.KebabCaseLower.ConvertName(warning.Name.Split("Warning")[0]), severity, meaning);
}

internal sealed class NoteAttribute(string meaning) : SeverityAttribute(WarningSeverity.Note, meaning);

internal sealed class CautionAttribute(string meaning) : SeverityAttribute(WarningSeverity.Caution, meaning);

internal sealed class GraveAttribute(string meaning) : SeverityAttribute(WarningSeverity.Grave, meaning);
