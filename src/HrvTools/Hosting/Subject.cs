using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>What a warning or an error is about.</summary>
/// <param name="Whole">The recording, with its group and event.</param>
/// <param name="Part">Its window, reading or surrogate, of which there may be thousands.</param>
internal sealed record Subject(string Whole, string Part = "")
{
    public static Subject Of(RRSeries series, string? name = null)
    {
        string Tags(params string[] names) =>
            string.Concat(names.Where(series.Tags.Contains).Select(tag => $", {tag} {TagSet.Text(series.Tags[tag])}"));

        var group = series.Source.Group is { } own ? $", {own}" : "";
        return new(
            (name ?? series.Name) + group + Tags(TagSet.Event),
            Tags(TagSet.Reading, TagSet.Window, TagSet.Surrogate, TagSet.Setting)
        );
    }

    public override string ToString() => Whole + Part;
}
