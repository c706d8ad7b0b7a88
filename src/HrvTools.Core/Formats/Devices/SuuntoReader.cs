using System.Runtime.Serialization.Json;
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

    public static bool Recognises(InputFile file) =>
        file.HeadText.TrimStart() switch
        {
            ['<', ..] => file.Mentions("<sml") || file.HeadText.Contains("<header>"),
            ['{', ..] => file.Mentions("\"DeviceLog\""),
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

    private static RRSeries Read(InputFile file, XmlReader tree)
    {
        using var reader = tree;
        var info = file.Info;
        var intervals = new IntervalList(file, "value");
        var path = new string[SafeXml.MostLevels];
        double? duration = null;
        while (reader.ReadWithinLimits())
        {
            file.Workers.ThrowIfStopped();
            if (reader.NodeType == XmlNodeType.Element)
            {
                path[reader.Depth] = reader.LocalName;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                switch (path.AsSpan(0, reader.Depth))
                {
                    case [.., "R-R", "Data"] or [.., "R-R", "Data", "item"] or [.., "IBI"]:
                        AddAll(reader.Value.AsSpan(), intervals);
                        break;
                    case [.., "Header" or "header", "Duration"]:
                        duration = NumberText.Parse(reader.Value);
                        break;
                    case [.., "Header" or "header", "DateTime"]:
                        info = TimeText.WithStart(info, reader.Value);
                        break;
                }
            }
        }

        if (intervals.Count <= 0)
        {
            throw new HrvException(
                HrvError.NoIntervals,
                "It is a Suunto log with no R-R part. Record with a chest strap, and export that session."
            );
        }

        return intervals.Build(info, duration);
    }

    private static XmlDictionaryReader OpenJson(InputFile file)
    {
        // The JSON reader knows no byte-order mark and holds the whole text, so it gets a bounded UTF-8 copy.
        using var source = file.OpenText();
        var copy = new MemoryStream();
        using (var writer = new StreamWriter(copy, new System.Text.UTF8Encoding(false), 4096, leaveOpen: true))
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
