using System.Globalization;
using HrvTools.Numerics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HrvTools.Reporting.Drawing;

/// <summary>One pair of axes in the house style. Everything that OxyPlot needs told is told here.</summary>
internal sealed class Chart
{
    public const int LongestLabel = 30;

    private readonly HashSet<string> labels = [];
    private readonly HashSet<string?> annotationLabels = [];

    public Chart(string title, string xTitle, string yTitle, bool logX = false, bool logY = false)
    {
        Title = title;
        X = NewAxis(AxisPosition.Bottom, xTitle, logX);
        Y = NewAxis(AxisPosition.Left, yTitle, logY);
        Model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 13,
            TitleFontSize = 14,
            TitlePadding = 8,
            Background = OxyColors.White,
            Padding = new OxyThickness(8, 10, 16, 12),
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Axes = { X, Y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightTop,
                    LegendFontSize = 12,
                    LegendLineSpacing = 7,
                    LegendPadding = 2,
                },
            },
        };
    }

    public string Title { get; set; }

    public Axis X { get; }

    public Axis Y { get; }

    /// <summary>The unit of x, where that is elapsed time.</summary>
    public double SecondsPerX { get; init; } = 1;

    /// <summary>Whether both axes have one range and should have one length.</summary>
    public bool IsSquare { get; private set; }

    public IReadOnlyList<string>? Categories { get; private set; }

    public bool IsEmpty =>
        !Model
            .Series.OfType<XYAxisSeries>()
            .Any(series => series is LineSeries { Points.Count: > 0 } or ScatterSeries { Points.Count: > 0 });

    public PlotModel Model { get; }

    /// <summary>
    /// Keeps a user's text text: OxyPlot reads _{ and ^{ as markup, and XML has no control characters.
    /// </summary>
    public static string Plain(string text, int longest)
    {
        // Names tend to differ at their ends, so the middle is what goes.
        var cut = text.Length <= longest ? text : text[..(longest / 2)] + "…" + text[^(longest / 2 - 1)..];
        var kept = cut.Select((character, i) => IsUnprintable(cut, i) ? ' ' : character);
        return string.Concat(kept).Replace("_{", "_\u2060{").Replace("^{", "^\u2060{");
    }

    public static string WithUnit(string quantity, string unit) => unit.Length == 0 ? quantity : $"{quantity} ({unit})";

    /// <summary>A line whose x rises. Long ones are thinned.</summary>
    public void Line(IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen, string? label = null, double dots = 0)
    {
        int[] shown =
        [
            .. Enumerable
                .Range(0, x.Count)
                .Where(i => (X is not LogarithmicAxis || x[i] > 0) && (Y is not LogarithmicAxis || y[i] > 0)),
        ];
        var line = new LineSeries
        {
            Color = pen.Color,
            LineStyle = pen.Style,
            StrokeThickness = pen.Width,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.2,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            MarkerType = dots > 0 && x.Count <= 150 ? pen.Marker : MarkerType.None,
            MarkerSize = dots,
            MarkerFill = pen.Color,
        };
        line.Points.AddRange(
            Thinning.Line(Array.ConvertAll(shown, i => x[i]), Array.ConvertAll(shown, i => y[i]), X is LogarithmicAxis)
        );
        Add(line, label);
    }

    public void Line(HrvCurve curve, Pen pen, string? label = null, double dots = 0) =>
        Line(curve.X, curve.Y, pen, label, dots);

    public void Dots(IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen, string? label = null, double size = 3)
    {
        var dots = new ScatterSeries
        {
            MarkerType = pen.Marker,
            MarkerSize = size,
            MarkerFill = pen.Color,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        dots.Points.AddRange(Thinning.Dots(x, y).Select(dot => new ScatterPoint(dot.X, dot.Y)));
        Add(dots, dots.Points.Count > 0 ? label : null);
    }

    /// <summary>The area between two lines.</summary>
    public void Band(
        IReadOnlyList<double> x,
        IReadOnlyList<double> low,
        IReadOnlyList<double> high,
        Pen pen,
        string? label = null
    ) => Band(x.Zip(high, (a, b) => new DataPoint(a, b)), x.Zip(low, (a, b) => new DataPoint(a, b)), pen, label);

    public void Band(IEnumerable<DataPoint> edge, IEnumerable<DataPoint> otherEdge, Pen pen, string? label = null)
    {
        var area = new AreaSeries
        {
            Fill = pen.Color,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            StrokeThickness = 0,
            MinimumSegmentLength = 0.01,
        };
        area.Points.AddRange(edge);
        area.Points2.AddRange(otherEdge);
        Add(area, null);
        Key(label, pen with { Width = 9 });
    }

    /// <summary>Shades a range of x over the whole height.</summary>
    public void Shade(double from, double to, Pen pen, string? label)
    {
        Model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = from,
                MaximumX = to,
                Fill = pen.Color,
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        annotationLabels.Add(label);
        Key(label, pen with { Width = 9 });
    }

    /// <summary>A short text, centred on a point.</summary>
    public void Text(double x, double y, string text, Pen pen, int longest = LongestLabel) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                Text = Plain(text, longest),
                TextPosition = new(x, y),
                TextColor = pen.Color,
                TextVerticalAlignment = VerticalAlignment.Middle,
                StrokeThickness = 0,
            }
        );

    /// <summary>A guide across the whole chart, which does not widen the axes.</summary>
    public void Guide(double intercept, double slope, string? label)
    {
        Model.Annotations.Add(
            new LineAnnotation
            {
                Intercept = intercept,
                Slope = slope,
                Color = Pen.Guide.Color,
                LineStyle = Pen.Guide.Style,
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        annotationLabels.Add(label);
        Key(label, Pen.Guide);
    }

    /// <summary>An entry of the legend with no data of its own.</summary>
    public void Key(string? label, Pen pen, bool asDot = false)
    {
        if (label is not null && !labels.Contains(label))
        {
            Add(
                asDot
                    ? new ScatterSeries
                    {
                        MarkerType = pen.Marker,
                        MarkerSize = 4,
                        MarkerFill = pen.Color,
                    }
                    : new LineSeries
                    {
                        Color = pen.Color,
                        LineStyle = pen.Style,
                        StrokeThickness = pen.Width,
                    },
                label
            );
        }
    }

    /// <summary>Leaves the axes, the shades and the guides, and gives the range of x that the data had.</summary>
    public (double From, double To) ClearData()
    {
        var lines = Model.Series.OfType<LineSeries>().SelectMany(line => line.Points).Select(point => point.X);
        var dots = Model.Series.OfType<ScatterSeries>().SelectMany(series => series.Points).Select(point => point.X);
        var range = Sample.Range([.. lines.Concat(dots)]);
        foreach (
            var series in Model
                .Series.Where(series => series.Title is null || !annotationLabels.Contains(series.Title))
                .ToList()
        )
        {
            Model.Series.Remove(series);
        }

        labels.RemoveWhere(label => !annotationLabels.Contains(label));
        return range;
    }

    public void MakeSquare(double min, double max)
    {
        var margin = Math.Max(0.04 * (max - min), 1e-6 * Math.Abs(max) + 1e-12);
        X.Minimum = min - margin;
        X.Maximum = max + margin;
        Y.Minimum = min - margin;
        Y.Maximum = max + margin;
        IsSquare = true;
        X.IntervalLength = Y.IntervalLength;
    }

    /// <summary>Names the whole numbers from 0 along the x axis.</summary>
    public void NameCategories(IReadOnlyList<string> names)
    {
        X.Minimum = -0.6;
        X.Maximum = names.Count - 0.4;
        X.MajorStep = 1;
        X.MinorStep = 1;
        Categories = names;
    }

    private static Axis NewAxis(AxisPosition position, string title, bool logarithmic)
    {
        Axis axis = logarithmic ? new LogarithmicAxis { PowerPadding = false } : new ShiftedAxis { MinorTickSize = 0 };
        axis.Position = position;
        axis.Title = Plain(title, 60);
        axis.AxisTitleDistance = position == AxisPosition.Left ? 18 : 10;
        axis.MajorTickSize = 5;
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.04;
        axis.IntervalLength = position == AxisPosition.Left ? 45 : 70;
        axis.LabelFormatter = value => TickLabel(axis, value);
        return axis;
    }

    private static string TickLabel(Axis axis, double value)
    {
        var isRoundedZero = axis is not LogarithmicAxis && Math.Abs(value) < axis.ActualMajorStep * 1e-6;
        var format = Math.Abs(value) is >= 1e7 or (< 1e-4 and > 1e-12) ? "0.##e0" : "0.#######";
        return (isRoundedZero ? 0 : value).ToString(format, CultureInfo.InvariantCulture).Replace('-', '\u2212');
    }

    private static bool IsUnprintable(string text, int index)
    {
        var character = text[index];
        var isPaired = char.IsSurrogatePair(text, index) || (index > 0 && char.IsSurrogatePair(text, index - 1));
        var isLoneSurrogate = char.IsSurrogate(character) && !isPaired;
        return char.IsControl(character) || character >= '\uFFFE' || isLoneSurrogate;
    }

    private void Add(OxyPlot.Series.Series series, string? label)
    {
        series.Title = label is not null && labels.Add(label) ? Plain(label, LongestLabel) : null;
        Model.Series.Add(series);
    }
}
