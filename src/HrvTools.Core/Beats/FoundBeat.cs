namespace HrvTools.Beats;

/// <param name="Time">Seconds from the first sample.</param>
/// <param name="TemplateCorrelation">Its correlation with the template.</param>
/// <param name="Shape">Its <see cref="ShapeFeatures"/>, if it is from an ECG.</param>
/// <param name="FollowsGap">Whether beats may be missing before it.</param>
/// <param name="Height">The size of its main waves, as a share of the usual.</param>
internal readonly record struct FoundBeat(
    double Time,
    double TemplateCorrelation,
    float[]? Shape,
    bool FollowsGap,
    double Height
);
