using HrvTools.Analyses.Nonlinearity;
using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Studies;

namespace HrvTools.Tests;

public class InvarianceTests
{
    [Theory]
    [InlineData(1, 0.001, 0)]
    [InlineData(2, 250, -9000)]
    [InlineData(3, 1, 1e5)]
    public void Indices_with_no_unit_ignore_scale_and_offset(int seed, double scale, double offset)
    {
        static double[] Indices(IEnumerable<double> values) =>
            [
                .. MeasureResult
                    .Of(
                        Signal(values),
                        new([
                            HrvGroup.AlphaC,
                            HrvGroup.Mfdfa,
                            HrvGroup.Nonlinearity,
                            HrvGroup.Ardi,
                            HrvGroup.Dfa,
                            HrvGroup.Entropy,
                        ]),
                        Workers.All
                    )
                    .Columns.Where(column => column.Value is double && column.Key != "SdfdinnMin")
                    .Select(column => (double)column.Value),
            ];
        Near(Indices(Noise(600, seed)), Indices(Noise(600, seed).Select(value => scale * value + offset)), 1e-6);
    }

    [Fact]
    public void Every_index_is_the_same_at_any_thread_count()
    {
        var options = new MeasureOptions { Settings = [new DvvOptions { Surrogates = 3, SignificanceLevel = 0.25 }] };
        var series = Synthetic(new() { Beats = 12000 });
        Assert.Equal(
            MeasureResult.Of(series, options, Threads(1)).Columns,
            MeasureResult.Of(series, options, Threads(5)).Columns
        );
    }

    [Fact]
    public void No_awkward_series_gives_a_nan_or_a_stray_exception()
    {
        Func<int, double>[] shapes =
        [
            _ => 800,
            i => 800 + i,
            i => 800 + i % 2 * 100,
            i => 800 + i % 5,
            i => i == 3 ? 9e4 : 800,
            i => i < 150 ? 700 : 900,
            i => i % 3 == 2 ? double.NaN : 800 + i % 7,
        ];
        foreach (
            var (shape, length) in shapes.SelectMany(
                shape => (int[])[1, 2, 3, 5, 30, 64, 130, 420],
                (shape, length) => (shape, length)
            )
        )
        {
            var series = Intervals([.. Plain.Range(length).Select(shape)]);
            var result = MeasureResult.Of(
                series,
                new() { Settings = [new SpectrumOptions { Method = (SpectrumMethod)(length % 3) }] },
                Workers.All
            );
            Assert.DoesNotContain(result.Columns, column => column.Value is double value && !double.IsFinite(value));
            Assert.All(result.GetCurves(), curve => Assert.Equal(curve.X.Count, curve.Y.Count));
        }
    }
}
