using HrvTools.Series.Notes;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class FormatTests
{
    public static TheoryData<string> Names => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_is_recognised_by_content(string name)
    {
        var notes = new NoteList();
        var series = Read(ByName[name](), null, notes);
        Near(RR, series.ToArray(), 1e-9);
        Assert.Equal((name.Split(' ')[0], 0), (series.Format.ToString(), series.Gaps));
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("PolarHrm", "2008-01-25T08:57:29")]
    [InlineData("Sdf", "2020-10-25T16:49:52")]
    [InlineData("Suunto json", "2020-01-02T10:00:00")]
    [InlineData("Empatica", "2023-04-05T09:23:40")]
    [InlineData("Edf channel", "2018-10-12T16:54:12")]
    [InlineData("AppleHealth", "2020-01-13T23:59:50")]
    public void The_start_is_kept(string name, string start) =>
        Assert.Equal(start, $"{Read(ByName[name]()).StartTime:s}");

    [Fact]
    public void A_clock_that_disagrees_is_warned_of()
    {
        var notes = new NoteList();
        Read("[Params]\nInterval=238\nLength=0:01:00.0\n[HRData]\n800\n810", null, notes);
        Assert.Contains("60 s", Assert.Single(notes).Message);
    }

    [Fact]
    public void Look_alikes_are_refused()
    {
        Refused(HrvError.NoIntervals, () => Read("[Params]\nInterval=5\n[HRData]\n70\n71"), "every 5 s");
        Refused(HrvError.NoIntervals, () => Read(FitPart([0x40, 0, 0, 20, 0, 0, 0])), "HRV logging");
        Refused(
            HrvError.NoIntervals,
            () =>
                Read(
                    Edf(
                        "EDF Annotations",
                        "",
                        40,
                        [Utf8("+0\u0014\u0014\0+0\u0014R\u0014\0+30\u0014N\u0014\0+60\u0014W\u0014\0")]
                    )
                ),
            "no beats"
        );
        Refused(
            HrvError.WaveformOnly,
            () =>
                Read(
                    Edf(
                        "ECG",
                        "uV",
                        4,
                        [
                            [1, 2],
                        ]
                    )
                ),
            "ECG"
        );
    }
}
