using System.Text.RegularExpressions;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Signals;

/// <summary>
/// Waveforms in plain columns or CSV, Polar Sensor Logger's among them. The first rows tell the layout.
/// </summary>
internal static class SignalTableReader
{
    private const string PolarClock = "sensor timestamp";

    private static readonly Regex PolarLight = new(@"^channel \d+$");

    public static SignalFile Open(InputFile file)
    {
        // LabChart's rows of one channel have a tab only before a comment.
        var delimiter = file.Mentions("ChannelTitle=\t") ? '\t' : Delimiters.OfSamples(file);
        var layout = new TableLayout(() => new DelimitedRows(file.OpenLines(), delimiter));
        var (head, width) = (layout.Rows, layout.WrittenWidth);
        if (width > TableSample.MostColumns)
        {
            throw HrvError.LimitExceeded.Because($"It has {width} columns. Write one sample a line.");
        }

        // A sensor that is still settling may leave all the sampled rows empty.
        var first = layout.FirstData()
            ?? head.FindIndex(row => row.Cells.All(cell => NumberText.IsMissing(cell.AsSpan())));
        if (first < 0)
        {
            throw HrvError.NotNumeric.Because("It has no column of numbers.");
        }

        List<string> above = [.. head.Take(first).Select(row => row.Text.Trim(' ', '\uFEFF'))];
        var vendor = VendorHeader.Of(above, head[first].Cells, width);
        var header = new SignalHeader(above, delimiter, width, vendor);
        first += vendor is { HasCountRow: true } && first + 1 < head.Count ? 1 : 0;
        var data = head.Skip(first).Where(row => !row.IsComment).ToList();
        var times = new List<TimeColumn>();
        var channels = new List<int>();
        for (var column = 0; column < width; column++)
        {
            var cells = data.ConvertAll(row => row[column]);
            var name = header.Names[column];
            var time = width > 1 ? TimeColumn.Of(column, name, header.Units[column], cells, channels.Count == 0) : null;
            if (time is not null)
            {
                times.Add(time);
            }
            else if (HoldsSamples(cells, name))
            {
                channels.Add(column);
            }
        }

        // A sensor's own clock is steadier than that of the phone which logs it.
        var polarClock = times.Find(time => time.Name.StartsWith(PolarClock, StringComparison.OrdinalIgnoreCase));
        var lineSteps = Sample.Steps([.. data.Select(row => (double)row.Line)]);
        var table = new SampleTable(file, delimiter, head[first].Line)
        {
            Clock = polarClock ?? times.Where(time => time.Runs).OrderBy(time => time.Kind).FirstOrDefault(),
            LinesPerRow = lineSteps.Length > 0 ? (int)Sample.Median(lineSteps) : 1,
        };
        SignalChannel Channel(int column)
        {
            var name = header.Names[column];
            var isLight = polarClock is not null && PolarLight.IsMatch(name);
            var own = table with { StatedRate = header.RateOf(name), Comments = LabChartComments.Of(above) };
            return new(name, header.Units[column], () => own.Open(column))
            {
                Describe = own.Comments is { } comments ? comments.AddTo : null,
                Kind = isLight ? SignalKind.Ppg : ChannelNames.KindOf(name.Split('(', '[')[0]),
            };
        }

        var clocks = times
            .Select(time => time.Start())
            .Prepend(Clock.At(vendor?.Start))
            .OrderBy(clock => (clock.Date is null, clock.TimeOfDay is null));
        return new(file.Info.With(clocks.FirstOrDefault() ?? new()), [.. channels.Select(Channel)]);
    }

    /// <summary>A named column may be empty at first, while its sensor settles.</summary>
    private static bool HoldsSamples(List<string> cells, string name)
    {
        var filled = cells.FindAll(cell => !NumberText.IsMissing(cell.AsSpan()));
        return filled.Count == 0
            ? name.Length > 0 || cells.Exists(cell => cell.Length > 0)
            : filled.Count(cell => NumberText.Parse(cell) is not null) * 2 > filled.Count;
    }
}
