using System.Xml;

namespace HrvTools.Formats.Containers;

/// <summary>XML within our limits: no DTD, no external entity, no deep nesting.</summary>
internal static class SafeXml
{
    public const int MostLevels = 64;

    public static XmlReaderSettings Settings(ConformanceLevel level = ConformanceLevel.Document) =>
        new()
        {
            ConformanceLevel = level,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        };

    public static bool ReadWithinLimits(this XmlReader reader)
    {
        var more = reader.Read();
        if (reader.NodeType == XmlNodeType.Element)
        {
            RequireDepth(reader.Depth);
        }

        return more;
    }

    public static void RequireDepth(int depth)
    {
        if (depth >= MostLevels)
        {
            throw HrvError.LimitExceeded.Because(
                $"It is nested more than {MostLevels} levels deep, which no recording is."
            );
        }
    }
}
