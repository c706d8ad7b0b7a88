using System.Collections;
using System.Collections.ObjectModel;
using System.Globalization;
using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>Named values in a fixed order. Names ignore case, as PowerShell's properties do.</summary>
internal sealed class TagSet : IEnumerable<KeyValuePair<string, object?>>
{
    public const string Window = "Window";
    public const string WindowStart = "WindowStart";
    public const string ParentWindow = "ParentWindow";
    public const string Surrogate = "Surrogate";
    public const string Reading = "Reading";

    public const string Event = "Event";
    public const string Setting = "Setting";
    public const string Stage = "Stage";
    public const string Bout = "Bout";

    private readonly KeyValuePair<string, object?>[] tags;

    private TagSet(KeyValuePair<string, object?>[] tags) => this.tags = tags;

    public static TagSet Empty { get; } = new([]);

    public int Count => tags.Length;

    public object? this[string name] => IndexOf(name) is >= 0 and var index ? tags[index].Value : null;

    public static string Text(object? value) =>
        value switch
        {
            double number => Portable.RoundTrip(number),
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public IReadOnlyDictionary<string, object?> AsDictionary() =>
        new ReadOnlyDictionary<string, object?>(
            tags.ToDictionary(tag => tag.Key, tag => tag.Value, StringComparer.OrdinalIgnoreCase)
        );

    public bool Contains(string name) => IndexOf(name) >= 0;

    /// <summary>
    /// Adds or replaces a tag. Values become text unless they are numbers or Booleans, so that every tag can be saved.
    /// </summary>
    public TagSet With(string name, object? value)
    {
        var tag = new KeyValuePair<string, object?>(
            name,
            value switch
            {
                null or bool or int or long or double => value,
                float or decimal => Convert.ToDouble(value, CultureInfo.InvariantCulture),
                _ => Text(value),
            }
        );
        var index = IndexOf(name);
        return new(index < 0 ? [.. tags, tag] : [.. tags.Take(index), tag, .. tags.Skip(index + 1)]);
    }

    public TagSet With(TagSet others) => others.Aggregate(this, (set, tag) => set.With(tag.Key, tag.Value));

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => tags.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(string name) =>
        Array.FindIndex(tags, tag => tag.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
}
