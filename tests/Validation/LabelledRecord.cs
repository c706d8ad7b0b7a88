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
        var rate = double.Parse(header.Split(' ')[2].Split('/')[0], CultureInfo.InvariantCulture);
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
            }
            else if (code < 59)
            {
                tick += value;
                lastCode = code;
                Note(code, tick / rate, rhythm);
            }
        }
    }

    public List<double> Times { get; } = [];

    public List<bool> AreNormal { get; } = [];

    public List<string> Rhythms { get; } = [];

    public double[] Intervals => Times.Zip(Times.Skip(1), (from, to) => 1000 * (to - from)).ToArray();

    /// <summary>The beats of a series, from its intervals' ends: both ends of each.</summary>
    public static double[] BeatsOf(double[] ends, double[] intervals, int[] gaps) =>
        ends.Concat(gaps.Prepend(0).Select(i => ends[i] - intervals[i] / 1000)).Order().ToArray();

    /// <summary>How many of the found beats match a true one, each at most one.</summary>
    public static int Matches(double[] truth, double[] found, double within)
    {
        int Nearest(double time)
        {
            var at = Math.Clamp(After(found, time), 1, found.Length - 1);
            return time - found[at - 1] < found[at] - time ? at - 1 : at;
        }

        return truth.Where(time => Math.Abs(found[Nearest(time)] - time) <= within).Select(Nearest).Distinct().Count();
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
            AreNormal.Add("NLRB".Contains(Symbols[code]));
            Rhythms.Add(rhythm);
        }
    }
}

public sealed record WindowScore(bool HasEctopy, bool IsRight);
