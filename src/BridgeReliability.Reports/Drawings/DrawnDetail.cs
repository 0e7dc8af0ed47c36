using System.Xml.Linq;
using BridgeReliability.Engineering.Girders;

namespace BridgeReliability.Reports.Drawings;

/// <summary>How a detail stands against its target, worst first.</summary>
public enum MarginClass
{
    Cracked,
    BelowTarget,

    /// <summary>It has not been assessed, or its figures are in doubt or out of date.</summary>
    NotKnown,

    Narrow,
    Wide,
}

/// <summary>A detail in a drawing.</summary>
public sealed record DrawnDetail(string Label, GirderPlace Place)
{
    /// <summary>A margin of β over its target that is smaller than this is narrow.</summary>
    public const double NarrowMargin = 0.5;

    public string? Id { get; init; }

    /// <summary>Beside its mark; by default its position in the list.</summary>
    public int? Number { get; init; }

    /// <summary>Null if the drawing only shows where it is.</summary>
    public MarginClass? Class { get; init; }

    public double? Margin { get; init; }

    /// <summary>Each class has a shape as well as a colour, so that a grey print still tells them apart.</summary>
    internal static (string Words, string Colour, string Path) Looks(MarginClass? margin) => margin switch
    {
        MarginClass.Cracked => ("Cracked", "#7a0019", "m0 -3l4 -4l3 3l-4 4l4 4l-3 3l-4 -4l-4 4l-3 -3l4 -4l-4 -4l3 -3z"),
        MarginClass.BelowTarget => ("Below target", "#d1242f", "m-7 -5h14l-7 12z"),
        MarginClass.NotKnown => ("Not known", "white", "m-4.5 -4.5h9v9h-9z"),
        MarginClass.Narrow => ($"Margin under {Format.Number(NarrowMargin)}", "#f0a202", "m0 -7l7 7l-7 7l-7 -7z"),
        MarginClass.Wide => ("Wider margin", "#14785a", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0z"),
        _ => ("Place", "#b8540a", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0z"),
    };

    internal static XElement Symbol(double x, double y, MarginClass? margin) =>
        Svg.Shape(x, y, Looks(margin).Path, Looks(margin).Colour).With("stroke", "black").With("stroke-width", 0.8);

    internal XElement Mark(double x, double y) => Symbol(x, y, Class)
        .Titled($"{Number}. {Label}. Girder {Place.Girder} at {Format.Number(Place.AtM)} m."
            + (Class is null ? "" : $" {Looks(Class).Words}.")
            + (Margin is null ? "" : $" β less its target is {Beta(Margin, target: 0)}."))
        .With("data-detail", Id ?? $"{Number}").With("data-girder", Place.Girder).With("data-at-m", Place.AtM)
        .With("data-state", Class is null ? null : Choice(Class)).With("data-margin", Margin);
}
