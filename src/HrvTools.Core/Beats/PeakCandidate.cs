namespace HrvTools.Beats;

/// <summary>A peak of strength that may be a beat.</summary>
internal sealed class PeakCandidate(int at, float strength)
{
    /// <summary>The working sample of its top.</summary>
    public int At => at;

    public float Strength => strength;

    /// <summary>Whether a distinct wave nearly as strong lies within its refractory time.</summary>
    public bool HasRival { get; init; }

    /// <summary>Its strength as a share of that of the beats around it.</summary>
    public double Height { get; set; }

    /// <summary>The strength between the beats around it, as a share of theirs.</summary>
    public double Noise { get; set; }

    /// <summary>Its correlation with the template, where they fit best. NaN until they are compared.</summary>
    public double TemplateCorrelation { get; set; } = double.NaN;

    /// <summary>Its place between samples.</summary>
    public double Time { get; set; } = at;

    public bool IsNoisy => Noise > 0.15;

    /// <summary>
    /// How much it looks like a beat: by its height, up to a point, and more so if it has the usual shape.
    /// </summary>
    public double Score => Math.Min(1.3, Height) * (1 + 1.4 * Math.Max(0, TemplateCorrelation - 0.5));

    /// <summary>Whether the pause before it may hide a beat that could not be made out.</summary>
    public bool MayFollowMissedBeat { get; set; }

    public bool IsBeat { get; set; }
}
