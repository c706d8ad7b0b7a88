using HrvTools.Formats.Containers;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class DamagedFileTests
{
    public static TheoryData<string> Names => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Any_mutation_ends_in_a_series_or_in_our_own_error(string name)
    {
        var (original, random, path) = (ByName[name](), new Random(1), Path.GetTempFileName());
        await Task.Run(() =>
            {
                for (var round = 0; round < Mutations; round++)
                {
                    // Overwriting would make the file system flush each time.
                    File.Delete(path);
                    File.WriteAllBytes(path, Mutate(Mutate(original, random), random));
                    var failure = Record.Exception(() =>
                        Recording
                            .Open(path, new(), Workers.One)
                            .Series()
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
        var notes = new NoteList();
        Assert.Equal(RR[..whole], Read(ByName[name]()[..^cut], null, notes).ToArray());
        Assert.Contains("cut short", Assert.Single(notes).Message);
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
        Refused(HrvError.CorruptFile, () =>
            Read("<!DOCTYPE sml [<!ENTITY e \"800 810\">]><sml><R-R><Data>&e;</Data></R-R></sml>")
        );
    }

    internal static byte[] Mutate(byte[] bytes, Random random)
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
