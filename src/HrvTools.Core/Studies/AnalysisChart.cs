namespace HrvTools.Studies;

/// <summary>
/// A chart of an analysis. One that is a plain <paramref name="Line"/> needs no drawing code of its own.
/// </summary>
internal sealed record AnalysisChart(ChartKind Kind, CurveChart? Line = null);

/// <summary>The titles around one of a result's curves.</summary>
internal sealed record CurveChart(CurveKind Curve, string Title, string XTitle, string YTitle, bool HasWholeX = false);
