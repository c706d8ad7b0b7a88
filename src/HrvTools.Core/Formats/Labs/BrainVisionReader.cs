using System.Globalization;
using System.Text.RegularExpressions;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Text;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Labs;

/// <summary>A BrainVision recording, reached through any of its three files.</summary>
internal static class BrainVisionReader
{
    private const int MostLines = 4 * RecordingInfo.MostMarkers;
    private static readonly Regex Signature = new(@"^Brain ?Vision[^\r\n]*Header");

    public static bool Recognises(InputFile file) => HeaderOf(file) is not null;

    public static SignalFile Open(InputFile file)
    {
        var header = HeaderOf(file)
            ?? throw HrvError.UnknownFormat.Because("It is no BrainVision header, and has none beside it.");
        var entries = Entries(header);
        string? Setting(string key) =>
            entries.Find(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
        var type = (Setting("DataFormat"), Setting("DataType"), Setting("BinaryFormat")) switch
        {
            ("BINARY" or null, null or "TIMEDOMAIN", "INT_16") => TypeCode.Int16,
            ("BINARY" or null, null or "TIMEDOMAIN", "UINT_16") => TypeCode.UInt16,
            ("BINARY" or null, null or "TIMEDOMAIN", "INT_32") => TypeCode.Int32,
            ("BINARY" or null, null or "TIMEDOMAIN", "IEEE_FLOAT_32") => TypeCode.Single,
            _ => throw HrvError.UnknownFormat.Because(
                "Its samples are not binary ones in time. Export them as INT_16 or IEEE_FLOAT_32."
            ),
        };
        var isVectorized = Setting("DataOrientation") switch
        {
            "VECTORIZED" => true,
            "MULTIPLEXED" or null => false,
            _ => throw new InvalidDataException("its DataOrientation is unknown."),
        };
        var count =
            NumberText.Parse(Setting("NumberOfChannels")) is >= 1 and <= 9999 and var stated && stated % 1 == 0
                ? (int)stated
                : throw new InvalidDataException("it gives no number of channels.");
        var data = Member(header, Setting("DataFile"), ".eeg")
            ?? throw HrvError.FileNotFound.Because($"Its data file {Setting("DataFile")} is not beside its header.");
        var numbers = new StoredNumbers(data, 0, type, Setting("UseBigEndianOrder") == "YES");
        var frames = WfdbHeader.ParseCount(Setting("DataPoints")) is > 0 and var points
            ? points
            : (numbers.Held() + count - 1) / count;
        if (isVectorized && Setting("DataPoints") is null && numbers.Held() % count != 0)
        {
            throw new InvalidDataException("its channels lie one after another, and it does not say how long each is.");
        }

        var rate = 1e6 / NumberText.Parse(Setting("SamplingInterval")) is > 0 and <= 1e6 and var hertz
            ? hertz
            : throw new InvalidDataException("it gives no usable SamplingInterval.");
        var pauses = new Pauses(file, rate);
        SignalChannel Channel(int index)
        {
            var fields = Fields(Setting(Invariant($"Ch{index + 1}")) ?? "");
            return new(fields[0], fields[3].Length > 0 ? fields[3] : "\u00B5V", () =>
            {
                var gain = fields[2].Length > 0 ? NumberText.Parse(fields[2]) ?? double.NaN : 1;
                SampleBlocks.RequireScale(gain, 0);
                return pauses.In(
                    SampleBlocks.AtStatedRate(
                        file,
                        numbers.Channel(
                            rate,
                            isVectorized ? index * frames : index,
                            isVectorized ? 1 : count,
                            frames,
                            gain
                        )
                    )
                );
            });
        }

        var markers = Member(header, Setting("MarkerFile"), ".vmrk");
        if (markers?.Mentions("[Marker Infos]") != true && Setting("MarkerFile") is { Length: > 0 } lost)
        {
            file.Notes.Add(
                "Markers",
                $"Its marker file {lost} is missing or empty, so its markers and any pauses are unknown."
            );
        }

        return new(
            WithMarkers(file.Info.WithMainFile(header.Path), markers, pauses, rate),
            [.. Enumerable.Range(0, count).Select(Channel)]
        );
    }

    private static InputFile? HeaderOf(InputFile file) =>
        Signature.IsMatch(file.HeadText) ? file
        : Path.GetExtension(file.Path).ToUpperInvariant() is ".EEG" or ".DAT" or ".VMRK"
        && !file.IsPart
        && file.Sibling(Path.GetFileNameWithoutExtension(file.Path) + ".vhdr") is { } header
        && Signature.IsMatch(header.HeadText)
            ? header
        : null;

    /// <summary>Files that were renamed together keep naming the old ones, which may now be another header's.</summary>
    private static InputFile? Member(InputFile header, string? name, string extension)
    {
        var own = Path.GetFileNameWithoutExtension(header.Path);
        if (name is null or "")
        {
            return null;
        }

        var dot = name.LastIndexOf('.');
        var named = header.Sibling(name.Replace("$b", own));
        var namesake = header.Sibling(own + (dot >= 0 ? name[dot..] : extension));
        return named is null || header.Sibling(Path.GetFileNameWithoutExtension(named.Path) + ".vhdr") is not null
            ? namesake ?? named
            : named;
    }

    /// <summary>Each new segment follows a pause, and carries the time at which it began.</summary>
    private static RecordingInfo WithMarkers(RecordingInfo info, InputFile? file, Pauses pauses, double rate)
    {
        var entries = (file is null ? [] : Entries(file)).FindAll(entry =>
            entry.Key.StartsWith("Mk", StringComparison.Ordinal)
        );
        if (entries is [.., var last] && Fields(last.Value)[3].Length == 0 && last.Value is not [.., ','])
        {
            file!.Notes.Add("Markers", $"Its marker file is cut short in {last.Key}, so later markers are lost.");
            entries.Remove(last);
        }

        var markers = (
            from entry in entries
            let fields = Fields(entry.Value)
            let position = WfdbHeader.ParseCount(fields[2])
                ?? throw new InvalidDataException($"its marker {entry.Key} has no position.")
            orderby position
            select (
                Type: fields[0],
                Text: fields[1],
                Sample: Math.Max(0, position - 1),
                Size: NumberText.Parse(fields[3]),
                Date: DateOf(fields[5])
            )
        ).ToList();
        var segments = markers.FindAll(marker => marker.Type == "New Segment");
        var start = segments.Find(segment => segment.Sample == 0).Date;
        foreach (var segment in segments.Where(segment => segment.Sample > 0))
        {
            var seconds = (segment.Date - start)?.TotalSeconds;
            pauses.Resume(
                segment.Sample,
                seconds > pauses.TimeOf(segment.Sample - 2) ? seconds : null,
                "The recording was paused"
            );
        }

        return info.With(Clock.At(start))
            .WithMarkers(
                markers.ConvertAll(one => new Marker(
                    one.Text.Length > 0 ? one.Text : one.Type,
                    pauses.TimeOf(one.Sample),
                    one.Size > 1 ? one.Size / rate : null
                ))
            );
    }

    private static DateTime? DateOf(string text) =>
        DateTime.TryParseExact(text, "yyyyMMddHHmmssffffff", CultureInfo.InvariantCulture, default, out var date)
            ? date
            : null;

    private static string[] Fields(string value) =>
        [.. value.Split(',').Select(field => field.Trim().Replace(@"\1", ",")), "", "", "", "", ""];

    private static List<KeyValuePair<string, string>> Entries(InputFile file)
    {
        var entries = new List<KeyValuePair<string, string>>();
        using var lines = file.OpenLines();
        while (lines.Number < MostLines && lines.MoveNext() && lines.Current.Trim() is not "[Comment]")
        {
            if (lines.Current.Trim().ToString().Split(['='], 2) is [[not ';', ..] key, var value])
            {
                entries.Add(new(key.Trim(), value.Trim()));
            }
        }

        return entries;
    }
}
