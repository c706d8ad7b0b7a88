using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Containers;

/// <summary>A value in a small JSON text, such as a header. What is not there is empty.</summary>
internal readonly struct Json(XElement? node)
{
    private const int MostCharacters = 1 << 20;

    public bool Exists => node is not null;

    public bool IsList => node?.Attribute("type")?.Value == "array";

    /// <summary>Null for a list or an object.</summary>
    public string? Text => node is { HasElements: false } ? node.Value : null;

    public double? Number => NumberText.Parse(Text);

    /// <summary>The items of a list, or the values of an object.</summary>
    public List<Json> Items => [.. node?.Elements().Select(item => new Json(item)) ?? []];

    public string[] Texts => [.. Items.Select(item => item.Text ?? "")];

    // A key that is no XML name is kept in an attribute.
    public Json this[string key] =>
        new(
            node?.Elements().FirstOrDefault(member => (member.Attribute("item")?.Value ?? member.Name.LocalName) == key)
        );

    public static Json Read(InputFile file)
    {
        using var reader = file.OpenText();
        var text = new char[MostCharacters + 1];
        return Parse(new(text, 0, reader.ReadBlock(text, 0, text.Length)));
    }

    public static Json Parse(string text) =>
        text.Length > MostCharacters
            ? throw HrvError.LimitExceeded.Because("Its JSON has over a million characters, which no header does.")
            : ForeignParser.Guarded(() =>
            {
                var limits = new XmlDictionaryReaderQuotas
                {
                    MaxDepth = SafeXml.MostLevels,
                    MaxStringContentLength = MostCharacters,
                };
                using var reader = JsonReaderWriterFactory.CreateJsonReader(Encoding.UTF8.GetBytes(text), limits);
                return new Json(XElement.Load(reader));
            });
}
