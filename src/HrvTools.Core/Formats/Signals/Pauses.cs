using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>
/// The places where a recorder skipped time between the samples that it stored. They become missing samples.
/// </summary>
internal sealed class Pauses(InputFile file, double rate)
{
    private readonly List<(long SamplesBefore, long Length)> pauses = [];
    private long added;

    /// <summary>
    /// Says when a stored sample was taken, in seconds from the first. Returns by how many samples it is late.
    /// </summary>
    /// <param name="sample">Its number, which must not fall from call to call.</param>
    /// <param name="seconds">Null if that is unknown, which makes a pause of a second.</param>
    /// <param name="cause">For the note.</param>
    /// <param name="id">The note's id.</param>
    public double Resume(long sample, double? seconds, string cause, string id = "LostSignal")
    {
        var length = seconds is { } known ? Math.Round(known * rate) - sample - added : Math.Ceiling(rate);
        if (!((sample + added + length) / rate <= SampleSource.MostDays * 86400))
        {
            throw HrvError.LimitExceeded.Because(
                $"It spans over {SampleSource.MostDays} days, the most that a waveform can. Split it."
            );
        }

        if (length > 0)
        {
            var from = (sample + added) / rate;
            file.Notes.Add(Note.Loss(id, cause, length / rate).During(from, from + length / rate));
            pauses.Add((sample, (long)length));
            added += (long)length;
        }

        return length;
    }

    public void Skip(long sample, long length, string cause, string id = "LostSignal") =>
        Resume(sample, (sample + added + length) / rate, cause, id);

    /// <summary>The seconds from the first sample to a stored one.</summary>
    public double TimeOf(double sample) =>
        (sample + pauses.TakeWhile(pause => pause.SamplesBefore <= sample).Sum(pause => pause.Length)) / rate;

    public SampleSource In(SampleSource stored) =>
        new(
            stored.Rate,
            stored.Count + pauses.Where(pause => pause.SamplesBefore < stored.Count).Sum(pause => pause.Length),
            workers => Spread(stored.Blocks(workers), workers)
        );

    private IEnumerable<ReadOnlyMemory<double>> Spread(IEnumerable<ReadOnlyMemory<double>> blocks, Workers workers)
    {
        var (passed, next) = (0L, 0);
        foreach (var block in blocks)
        {
            var from = 0;
            for (; next < pauses.Count && pauses[next].SamplesBefore < passed + block.Length; next++)
            {
                var to = (int)(pauses[next].SamplesBefore - passed);
                if (to > from)
                {
                    yield return block[from..to];
                }

                foreach (var missing in SampleBlocks.Missing(pauses[next].Length, workers))
                {
                    yield return missing;
                }

                from = to;
            }

            yield return block[from..];
            passed += block.Length;
        }
    }
}
