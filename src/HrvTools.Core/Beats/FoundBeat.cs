namespace HrvTools.Beats;

/// <param name="Time">Seconds from the first sample.</param>
/// <param name="Likeness">Its correlation with the usual beat.</param>
/// <param name="IsNoisy">Whether noise alone could account for an odd shape.</param>
/// <param name="FollowsGap">Whether beats may be missing before it.</param>
/// <param name="Height">The size of its main waves, in no particular unit.</param>
internal readonly record struct FoundBeat(double Time, double Likeness, bool IsNoisy, bool FollowsGap, double Height);
