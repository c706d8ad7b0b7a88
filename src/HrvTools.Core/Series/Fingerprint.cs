using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Series;

/// <summary>
/// Knows a recording by what it holds, whatever it is called. It is all letters, which no spreadsheet changes. Stored
/// tables of edits depend on it, so it must never change. See docs/editing.md.
/// </summary>
internal sealed class Fingerprint(RRSeries original)
{
    private const int Letters = 8;
    private const int MostChanges = 1_000_000;

    /// <summary>
    /// A plain copy of the intervals has lost the start and the gaps, so a table's times do not fit it.
    /// </summary>
    private string OfBeats =>
        field ??= Word(
            original
                .Intervals.ToArray()
                .Concat([original.FirstBeatTime - original.TimeZero, original.Seconds])
                .Select(number => (long)Math.Round(1000 * number))
        );

    /// <summary>Another release may find other beats in the same waveform. Empty if there is none to read.</summary>
    private string OfWaveform =>
        field ??= original.Source.Waveform is { } signal && original.AreFound ? Word(signal.Data) : "";

    public bool Matches(string text)
    {
        var parts = text.ToLowerInvariant().Split('-');
        return parts[0] == OfBeats || (parts is [_, [_, ..] waveform] && waveform == OfWaveform);
    }

    public override string ToString() => $"{OfBeats}-{OfWaveform}".TrimEnd('-');

    private static string Word(SampleSource samples)
    {
        try
        {
            return Word(
                Changes(samples).Take(MostChanges).Append(samples.Count).Append((long)Math.Round(samples.Rate))
            );
        }
        catch (HrvException)
        {
            return "";
        }
    }

    /// <summary>Where it rises and falls, which does not depend on its unit or gain.</summary>
    private static IEnumerable<long> Changes(SampleSource samples)
    {
        var (place, last) = (0L, double.NaN);
        foreach (var block in samples.Blocks(Workers.One))
        {
            for (var i = 0; i < block.Length; i++, place++)
            {
                var change = block.Span[i] - last;
                last = block.Span[i];
                if (change is > 0 or < 0)
                {
                    yield return Math.Sign(change) * place;
                }
            }
        }
    }

    /// <summary>The FNV-1a hash, a number at a time, in base 26.</summary>
    private static string Word(IEnumerable<long> numbers)
    {
        var hash = numbers.Aggregate(0xcbf29ce484222325, (sum, number) => (sum ^ (ulong)number) * 0x100000001b3);
        var word = new char[Letters];
        for (var i = 0; i < Letters; i++, hash /= 26)
        {
            word[i] = (char)('a' + hash % 26);
        }

        return new(word);
    }
}
