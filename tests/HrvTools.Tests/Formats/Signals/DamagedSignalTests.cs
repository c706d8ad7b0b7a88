using HrvTools.Numerics;
using static HrvTools.Tests.BinarySamples;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class DamagedSignalTests
{
    /// <summary>A damaged header may ask for days of missing samples, which take long to count.</summary>
    private const long MostCounted = 20_000_000;

    private static readonly Dictionary<string, Func<byte[]>> ByName = new()
    {
        ["r.hea"] = () =>
            Utf8("r 2 125/9 20 1:02:03 4/5/2006\na.dat 212x2:1+3 20(5)/mV 12 0 0 0 0 II\na.dat 212 1 12 0 0 0 0 V"),
        ["segments.hea"] = () => Utf8("segments/4 1 125 50\na 0\na 20\n~ 10\na 20"),
        ["f.edf"] = () => EdfPlus(2, "+0||\0+0.5~2|Stand|", "+1||", "+5||"),
        ["f.bdf"] = () => EdfPlus(3, "+0||", "+1||\0+1.1|QRS|\0+1.9|QRS|"),
        ["f.ecg"] = () => Ishne("ISHNE1.0", 20, Pack(16, Values(40, 16))),
        ["g.ann"] = () => IshneBeats(('N', 100), ('N', 160), ('X', 100), ('N', 65), ('V', 200)),
        ["b.vhdr"] = () => Utf8(LabSamples.BrainVision(data: "a.dat")),
        ["b.vmrk"] = () => Utf8(LabSamples.BrainVisionMarkers),
        ["f.xdf"] = LabSamples.Xdf,
        ["5.mat"] = () => LabSamples.Mat5(isCompressed: false),
        ["5c.mat"] = () => LabSamples.Mat5(isCompressed: true),
        ["4.mat"] = LabSamples.LabChart,
        ["f.avro"] = LabSamples.EmbracePlus,
        ["sub-1_physio.tsv"] = () => Utf8("1\t2\n3\tnan\n5\t6\n7\t8\n"),
        ["open.txt"] = () =>
            Utf8(
                "# OpenSignals Text File Format\n"
                    + """# {"a":{"sensor":["ECG"],"column":["nSeq","A1"],"sampling rate":100}}"""
                    + "\n0\t5\n1\t7\n2\t6\n3\t1\n"
            ),
        ["3.acq"] = () => Biopac(41, false, false, (2, 20), (1, 40)),
        ["3c.acq"] = () => Biopac(41, false, true, (2, 20), (1, 40)),
        ["5.acq"] = () => Biopac(132, true, false, (2, 20), (1, 40)),
        ["5c.acq"] = () => Biopac(132, true, true, (2, 20), (1, 40)),
    };

    public static TheoryData<string> Names => [.. ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Any_mutation_ends_in_samples_or_in_our_own_error(string name)
    {
        using var folder = new SignalFolder();
        folder.Write("a.hea", "a 1 125 20\na.dat 16 1 0 0 0 0 0 II");
        folder.Write("a.dat", Pack(16, Values(60, 16)));
        folder.Write("b.vhdr", ByName["b.vhdr"]());
        folder.Write("physio.json", """{"SamplingFrequency":50,"Columns":["cardiac","respiratory"]}""");
        var original = ByName[name]();
        var random = new Random(1);
        var read = 0;
        await Task.Run(() =>
            {
                for (var round = 0; round < Mutations; round++)
                {
                    folder.Write(name, DamagedFileTests.Mutate(Overwrite(original, random), random));
                    Exception[] failures =
                    [
                        Record.Exception(() => Check(folder.Open(name))),
                        Record.Exception(() => folder.Beats(name)),
                    ];
                    Assert.All(failures, fault => Assert.True(fault is null or HrvException, $"{round}: {fault}"));
                    read += failures.Contains(null) ? 1 : 0;
                }
            })
            .WaitAsync(TimeSpan.FromMinutes(5));
        Assert.InRange(read, Mutations / 50, Mutations - 1);
    }

    /// <summary>Most of a binary header is unused, so the damage goes next to a byte that is set.</summary>
    private static byte[] Overwrite(byte[] original, Random random)
    {
        int[] used = [.. Enumerable.Range(0, original.Length).Where(i => original[i] is not (0 or 32))];
        byte[] bytes = [.. original];
        var at = Math.Clamp(used[random.Next(used.Length)] + random.Next(-3, 4), 0, bytes.Length - 1);
        bytes[at] = (byte)random.Next(256);
        return bytes;
    }

    private static void Check(HrvSignal signal)
    {
        Assert.True(signal.SampleRate > 0 && signal.Duration >= TimeSpan.Zero);
        if (signal.Samples <= MostCounted)
        {
            Assert.Equal(signal.Samples, signal.Data.Blocks(Workers.One).Sum(block => (long)block.Length));
        }

        Assert.DoesNotContain(signal.Data.Read(0, 1000, Workers.One), double.IsInfinity);
    }
}
