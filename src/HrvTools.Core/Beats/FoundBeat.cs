namespace HrvTools.Beats;

/// <param name="Time">Seconds from the first sample.</param>
/// <param name="TemplateCorrelation">Its correlation with the template.</param>
/// <param name="IsNoisy">Whether noise alone could account for an odd shape.</param>
/// <param name="FollowsGap">Whether beats may be missing before it.</param>
/// <param name="Height">The size of its main waves, in no particular unit.</param>
internal readonly record struct FoundBeat(
    double Time,
    double TemplateCorrelation,
    bool IsNoisy,
    bool FollowsGap,
    double Height
);
