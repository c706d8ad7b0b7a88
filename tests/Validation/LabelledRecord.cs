using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;

namespace HrvTools.Validation;

/// <summary>
/// A WFDB record's labels, read without the module, and the scores of beats and of cleaning against them.
/// </summary>
public sealed class LabelledRecord
{
    private const string Symbols = " NLRaVFJASEj/Q           B    ?   en  f  r";
    private const double Window = 300;

    private static readonly string[] NotSinus = ["(AFIB", "(AFL", "(P", "(VFL", "(NOD", "(IVR", "(BII", "(SVTA", "(VT"];

    private readonly List<double> flutterMarks = [];

    public LabelledRecord(string path)
    {
        var header = File.ReadLines(Path.ChangeExtension(path, "hea")).First(line => !line.StartsWith('#'));
        Rate = double.Parse(header.Split(' ')[2].Split('/')[0], CultureInfo.InvariantCulture);
        using var reader = new BinaryReader(File.OpenRead(path));
        var rhythm = "(N";
        var lastCode = 0;
        long tick = 0;
        for (int word = reader.ReadUInt16(); word != 0; word = reader.ReadUInt16())
        {
            var code = word >> 10;
            var value = word & 1023;
            if (code == 59)
            {
                tick += reader.ReadUInt16() << 16 | reader.ReadUInt16();
            }
            else if (code == 63)
            {
                var text = Encoding.Latin1.GetString(reader.ReadBytes(value + value % 2), 0, value).Trim('\0');
                rhythm = lastCode == 28 ? text : rhythm;
                RhythmChanges.AddRange(lastCode == 28 ? [(tick / Rate, text)] : []);
            }
            else if (code < 59)
            {
                tick += value;
                lastCode = code;
                Note(code, tick / Rate, rhythm);
            }
        }
    }

    public double Rate { get; }

    public List<double> Times { get; } = [];

    public List<char> Labels { get; } = [];

    public List<(double Time, string Rhythm)> RhythmChanges { get; } = [];

    public List<bool> AreNormal { get; } = [];

    public List<string> Rhythms { get; } = [];

    public double[] Intervals => Times.Zip(Times.Skip(1), (from, to) => 1000 * (to - from)).ToArray();

    /// <summary>The beats of a series, from its intervals' ends: both ends of each.</summary>
    public static double[] BeatsOf(double[] ends, double[] intervals, int[] gaps) =>
        ends.Concat(gaps.Prepend(0).Select(i => ends[i] - intervals[i] / 1000)).Order().ToArray();

    /// <summary>How many of the found beats match a true one, each at most one.</summary>
    public static int Matches(double[] truth, double[] found, double within) =>
        truth
            .Where(time => Math.Abs(found[Nearest(found, time)] - time) <= within)
            .Select(time => Nearest(found, time))
            .Distinct()
            .Count();

    public static int Nearest(double[] sorted, double time)
    {
        var at = Math.Clamp(After(sorted, time), 1, sorted.Length - 1);
        return time - sorted[at - 1] < sorted[at] - time ? at - 1 : at;
    }

    /// <summary>V or S for the classes of the AAMI standard, N for a normal beat, and otherwise Q.</summary>
    public static char ClassOf(char label) =>
        "VE".Contains(label) ? 'V'
        : "AaJS".Contains(label) ? 'S'
        : "NLRB".Contains(label) ? 'N'
        : 'Q';

    /// <summary>The beats rightly given a class, wrongly given it, and missed. Fusion beats are left out.</summary>
    public int[] Labelling(double[] found, string[] given, char wanted)
    {
        var times = Times.ToArray();
        var called = found
            .Where((_, i) => given[i] == $"{wanted}")
            .Select(time => Nearest(times, time) is var at && Math.Abs(times[at] - time) <= 0.15 ? at : -1)
            .Where(at => at < 0 || !"FQ".Contains(Labels[at]))
            .ToList();
        var right = called.Where(at => at >= 0 && ClassOf(Labels[at]) == wanted).Distinct().Count();
        return [right, called.Count - right, Labels.Count(label => ClassOf(label) == wanted) - right];
    }

    /// <summary>Slides each normal beat to fit the median beat. At 128 Hz the marks' own jitter swamps RMSSD.</summary>
    public void Refit(double[] lead)
    {
        var x = BandPassed(lead);
        var reach = (int)(0.06 * Rate);
        int[] around = [.. Enumerable.Range(-reach, 2 * reach + 1)];
        int Marked(int beat) => (int)Math.Round(Times[beat] * Rate);
        int[] beats =
        [
            .. Enumerable
                .Range(0, Times.Count)
                .Where(i => AreNormal[i] && Marked(i) > 4 * reach && Marked(i) < x.Length - 4 * reach),
        ];
        var places = Array.ConvertAll(beats, Marked);
        double[] template = [];
        double Fit(int at) => around.Sum(k => x[at + k] * template[k + reach]);
        for (var pass = 0; pass < 2 && beats.Length > 0; pass++)
        {
            var medians = Array.ConvertAll(around, k =>
                places.Select(at => x[at + k]).Order().ElementAt(places.Length / 2)
            );
            template = Array.ConvertAll(medians, value => value - medians.Average());
            places = Array.ConvertAll(beats, beat => around.Select(k => Marked(beat) + k).MaxBy(Fit));
        }

        foreach (var (beat, at) in beats.Zip(places))
        {
            var (before, top, after) = (Fit(at - 1), Fit(at), Fit(at + 1));
            Times[beat] = (at + Math.Clamp((before - after) / (before - 2 * top + after) / 2, -1, 1)) / Rate;
        }
    }

    /// <summary>True, false and missed beats, but for ventricular flutter.</summary>
    public int[] Detection(double[] found, double within)
    {
        var scored = found.Where(time => flutterMarks.Count(mark => mark < time) % 2 == 0).ToArray();
        var matches = Matches(Times.ToArray(), scored, within);
        return [matches, scored.Length - matches, Times.Count - matches];
    }

    /// <summary>
    /// For each five minutes of sinus rhythm, whether it has ectopy and whether a cleaned series' RMSSD is within 5%.
    /// </summary>
    public IEnumerable<WindowScore> Windows(double[] ends, double[] intervals, int[] gaps, double shift)
    {
        var truth = Intervals;
        var trueEnds = Times.Skip(1).ToArray();
        var followsGap = gaps.ToHashSet();
        for (var start = Times[0]; start < Times[^1] - Window; start += Window)
        {
            var rows = Rows(trueEnds, start);
            var normal = rows.Where(i => AreNormal[i] && AreNormal[i + 1]).ToHashSet();
            var isSinus = rows.Length > 150 && !rows.Append(rows[^1] + 1).Any(i => NotSinus.Contains(Rhythms[i]));
            if (isSinus && normal.Count >= 0.8 * rows.Length && rows.Max(i => truth[i]) < 2500)
            {
                var trueRmssd = Rmssd(truth, normal.Where(i => normal.Contains(i - 1)));
                var rmssd = Rmssd(intervals, Rows(ends, start - shift).Skip(1).Where(i => !followsGap.Contains(i)));
                yield return new WindowScore(normal.Count < rows.Length, Math.Abs(rmssd / trueRmssd - 1) <= 0.05);
            }
        }
    }

    /// <summary>Butterworth's band of 3 to 40 Hz, of order 2, forwards and backwards.</summary>
    private double[] BandPassed(double[] lead)
    {
        var x = Array.ConvertAll(lead, value => double.IsNaN(value) ? 0 : value);
        var (low, high) = (Math.Tan(Math.PI * 3 / Rate), Math.Tan(Math.PI * 40 / Rate));
        var prototype = System.Numerics.Complex.FromPolarCoordinates((high - low) / 2, 0.75 * Math.PI);
        foreach (var sign in new[] { 1, 1, -1, -1 })
        {
            var analogue = prototype + sign * System.Numerics.Complex.Sqrt(prototype * prototype - low * high);
            var pole = (1 + analogue) / (1 - analogue);
            var (last, older) = (0.0, 0.0);
            for (var i = 0; i < x.Length; i++)
            {
                var state = x[i] + 2 * pole.Real * last - pole.Magnitude * pole.Magnitude * older;
                (x[i], last, older) = (state - older, state, last);
            }

            Array.Reverse(x);
        }

        return x;
    }

    private static int After(double[] sorted, double time)
    {
        var at = Array.BinarySearch(sorted, time + 1e-6);
        return at < 0 ? ~at : at;
    }

    private static int[] Rows(double[] ends, double start) =>
        Enumerable.Range(After(ends, start), After(ends, start + Window) - After(ends, start)).ToArray();

    private static double Rmssd(double[] intervals, IEnumerable<int> later)
    {
        var squares = later.Select(i => Math.Pow(intervals[i] - intervals[i - 1], 2)).ToList();
        return squares.Count < 50 ? double.NaN : Math.Sqrt(squares.Average());
    }

    private void Note(int code, double time, string rhythm)
    {
        if (code is 32 or 33)
        {
            flutterMarks.Add(time);
        }
        else if (code < Symbols.Length && Symbols[code] != ' ')
        {
            Times.Add(time);
            Labels.Add(Symbols[code]);
            AreNormal.Add("NLRB".Contains(Symbols[code]));
            Rhythms.Add(rhythm);
        }
    }
}

public sealed record WindowScore(bool HasEctopy, bool IsRight);
