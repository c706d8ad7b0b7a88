using OxyPlot;

namespace HrvTools.Reporting.Drawing;

/// <summary>
/// How something is drawn. The colours are Okabe and Ito's, which colour-blind readers can tell apart.
/// </summary>
internal sealed record Pen(
    OxyColor Color,
    LineStyle Style = LineStyle.Solid,
    double Width = 1.5,
    MarkerType Marker = MarkerType.Circle
)
{
    private static readonly OxyColor[] Colors =
    [
        .. ((string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]).Select(
            OxyColor.Parse
        ),
    ];

    /// <summary>How many pens differ from each other.</summary>
    public static int Distinct => 2 * Colors.Length;

    public static Pen Guide { get; } = new(OxyColor.Parse("#555555"), LineStyle.Dash, 1);

    public static Pen Ink { get; } = new(OxyColors.Black);

    public static Pen Numbered(int number) =>
        number % Distinct < Colors.Length
            ? new(Colors[number % Colors.Length])
            : new(Colors[number % Colors.Length], LineStyle.Dash, Marker: MarkerType.Triangle);

    /// <summary>
    /// By the place of its name among all groups', so that a group has one colour in every chart of a study.
    /// </summary>
    public static Pen ForGroup(string name, IEnumerable<string> groups) =>
        Numbered(groups.Count(other => string.CompareOrdinal(other, name) < 0));

    public Pen Faded(byte opacity) => this with { Color = OxyColor.FromAColor(opacity, Color) };
}
