namespace HrvTools.Studies;

/// <summary>An analysis with its result, or the reason why there is none.</summary>
internal sealed record MeasuredPart(Analysis Analysis, HrvResult? Result, string? Reason);
