using System.Xml;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Devices;

/// <summary>Streams an Apple Health export. Each reading of about a minute is a series of its own.</summary>
internal static class AppleHealthReader
{
    private const string HrvRecord = "HKQuantityTypeIdentifierHeartRateVariabilitySDNN";
    private const int LongestTag = 8 << 20;
    private const double MissedBeat = 1.5;
    private const double HalfDaySeconds = 12 * 3600;

    public static bool Recognises(InputFile file) =>
        file.Mentions("<HealthData") || file.Mentions("<!DOCTYPE HealthData");

    public static List<RRSeries> Read(InputFile file)
    {
        var readings = new List<RRSeries>();
        int beatless = 0;
        int total = 0;
        using var reader = new LenientTags(new MarkupText(file, "HealthData", LongestTag), LongestTag);
        try
        {
            while (reader.MoveNext())
            {
                if (reader.Name == "Record" && reader["type"] == HrvRecord)
                {
                    var info = file.Info.With(StampColumn.ClockOf(reader["startDate"]));
                    var (beats, firstBeat) = ReadBeats(reader);
                    total += beats.Count;
                    if (total > RRSeries.MaxBeats)
                    {
                        throw SeriesBuilder.TooManyBeats();
                    }

                    if (beats.Count == 0)
                    {
                        beatless++;
                        continue;
                    }

                    info = info.WithTag(TagSet.Reading, readings.Count + 1).WithTag("ReadingStart", info.Clock.Start);
                    readings.Add(beats.Build(info.WithOrigin(Origin(info.Clock.Start, firstBeat))));
                }
            }
        }
        catch (XmlException exception) when (readings.Count > 0)
        {
            file.WarnTruncated(Invariant($"near line {exception.LineNumber} of its data"));
        }

        if (readings.Count > 0 && beatless > 0)
        {
            file.Notes.AddRoutine(
                "NoBeats",
                $"{beatless} readings hold only Apple's own SDNN and no beats, and were left out."
            );
        }

        if (readings.Count <= 0)
        {
            throw HrvError.NoIntervals.Because(
                "It is an Apple Health export with no beat-to-beat readings. "
                    + "The watch makes them during Mindfulness sessions and at rest: export again after one."
            );
        }

        return readings;
    }

    /// <summary>
    /// The beats' times may be in another zone than the start, and zones differ by quarters of an hour.
    /// </summary>
    private static double Origin(DateTime? start, double? firstBeat) =>
        Math.Min(0, Math.Round(Math.IEEERemainder(start?.TimeOfDay.TotalSeconds - firstBeat ?? 0, 15 * 60), 6));

    private static (SeriesBuilder Beats, double? FirstBeat) ReadBeats(LenientTags reader)
    {
        double? firstBeat = null;
        var builder = new SeriesBuilder();
        var outside = reader.OpenElements - 1;
        var last = double.NaN;
        var hasContent = !reader.IsEmptyElement;
        while (hasContent && reader.MoveNext(untilOpen: outside))
        {
            if (reader.Name != "InstantaneousBeatsPerMinute")
            {
                continue;
            }

            var time = reader["time"] ?? "";
            if (NumberText.Parse(reader["bpm"]) is not (>= 0 and var rate) || SecondsOf(time) is not { } end)
            {
                throw HrvError.NotNumeric.Because(
                    $"A beat has the rate {NumberText.Quote(reader["bpm"].AsSpan())} and the time "
                        + $"{NumberText.Quote(time.AsSpan())}, which cannot be read."
                );
            }

            if (rate == 0)
            {
                builder.AddGap();
                continue;
            }

            // The hours may be those of a 12-hour clock.
            var step = (end - last + 2 * HalfDaySeconds) % HalfDaySeconds;
            if (step >= MissedBeat * 60 / rate)
            {
                builder.AddGap(step - 60 / rate);
            }

            firstBeat ??= end - 60 / rate;
            builder.Add(60000 / rate);
            last = end;
        }

        return (builder, firstBeat);
    }

    /// <summary>
    /// Each language has its own separators and words for AM and PM. A minute's steps need only the digits.
    /// </summary>
    private static double? SecondsOf(string time)
    {
        var digits = time.Select(sign => char.IsDigit(sign) ? (char)('0' + char.GetNumericValue(sign)) : ' ');
        var fields = string.Concat(digits).Split([' '], StringSplitOptions.RemoveEmptyEntries);
        var isClockTime = fields.Length <= 4 && fields is [{ Length: <= 2 }, { Length: 2 }, { Length: 2 }, ..];
        if (!isClockTime)
        {
            return null;
        }

        var seconds = NumberText.Parse(string.Join(".", fields.Skip(2)));
        return NumberText.Parse(fields[0]) * 3600 + NumberText.Parse(fields[1]) * 60 + seconds;
    }
}
