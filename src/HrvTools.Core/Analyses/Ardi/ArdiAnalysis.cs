using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Ardi;

/// <summary>
/// The autoregressive dimensionality index, after Kindelán Cira, Morales and Hernández Cáceres's study of yoga
/// meditation. It names no kernel, bandwidths or highest order, so those are our own. See docs/methods/ardi.md.
/// </summary>
internal static class ArdiAnalysis
{
    public static ArdiResult Analyze(RRSeries series, ArdiOptions options, Workers workers)
    {
        series.RequireBeats(options.SegmentLength, "ARDI", " A smaller -SegmentLength needs fewer.");
        series.RequireVariation("ARDI");
        var notes = new NoteList();
        var orders = workers.Map(series.Beats / options.SegmentLength, index =>
        {
            var segment = series.Values.Slice(index * options.SegmentLength, options.SegmentLength);
            return Sample.IsConstant(segment) ? double.NaN : BestOrder(ArdiKernel.Errors(segment, options, workers));
        });

        var found = Array.FindAll(orders, Portable.IsFinite);
        if (found.Length == 0)
        {
            throw HrvError.ConstantSeries.Because("Every segment is constant, and ARDI needs variation.");
        }

        if (found.Length < orders.Length)
        {
            notes.Add(
                "ConstantSegments",
                $"{orders.Length - found.Length} constant segments were left out of ARDI.",
                "Ardi"
            );
        }

        return new(series, notes, options, orders)
        {
            Ardi = found.Count(order => order >= options.Threshold) / (double)found.Length,
            Segments = found.Length,
            MedianOrder = Sample.Median(found),
        };
    }

    /// <summary>The lowest order wins a tie, and errors that differ only by rounding are tied.</summary>
    private static double BestOrder(double[] errors)
    {
        var tied = errors.Min() * (1 + 1e-12) + 1e-24;
        return Array.FindIndex(errors, error => error <= tied) + 1;
    }
}
