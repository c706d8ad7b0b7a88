using System.Text.RegularExpressions;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Signals;

/// <summary>LabChart's text has comments at the ends of its rows, and a header before each block.</summary>
internal sealed class LabChartComments
{
    private static readonly Regex Sign = new(@"#(?:\*|\d+) ");

    private readonly List<(long Row, string Text)> comments = [];
    private readonly List<(long Row, double? Day)> blocks = [];
    private readonly Dictionary<string, string> layout = [];
    private Pauses? pauses;

    public static LabChartComments? Of(List<string> above) =>
        above.Exists(line => line.StartsWith("ChannelTitle=", StringComparison.Ordinal)) ? new() : null;

    public static bool IsHeaderLine(Rows row) => row[0] is [>= 'A' and <= 'Z', .., '='];

    /// <summary>Each channel that is opened reads the file again.</summary>
    public void Restart()
    {
        comments.Clear();
        blocks.Clear();
    }

    public void ReadHeader(Rows row, long samplesBefore)
    {
        if (blocks.Count == 0 || blocks[^1].Row != samplesBefore)
        {
            blocks.Add((samplesBefore, null));
        }

        if (row[0] is "Interval=" or "ChannelTitle=")
        {
            var (key, setting) = (row[0].ToString(), string.Join(" ", row.ToArray()).Trim());
            layout[key] =
                !layout.TryGetValue(key, out var first) || first == setting
                    ? setting
                    : throw HrvError.AmbiguousInput.AtLine(
                        row.Line,
                        "this block has another rate or other channels than the first. Export each block by itself."
                    );
        }

        if (row[0] is "ExcelDateTime=" && NumberText.Parse(row[1].ToString()) is > 1 and < 1e5 and var day)
        {
            blocks[^1] = (samplesBefore, day);
        }
    }

    public void ReadRow(Rows row, long index)
    {
        if (row[row.Count - 1] is ['#', ..] && comments.Count <= RecordingInfo.MostMarkers)
        {
            comments.AddRange(Sign.Split(row.Text).Skip(1).Select(text => (index, text.Trim())));
        }
    }

    /// <summary>When a block began, in seconds from the first, if both have a date.</summary>
    public double? StartOfBlockAt(long row) =>
        blocks.FindIndex(block => block.Row == row) is > 0 and var at && blocks[0].Row == 0
            ? 86400 * (blocks[at].Day - blocks[0].Day)
            : null;

    /// <summary>Where no column of time shows the blocks, their headers do.</summary>
    public void PauseBetweenBlocks(Pauses between)
    {
        foreach (var (row, _) in blocks.Where(block => block.Row > 0))
        {
            between.Resume(
                row,
                StartOfBlockAt(row) > between.TimeOf(row) ? StartOfBlockAt(row) : null,
                "A new block begins"
            );
        }
    }

    public void TimeBy(Pauses settled) => pauses = settled;

    public RecordingInfo AddTo(RecordingInfo info) =>
        info.With(blocks is [(0, { } day), ..] ? Clock.At(DateTime.FromOADate(day)) : info.Clock)
            .WithMarkers(comments.ConvertAll(one => new Marker(one.Text, pauses!.TimeOf(one.Row))));
}
