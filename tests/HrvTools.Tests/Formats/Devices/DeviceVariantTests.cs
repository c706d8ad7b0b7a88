using System.Text.Json;
using HrvTools.Series.Notes;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class DeviceVariantTests
{
    [Theory]
    [InlineData("<W><S startDate=\"1\" startDate=\"2\"/></W>")]
    [InlineData("<Record device=\"<<HKDevice: 0x1>, name:A & B>\" source='a \"b\"' />")]
    [InlineData("<!-- <Record> --><?note a>b ?><N><![CDATA[<a>]]></N >")]
    public void A_malformed_apple_tag_costs_no_reading(string tag)
    {
        var notes = new NoteList();
        Assert.Equal(RR, Read(Utf8(Apple(1).Replace("<HealthData>", "<HealthData>" + tag)), null, notes).ToArray());
        Assert.Empty(notes);
        Assert.Equal(3, ReadAll(Utf8(Apple(3).Replace("</Record>", "</Record>" + tag))).Count);
    }

    [Fact]
    public void A_cut_apple_export_gives_its_whole_readings_with_a_warning()
    {
        var notes = new NoteList();
        Assert.Equal(RR, Read(Utf8(Apple(2)[..^200]), null, notes).ToArray());
        Assert.Contains("cut short", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("{\"IBI\":[800,750,1000]}", false)]
    [InlineData("{\"Data\":\"800,750,1000\"}", false)]
    [InlineData("{\"Data\":\"800,750,1000\"}", true)]
    public void Suunto_samples_are_joined_and_a_jump_in_their_stamps_is_a_gap(string packet, bool inString)
    {
        var attributes = "{\"suunto/sml\":{\"R-R\":" + packet + "}}";
        var samples = ((string[])["02.550", "05.100", "37.650"]).Select(second =>
            $"{{\"Attributes\":{(inString ? JsonSerializer.Serialize(attributes) : attributes)},"
            + $"\"TimeISO8601\":\"2024-03-01T08:00:{second}+01:00\"}}"
        );
        var series = Read($"{{\"Samples\":[{string.Join(',', samples)}]}}");
        Assert.Equal([800, 750, 1000, 800, 750, 1000, 800, 750, 1000], series.ToArray());
        Assert.Equal((1, 2024), (series.Gaps, series.StartTime.Value.Year));
        Near(37.65, series.Times[^1], 1e-6);
    }

    [Fact]
    public void A_null_among_suunto_intervals_is_a_gap()
    {
        var series = Read("""{"DeviceLog":{"R-R":{"Data":[800,810,null,820,830]}}}""");
        Assert.Equal((4, 1), (series.Beats, series.Gaps));
    }

    [Fact]
    public void Rows_missing_from_a_zephyr_log_are_a_gap()
    {
        string[] rows = ["00.000,0,-9", "00.800,0,0.8", "01.610,0,-0.81", "21.000,0,0.82", "21.830,0,-0.83"];
        var series = Read("Timestamp,BR,RtoR\n" + string.Concat(rows.Select(row => $"13/01/2020 10:00:{row}\n")));
        Assert.Equal((4, 1), (series.Beats, series.Gaps));
    }
}
