using System.Xml.Linq;
using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Drawing;
using HrvTools.Reporting.Print;
using HrvTools.Series.Signals;

namespace HrvTools.Tests;

public class ChartTests
{
    private static readonly double[] Places = Sample.Of(100_000, i => i);

    [Fact]
    public void A_thinned_line_keeps_each_spike_and_each_break()
    {
        var y = Sample.Of(Places.Length, i => i switch
            {
                777 => 9,
                50_001 => -9,
                >= 80_000 and < 81_000 => double.NaN,
                _ => i % 2,
            });
        var points = Thinning.Line(Places, y, logX: false).ToList();
        Assert.InRange(points.Count, 100, Places.Length / 10);
        Assert.Equal([777, 50_001], points.Where(point => Math.Abs(point.Y) > 1).Select(point => point.X));
        Assert.Contains(points, point => double.IsNaN(point.Y));
    }

    [Fact]
    public void Thinned_dots_keep_an_outlier()
    {
        var dots = Thinning.Dots(Places, Sample.Of(Places.Length, i => i == 12_345 ? 5 : 0));
        Assert.InRange(dots.Count, 2, Places.Length / 10);
        Assert.Contains(dots, dot => (dot.X, dot.Y) == (12_345, 5));
    }

    [Fact]
    public void A_strip_keeps_a_peak_and_shows_missing_samples()
    {
        var samples = Sample.Of(10_000, i => i == 4321 ? 7
            : i is >= 6000 and < 7000 ? double.NaN
            : 0);
        var trace = new StripTrace(SampleSource.Of(samples, 100), 0, 100, [43.21], Workers.One);
        Assert.Contains((43.21, 7), trace.Points());
        Assert.Equal([7], trace.Heights);
        Near([60, 70], [trace.Missing().First().From, trace.Missing().Last().To], 0.12);
    }

    [Fact]
    public void Namesakes_are_told_apart_by_the_tag_that_differs()
    {
        var series = Intervals(800, 810);
        RRSeries Tagged(int visit) => series.With(series.Info.WithTag("Site", "A").WithTag("Visit", visit));
        Assert.Equal(["test, Visit 1", "test, Visit 2"], Layers.Names([Tagged(1), Tagged(2)]));
    }

    [Fact]
    public void A_title_stays_text_in_a_drawing()
    {
        const string Title = "<a> & \"b\"";
        var charts = new ChartPicker([Intervals(800, 900, 850)], new(Title: Title), [], Workers.One).Draw();
        var texts = XElement
            .Parse(Svg.Render(charts, 720, 420))
            .Descendants()
            .Where(one => one.Name.LocalName == "text");
        Assert.Contains(Title, texts.Select(text => text.Value));
    }
}
