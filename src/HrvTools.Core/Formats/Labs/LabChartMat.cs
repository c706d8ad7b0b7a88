using HrvTools.Formats.Signals;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Labs;

/// <summary>LabChart's export: one vector of all samples, which tables cut by channel and by block.</summary>
internal sealed class LabChartMat(InputFile file, List<MatArray> arrays)
{
    /// <summary>MATLAB's number for the first of January 1970.</summary>
    private const double UnixDay = 719529;

    private static readonly string[] Needed = ["data", "datastart", "dataend", "samplerate"];

    public static bool Recognises(List<MatArray> arrays) =>
        Array.TrueForAll(Needed, name => arrays.Exists(array => array.Name == name));

    /// <summary>The tables follow the vector, and without them its channels would read as one.</summary>
    public static bool LacksTables(List<MatArray> arrays, bool isCut) =>
        arrays switch
        {
            [{ Name: "data", Rows: 1 }] => isCut,
            [{ Name: "data" }, { Name: "datastart" }, ..] => !Recognises(arrays),
            _ => false,
        };

    public SignalFile Open()
    {
        var (titles, units) = (Texts("titles"), Texts("unittext"));
        SignalChannel Channel(int channel)
        {
            var unit = Table("unittextmap")?[channel, 0] - 1 is >= 0 and < 1e6 and var index
                ? units.ElementAtOrDefault((int)index)
                : null;
            var markers = new List<Marker>();
            return new(titles.ElementAtOrDefault(channel) ?? "", unit ?? "", () => Samples(channel, markers))
            {
                Describe = info => info.With(ClockOf(Blocks(channel).First())).WithMarkers(markers),
            };
        }

        return new(file.Info, [.. Enumerable.Range(0, (int)Math.Min(1000, Table("datastart")!.Rows)).Select(Channel)]);
    }

    private MatArray? Table(string name) => arrays.Find(array => array.Name == name);

    private string[] Texts(string name) => [.. Table(name)?.Texts ?? []];

    private IEnumerable<int> Blocks(int channel) =>
        Enumerable
            .Range(0, (int)Math.Min(Table("datastart")!.Values.Length, Table("datastart")!.Columns))
            .Where(block =>
                Table("datastart")![channel, block] is >= 1 and var first
                && Table("dataend")![channel, block] is < 1e12 and var last
                && last >= first
            );

    private double? UnixTime(int block) =>
        (Table("blocktimes")?.Values.ElementAtOrDefault(block) - UnixDay) * 86400 is > 0 and < 1e10 and var seconds
            ? seconds
            : null;

    private Clock ClockOf(int block) => Clock.AtUnixTime(UnixTime(block) ?? 0) with { UtcOffset = null };

    private SampleSource Samples(int channel, List<Marker> markers)
    {
        var blocks = Blocks(channel).ToList();
        var rate =
            blocks.Count > 0
                ? Table("samplerate")![channel, blocks[0]]
                : throw HrvError.EmptyInput.Because("The channel holds no samples.");
        var (pauses, pieces, count) = (new Pauses(file, rate), new List<SampleSource>(), 0L);
        markers.Clear();
        foreach (var block in blocks)
        {
            if (Table("samplerate")![channel, block] != rate)
            {
                file.Notes.AddOnce("Segments", "Blocks with another rate than the first were left out.");
                continue;
            }

            if (count > 0)
            {
                var seconds = UnixTime(block) - UnixTime(blocks[0]);
                pauses.Resume(count, seconds > pauses.TimeOf(count) ? seconds : null, "A new block begins");
            }

            markers.AddRange(Comments(block, pauses.TimeOf(count)));
            var (first, last) = ((long)Table("datastart")![channel, block], (long)Table("dataend")![channel, block]);
            pieces.Add(
                Table("data")!
                    .Data.Channel(
                        rate,
                        first - 1,
                        1,
                        Math.Min(last, Table("data")!.Count) - first + 1 is > 0 and var length ? length : 0,
                        Table("scaleunits")?[channel, block] ?? 1,
                        Table("scaleoffset")?[channel, block] ?? 0
                    )
            );
            count += pieces[^1].Count;
        }

        return pauses.In(
            SampleBlocks.AtStatedRate(
                file,
                new(rate, count, workers => pieces.SelectMany(piece => piece.Blocks(workers)))
            )
        );
    }

    /// <summary>A row of com has the channel, the block, the tick, the type and the text's number.</summary>
    private IEnumerable<Marker> Comments(int block, double start)
    {
        var (comments, texts) = (Table("com"), Texts("comtext"));
        return from row in Enumerable.Range(0, (comments?.Values.Length ?? 0) / 5)
            let seconds = comments![row, 2] / Table("tickrate")?.Values.ElementAtOrDefault(block)
            where comments![row, 1] == block + 1 && seconds is >= 0 and < 1e9
            select new Marker(
                comments![row, 4] is >= 1 and < 1e9 and var text ? texts.ElementAtOrDefault((int)text - 1) ?? "" : "",
                start + seconds.Value
            );
    }
}
