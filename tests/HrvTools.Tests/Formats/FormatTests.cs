using HrvTools.Formats;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Export;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps;
using HrvTools.Steps.Cleaning;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class FormatTests
{
    public static TheoryData<string> Names => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_is_recognised_by_content(string name)
    {
        var warnings = new WarningList();
        var series = Read(ByName[name](), null, warnings);
        Near(RR, series.ToArray(), 1e-9);
        Assert.Equal((name.Split(' ')[0], 0), (series.Format.ToString(), series.Gaps));
        Assert.Empty(warnings);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Any_mutation_ends_in_a_series_or_in_our_own_error(string name)
    {
        var (original, random, path) = (ByName[name](), new Random(1), Path.GetTempFileName());
        await Task.Run(() =>
            {
                for (var round = 0; round < 1000; round++)
                {
                    File.WriteAllBytes(path, Mutate(Mutate(original, random), random));
                    var failure = Record.Exception(() =>
                        RRImporter
                            .Read(path, new(), [], Workers.One)
                            .ForEach(series =>
                                Assert.True(
                                    series.ToArray().All(double.IsFinite)
                                        && Sample.Steps(series.Times).All(step => step > 0)
                                        && !(series.Duration < TimeSpan.Zero)
                                )
                            )
                    );
                    Assert.True(failure is null or HrvException, $"Round {round}: {failure}");
                }
            })
            .WaitAsync(TimeSpan.FromMinutes(5));
        File.Delete(path);
    }

    [Theory]
    [InlineData("Fit", 8, 9)]
    [InlineData("Wfdb", 13, 10)]
    public void A_cut_binary_file_gives_what_was_whole(string name, int cut, int whole)
    {
        var warnings = new WarningList();
        Assert.Equal(RR[..whole], Read(ByName[name]()[..^cut], null, warnings).ToArray());
        Assert.Contains("cut short", Assert.Single(warnings).Message);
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
        var warnings = new WarningList();
        Read("[Params]\nInterval=238\nLength=0:01:00.0\n[HRData]\n800\n810", null, warnings);
        Assert.Contains("60 s", Assert.Single(warnings).Message);
    }

    [Fact]
    public void Devices_mark_their_gaps()
    {
        var flow = Read("duration,offline\n800,false\n5000,true\n810,false\n820,false");
        Assert.Equal((3, 1, 7.43), (flow.Beats, flow.Gaps, Math.Round(flow.Seconds, 6)));
        Assert.Equal([1], Read("1680686620, IBI\n10,0.8\n12.4,0.8\n13.15,0.75").GetGapIndices());
        var edf = Read(
            Edf(
                "EDF Annotations",
                "",
                40,
                [
                    Utf8("+0\u0014\u0014\0+0.1\u0014N\u0014\0+0.9\u0014V\u0014\0"),
                    Utf8("+60\u0014\u0014\0+60.2\u0014N\u0014\0+60.9\u0014N\u0014\0"),
                ],
                1
            )
        );
        Assert.Equal([800, 700], edf.ToArray());
        Assert.Equal((1, "V"), (edf.Gaps, edf.GetLabels()[0]));
    }

    [Fact]
    public void Stored_beats_of_a_chained_fit_file_wrap_at_twelve_bits()
    {
        // From tick 4000 to 5024 and 5536, whose low twelve bits are 0x3A0 and 0x5A0.
        byte[] beats =
        [
            0x40,
            0,
            0,
            132,
            0,
            1,
            9,
            4,
            0x86,
            0,
            0xA0,
            0x0F,
            0,
            0,
            0x40,
            0,
            0,
            132,
            0,
            1,
            10,
            3,
            0x0D,
            0,
            0xA0,
            0x03,
            0x5A,
        ];
        Assert.Equal([1000, 500], Read([.. FitPart([0x40, 0, 0, 20, 0, 0, 0]), .. FitPart(beats)]).ToArray());
    }

    [Fact]
    public void A_wfdb_record_opens_by_annotation_header_or_name()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        RRSeries Open(string name, ImportOptions options = null) =>
            RRImporter.Read(Path.Combine(folder, name), options ?? new(), [], Workers.One)[0];
        File.WriteAllText(Path.Combine(folder, "r.hea"), "# note\n\nr 1 500/24000 0\r\nr.dat 16\n");
        File.WriteAllBytes(Path.Combine(folder, "r.dat"), [1, 4, 2, 4, 3, 4]);
        Refused(HrvError.WaveformOnly, () => Open("r.hea"));
        File.WriteAllBytes(Path.Combine(folder, "r.atr"), Wfdb(statesRate: false));
        Assert.All((string[])["r", "r.hea", "r.atr"], name =>
            Assert.Equal(RR.Select(rr => 2 * rr), Open(name).ToArray())
        );
        Assert.Equal("NNVNNNNNNNNN", string.Concat(Open("r").GetLabels()));
        Refused(HrvError.WaveformOnly, () => Open("r.dat"));
        File.WriteAllBytes(Path.Combine(folder, "r.qrs"), Wfdb());
        Refused(HrvError.AmbiguousInput, () => Open("r"), "-Annotator");
        Assert.Equal(RR, Open("r", new() { Annotator = "qrs" }).ToArray());
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void Each_apple_reading_is_a_series() =>
        Assert.Equal([1, 2, 3], ReadAll(Utf8(Apple(3))).Select(series => (int)series.Tags["Reading"]));

    [Fact]
    public void Two_sheets_of_numbers_need_a_choice()
    {
        Assert.Equal(RR, Read(Workbook("", Sheet)).ToArray());
        Refused(HrvError.AmbiguousInput, () => Read(Workbook(Sheet, Sheet)), "-Sheet");
        Assert.Equal(RR, Read(Workbook(Sheet.Replace("800", "801"), Sheet), new() { Sheet = "s2" }).ToArray());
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

    [Fact]
    public void Limits_hold()
    {
        var deep = string.Concat(Enumerable.Repeat("<a>", 70));
        Refused(HrvError.LimitExceeded, () => Read("<sml>" + deep), "64 levels");
        Refused(HrvError.LimitExceeded, () => Read("<HealthData>" + deep), "64 levels");
        Refused(HrvError.LimitExceeded, () => Read("{\"DeviceLog\":" + new string('[', 70)), "64 levels");
        Refused(HrvError.LimitExceeded, () => Read(Workbook(deep)), "64 levels");
        Refused(HrvError.LimitExceeded, () => Read(new string('8', 5_000_000)), "characters long");
        Refused(HrvError.LimitExceeded, () => Read(string.Concat(Enumerable.Repeat("1\n", 10_000_001))), "10 million");
        Refused(HrvError.LimitExceeded, () =>
            new BoundedStream(new MemoryStream(new byte[9]), 8, Workers.One).Read(new byte[9], 0, 9)
        );
        Assert.Throws<System.Xml.XmlException>(() =>
            Read("<!DOCTYPE sml [<!ENTITY e \"800 810\">]><sml><R-R><Data>&e;</Data></R-R></sml>")
        );
    }

    [Fact]
    public void Our_csv_brings_everything_back()
    {
        var repaired = SeriesRepair.Repair(
            Synthetic(
                new()
                {
                    Beats = 100,
                    Ectopic = 2,
                    Extra = 1,
                }
            ),
            new(new(), RepairMethod.Remove),
            [],
            Workers.One
        );
        var info = repaired.Info with
        {
            Name = "=cmd|' a,\"b\";\n100% é😀 ",
            StartTime = Clock(0.123),
            UtcOffset = TimeSpan.FromHours(-3.5),
        };
        var tagged = repaired.With(
            info.WithTag("@x", "-1")
                .WithTag("Id", "007")
                .WithTag("n", 7)
                .WithTag("v", -0.1)
                .WithTag("b", true)
                .WithTag("none", null)
                .WithTag("empty", "")
        );
        RRSeries[] saved =
        [
            tagged,
            SeriesConversion.Difference(tagged, withinRuns: false),
            Signal([-1, 0, double.NaN, 1e-20]),
        ];
        static object[] All(RRSeries one) =>
            [
                one.Name,
                one.Steps,
                one.Kind,
                one.StartTime,
                one.UtcOffset,
                one.Gaps,
                one.CorrectedPercent,
                one.Duration,
                .. one.Tags,
                .. one.ToArray(),
                .. one.GetTimes(),
                .. one.GetLabels(),
                .. one.GetGapIndices(),
            ];
        Assert.Equal(saved.Select(All), ReadAll(Saved(saved)).Select(All));
        Assert.DoesNotMatch("(?m)(^|[,;\t])[=@+]", System.Text.Encoding.UTF8.GetString(Saved(saved)));
        Refused(HrvError.NewerFormat, () => Read("# HrvTools series,2\n"), "Update");
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_litter()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        var path = Path.Combine(folder, "a.txt");
        File.WriteAllText(path, "old");
        var failure = Assert.Throws<HrvException>(() => SafeFile.Write(path, overwrite: true, force: false, writer =>
            {
                writer.Write(new string('x', 200_000));
                throw new IOException("The disk is full.");
            }));
        Assert.Equal(
            (HrvError.WriteFailed, "old", path),
            (failure.Error, File.ReadAllText(path), Assert.Single(Directory.GetFiles(folder)))
        );
        Directory.Delete(folder, recursive: true);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        string[] pieces =
        [
            "-",
            "0",
            "1e308",
            "99999999999",
            "NaN",
            "\"",
            ",",
            ";",
            "\n",
            ":",
            " ",
            "\0",
            "<",
            "[",
            "#",
            ".",
        ];
        var (at, length) = (random.Next(bytes.Length), random.Next(12));
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes.Skip(at + length)],
            2 => [.. bytes.Take(at + length), .. bytes[at..]],
            3 => [.. bytes[..at], .. Utf8(pieces[random.Next(pieces.Length)]), .. bytes.Skip(at + length % 2)],
            _ => [.. bytes[..at], (byte)random.Next(256), .. bytes.Skip(at + 1)],
        };
    }
}
