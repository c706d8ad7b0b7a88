using HrvTools.Formats.Export;
using HrvTools.Numerics;
using HrvTools.Steps;
using HrvTools.Steps.Cleaning;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class ExportTests
{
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
            Source = new("=cmd|' a,\"b\";\n100% é😀 "),
            Clock = Series.Info.Clock.At(Clock(0.123), TimeSpan.FromHours(-3.5)),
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
        Refused(HrvError.NewerFormat, () => Read("# HrvTools series,4\n"), "Update");
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_litter()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        var path = Path.Combine(folder, "a.txt");
        File.WriteAllText(path, "old");
        var failure = Assert.Throws<HrvException>(() => SafeFile.Write(path, overwrite: true, force: false, stream =>
            {
                stream.Write(new byte[200_000]);
                throw new IOException("The disk is full.");
            }));
        Assert.Equal(
            (HrvError.WriteFailed, "old", path),
            (failure.Error, File.ReadAllText(path), Assert.Single(Directory.GetFiles(folder)))
        );
        Directory.Delete(folder, recursive: true);
    }
}
