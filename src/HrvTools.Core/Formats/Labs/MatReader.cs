using System.Text.RegularExpressions;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Tables;
using HrvTools.Series;

namespace HrvTools.Formats.Labs;

/// <summary>What the variables of a MAT file mean. Each long vector, or long side of a matrix, is a channel.</summary>
internal static class MatReader
{
    private const int LeastSamples = 64;
    private const int MostChannels = 1000;
    private const RegexOptions Plain = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex RateName = new(
        "^(fs|sr|sf|hz|s_?rate|s_?freq|fsample|freq|samp(le|ling)?_?(rate|freq(uency)?))$",
        Plain
    );
    private static readonly Regex TimeName = new("^(t|tm|times?|time_?(s|sec|ms|stamps?|vec(tor)?))$", Plain);
    private static readonly Regex LabelsName = new(
        "^((chan(nel)?|sig(nal)?)_?(labels?|names?)|labels|names|channels)$",
        Plain
    );

    /// <summary>WFDB's own MAT files are read through their header.</summary>
    public static bool Recognises(InputFile file) =>
        MatFile.Recognises(file) && (file.IsPart || WfdbHeader.Naming(file) is null);

    /// <summary>Null unless one vector is named for intervals, or -Column names one.</summary>
    public static RRSeries[]? Read(InputFile file)
    {
        var vectors = MatFile
            .Arrays(file)
            .FindAll(array => !array.IsText && array.Count > 1 && Math.Min(array.Rows, array.Columns) == 1);
        var named = vectors.FindAll(array =>
            file.Options.Column is { } wanted
                ? wanted == array.Name || wanted == array.Field
                : ColumnName.Parse(array.Field).Role == ColumnRole.Interval
        );
        return named is [var only] ? [ValueColumn.ToSeries(only.Values, file.Options.Unit, file.Info, file.Notes)]
            : named.Count == 0 && file.Options.Column is null ? null
            : throw HrvError.ColumnNotFound.Because(
                $"Choose its vector of intervals with -Column: "
                    + $"{string.Join(", ", vectors.Take(20).Select(array => array.Name))}.",
                parameter: "Column"
            );
    }

    public static SignalFile Open(InputFile file)
    {
        var arrays = MatFile.Arrays(file);
        if (LabChartMat.Recognises(arrays))
        {
            return new LabChartMat(file, arrays).Open();
        }

        string[] Texts(Regex name) =>
            [.. arrays.Where(array => array.IsText && name.IsMatch(array.Field)).SelectMany(array => array.Texts)];
        var (labels, units) = (Texts(LabelsName), Texts(new("^units?$", Plain)));
        IEnumerable<SignalChannel> Channels(MatArray array)
        {
            var (count, length, areRows) = (
                Math.Min(array.Rows, array.Columns),
                Math.Max(array.Rows, array.Columns),
                array.Rows < array.Columns
            );
            for (var k = 0; k < count; k++)
            {
                var index = k;
                var name =
                    labels.Length == count && (count > 1 || array.Field == "data") ? labels[k]
                    : count == 1 ? array.Name
                    : Invariant($"{array.Name} {k + 1}");
                yield return new(name, units.Length == count ? units[k] : "", () =>
                    SampleBlocks.AtStatedRate(
                        file,
                        array.Data.Channel(
                            RateOf(array, arrays, file),
                            areRows ? index : index * length,
                            areRows ? count : 1,
                            length
                        )
                    )
                );
            }
        }

        // MATLAB keeps its objects, such as strings, tables and dates, in a vector of bytes with no name.
        var signals = arrays.Where(array =>
            array is { IsText: false, Name.Length: > 0 }
            && !TimeName.IsMatch(array.Field)
            && Math.Max(array.Rows, array.Columns) >= LeastSamples
            && Math.Min(array.Rows, array.Columns) <= MostChannels
        );
        return new(file.Info, [.. signals.SelectMany(Channels).Take(MostChannels)]);
    }

    /// <summary>
    /// The nearest variables that state it, Biopac's interval between samples and a vector of times must all agree.
    /// </summary>
    private static double RateOf(MatArray signal, List<MatArray> arrays, InputFile file)
    {
        static string Parent(MatArray array) => array.Name[..^array.Field.Length];
        var near = arrays
            .Where(array => !array.IsText && signal.Name.StartsWith(Parent(array), StringComparison.Ordinal))
            .OrderByDescending(array => Parent(array).Length)
            .ToList();
        var length = Math.Max(signal.Rows, signal.Columns);
        var times = near.Find(array => array.Count == length && TimeName.IsMatch(array.Field));
        bool IsOwn(MatArray array) =>
            array.Field.Equals("fs_" + signal.Field, StringComparison.OrdinalIgnoreCase)
            || array.Field.Equals(signal.Field + "_fs", StringComparison.OrdinalIgnoreCase);

        // Another struct's rate may be a header's, or that of another signal.
        var nearest = (
            from array in arrays
            where array is { Count: 1, IsText: false } && (IsOwn(array) || RateName.IsMatch(array.Field))
            where times is null || near.Contains(array)
            group array by IsOwn(array) ? int.MaxValue
            : near.Contains(array) ? Parent(array).Length
            : -1 into level
            orderby level.Key descending
            select level
        ).FirstOrDefault();
        var rates = (nearest?.ToList() ?? []).ConvertAll(array => (array.Name, Hertz: array[0, 0]));
        if (near.Find(array => array is { Field: "isi", Count: 1 }) is { } interval)
        {
            var inMilliseconds = arrays.Exists(array =>
                array is { Field: "isi_units", IsText: true } && array.Texts.Contains("ms")
            );
            rates.Add((interval.Name, (inMilliseconds ? 1000 : 1) / interval[0, 0]));
        }

        var (scan, row) = (new ClockScan(), 0L);
        foreach (var block in times?.Data.Channel(1, 0, 1, length).Blocks(file.Workers) ?? [])
        {
            Array.ForEach(block.ToArray(), time => scan.Add(row++, 0, time));
        }

        scan.Finish();
        if (scan.Jumps(1).Count > 0)
        {
            file.Notes.AddOnce(
                "UnevenClock",
                $"Its vector {times!.Name} jumps. The samples are taken as evenly spaced, so intervals may be wrong."
            );
        }

        double? stated = rates.Count > 0 ? rates[0].Hertz : null;
        bool Differs(double hertz) => Math.Abs(hertz / stated - 1 ?? 0) > 0.01;
        if (scan.Step is { } step and not 1 && Differs(1 / step) && Differs(1000 / step))
        {
            rates.Add((times!.Name, 1 / step));
        }

        if (file.Options.SampleRate is null && rates.Exists(rate => Differs(rate.Hertz)))
        {
            var claims = string.Join(", ", rates.Select(rate => Invariant($"{rate.Name} {rate.Hertz:G6} Hz")));
            throw HrvError.AmbiguousInput.Because(
                $"Its variables disagree on the rate: {claims}. Give -SampleRate.",
                parameter: "SampleRate"
            );
        }

        var clock =
            times is null || stated is not null
                ? null
                : new TimeColumn(0, times.Name, TimeKind.Number, "")
                {
                    KnownUnit = 1 / scan.Step is >= 10 and < 2e4 ? 1 : null,
                };
        return TextRate.Settle(file, stated, clock, scan, length);
    }
}
