using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Devices;

/// <summary>
/// Suunto's SML, its older XML with several roots, and its app's JSON, which is read as the same tree.
/// </summary>
internal static class SuuntoReader
{
    private const int LongestText = 64 << 20;
    private const long MostJsonBytes = 128L << 20;

    private delegate void Visit(ReadOnlySpan<string> path, string text);

    public static bool Recognises(InputFile file) =>
        file.HeadText.TrimStart() switch
        {
            ['<', ..] => file.Mentions("<sml") || file.HeadText.Contains("<header>"),
            ['{', ..] => file.Mentions("\"DeviceLog\"") || IsAppSamples(file),
            _ => false,
        };

    public static RRSeries Read(InputFile file)
    {
        if (file.HeadText.TrimStart() is ['{', ..])
        {
            return ForeignParser.Guarded(() => Read(file, OpenJson(file)));
        }

        var markup = new MarkupText(file, file.Mentions("<sml") ? "sml" : "header", LongestText);
        return Read(file, XmlReader.Create(markup, SafeXml.Settings(ConformanceLevel.Fragment)));
    }

    private static bool IsAppSamples(InputFile file) => file.Mentions("suunto/sml") || file.Mentions(@"suunto\/sml");

    private static RRSeries Read(InputFile file, XmlReader tree)
    {
        var info = file.Info;
        var intervals = new IntervalList(file, "value");
        var packets = new SuuntoPackets(intervals);
        double? duration = null;
        Walk(tree, file, (path, text) =>
        {
            switch (path)
            {
                case [.., "Samples", "item"]:
                    packets.EndSample();
                    break;
                case [.., "Samples", "item", "TimeISO8601"]:
                    packets.Stamp = text;
                    info = info.Clock.Start is null ? info.With(StampColumn.ClockOf(text)) : info;
                    break;
                case [.., "Samples", "item", "Attributes"] when text.Contains("R-R"):
                    // Some versions write the attributes as JSON inside a string.
                    Walk(
                        JsonReaderWriterFactory.CreateJsonReader(
                            Encoding.UTF8.GetBytes(text),
                            XmlDictionaryReaderQuotas.Max
                        ),
                        file,
                        (inner, values) => AddToPacket(inner, values, packets)
                    );
                    break;
                case [_, "Samples", "item", "Attributes", ..] when HoldsIntervals(path):
                    AddToPacket(path, text, packets);
                    break;
                case [..] when HoldsIntervals(path):
                    AddAll(text.AsSpan(), intervals);
                    break;
                case [.., "Header" or "header", "Duration"]:
                    duration = NumberText.Parse(text);
                    break;
                case [.., "Header" or "header", "DateTime"]:
                    info = info.With(StampColumn.ClockOf(text));
                    break;
            }
        });
        packets.EndSample();
        if (intervals.Count <= 0)
        {
            throw HrvError.NoIntervals.Because(
                "It is a Suunto log with no R-R part. Record with a chest strap, and export that session."
            );
        }

        return intervals.Build(info, duration);
    }

    private static bool HoldsIntervals(ReadOnlySpan<string> path) =>
        path is [.., "R-R", "Data"] or [.., "R-R", "Data", "item"] or [.., "IBI"] or [.., "IBI", "item"];

    /// <summary>Visits each text, and each JSON object or null in an array as it begins.</summary>
    private static void Walk(XmlReader tree, InputFile file, Visit visit)
    {
        using var reader = tree;
        var path = new string[SafeXml.MostLevels];

        // The JSON reader breaks a string at each escape.
        var text = new StringBuilder();
        while (reader.ReadWithinLimits())
        {
            file.Workers.ThrowIfStopped();
            if (reader.NodeType == XmlNodeType.Element)
            {
                text.Clear();
                path[reader.Depth] = reader.LocalName;
                if (reader.LocalName == "item" && reader.GetAttribute("type") is "object" or "null")
                {
                    visit(path.AsSpan(0, reader.Depth + 1), "NaN");
                }
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(reader.Value);
            }
            else if (reader.NodeType == XmlNodeType.EndElement && text.Length > 0)
            {
                visit(path.AsSpan(0, reader.Depth + 1), text.ToString());
                text.Clear();
            }
        }
    }

    private static void AddToPacket(ReadOnlySpan<string> path, string text, SuuntoPackets packets)
    {
        if (HoldsIntervals(path))
        {
            Array.ForEach(text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), packets.Add);
        }
    }

    private static XmlDictionaryReader OpenJson(InputFile file)
    {
        // The JSON reader knows no byte-order mark and holds the whole text, so it gets a bounded UTF-8 copy.
        using var source = file.OpenText();
        var copy = new MemoryStream();
        using (var writer = new StreamWriter(copy, new UTF8Encoding(false), 4096, leaveOpen: true))
        {
            var block = new char[4096];
            var read = source.Read(block, 0, block.Length);
            while (read > 0)
            {
                file.Workers.ThrowIfStopped();
                if (copy.Length >= MostJsonBytes)
                {
                    throw BoundedStream.TooLarge(MostJsonBytes);
                }

                writer.Write(block, 0, read);
                read = source.Read(block, 0, block.Length);
            }
        }

        return JsonReaderWriterFactory.CreateJsonReader(
            copy.GetBuffer(),
            0,
            (int)copy.Length,
            XmlDictionaryReaderQuotas.Max
        );
    }

    private static void AddAll(ReadOnlySpan<char> text, IntervalList intervals)
    {
        text = text.Trim();
        while (!text.IsEmpty)
        {
            var space = text.IndexOfAny(' ', '\n');
            var end = space >= 0 ? space : text.Length;
            intervals.Add(text[..end], intervals.Count + 1);
            text = text[end..].TrimStart();
        }
    }
}
