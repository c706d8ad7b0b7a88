using System.IO.Compression;
using System.Text.Json;
using HrvTools.Numerics;
using HrvTools.Reporting.Editor;
using HrvTools.Reporting.Report;
using HrvTools.Series.Signals;
using HrvTools.Studies;

namespace HrvTools.Tests;

public class ReportTests
{
    private const string Hostile = "</script><b>\"Zoë\" & \\ \u2028";

    [Theory]
    [InlineData(12345.678, "12346")]
    [InlineData(123.456, "123.5")]
    [InlineData(-12.3456, "-12.35")]
    [InlineData(0.123456, "0.123")]
    [InlineData(0.000123, "0.00012")]
    [InlineData(null, "–")]
    public void A_value_is_shown_with_about_four_digits(double? value, string shown) =>
        Assert.Equal(shown, Html.Display(value));

    [Fact]
    public void A_users_text_makes_no_markup()
    {
        using var page = new StringWriter();
        new Html(page).Line($"<p>{Hostile}</p>");
        Assert.Equal(2, page.ToString().Count(sign => sign == '<'));
        Assert.DoesNotContain('<', Json.Of(Hostile));
        Assert.Equal(Hostile, JsonSerializer.Deserialize<string>(Json.Of(Hostile)));
    }

    [Fact]
    public void Each_hour_has_the_median_of_its_own_windows()
    {
        var series = Intervals([.. Enumerable.Repeat(1000.0, 3600), .. Enumerable.Repeat(750.0, 4800 * 2)]);
        var options = new MeasureOptions([HrvGroup.TimeDomain]);
        var course = new HourlyCourse(MeasureResult.Of(series, options, Workers.One), options, Workers.One);
        Near([60, 80, 80], course.Hours.Select(hour => course.Median("MeanHR", [hour])), 1e-9);
        Assert.Equal(12, course.Windows([0]));
    }

    [Fact]
    public void A_packed_lead_keeps_a_wave_beside_a_spike_and_a_hole()
    {
        var samples = Sample.Of(3000, i => i == 100 ? 20
            : i == 200 ? double.NaN
            : Math.Sin(i / 20.0));
        using var text = new StringWriter();
        new PackedLead(SampleSource.Of(samples, 250), new(0, 12), 360, Workers.One).Write(text);
        var cells = text.ToString().Trim().Split(' ');
        using var codes = new BinaryReader(
            new ZLibStream(new MemoryStream(Convert.FromBase64String(cells[2])), CompressionMode.Decompress)
        );
        var level = 0;
        foreach (var sample in samples)
        {
            var code = codes.Read7BitEncodedInt();
            Assert.Equal(double.IsNaN(sample), code == 0);
            level += code % 2 == 1 ? code / 2 : -code / 2;
            Near(
                code == 0 ? 0 : sample,
                code == 0
                    ? 0
                    : JsonSerializer.Deserialize<double>(cells[0])
                        + JsonSerializer.Deserialize<double>(cells[1]) * level,
                1.0 / 128
            );
        }
    }
}
