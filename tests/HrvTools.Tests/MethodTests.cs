using HrvTools.Analyses.AlphaC;
using HrvTools.Analyses.Ardi;
using HrvTools.Analyses.Mfdfa;
using HrvTools.Analyses.Nonlinearity;
using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Steps;
using HrvTools.Studies;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

/// <summary>Known answers and invariances of the four main methods.</summary>
public class MethodTests
{
    [Theory]
    [InlineData(-0.3)]
    [InlineData(0.2)]
    [InlineData(0.45)]
    public void AlphaC_finds_the_order_of_arfima_with_the_known_error(double d)
    {
        var result = AlphaCAnalysis.Analyze(
            Synthetic(
                new()
                {
                    Model = SeriesModel.Arfima,
                    D = d,
                    Beats = 20000,
                }
            ),
            Workers.All
        );
        var error = Math.Sqrt(6 / (Math.PI * Math.PI * 20000));
        Near(d, result.AlphaC, 3.5 * error);
        Near(error, result.AlphaCStandardError, 0.1 * error);
        Assert.InRange(result.MonofractalMisfit, 0, 0.02);
    }

    [Fact]
    public void AlphaC_on_the_bound_warns_and_has_no_error()
    {
        var result = AlphaCAnalysis.Analyze(
            Signal(Plain.Range(400).Select(i => Math.Exp(-Math.Pow((i - 200) / 20.0, 2)) * (i - 200))),
            Workers.One
        );
        Assert.Equal((3, null), (result.AlphaC, result.AlphaCStandardError));
        Assert.Contains("bound", result.Notes);
    }

    [Fact]
    public void Mfdfa_meets_the_binomial_cascade()
    {
        var cascade = Synthetic(new() { Model = SeriesModel.Cascade, Beats = 1 << 16 });
        var result = MfdfaAnalysis.Analyze(
            cascade,
            new()
            {
                Order = 2,
                MinScale = 256,
                MaxScale = 8192,
                ScaleCount = 6,
            },
            Workers.All
        );
        Assert.All(result.Lines.Where(line => line.Q != 0), line =>
            Near(
                1 / line.Q - Math.Log(Math.Pow(0.75, line.Q) + Math.Pow(0.25, line.Q)) / (line.Q * Math.Log(2)),
                line.Fit.Slope,
                0.01
            )
        );
        Near(0, result.HolderAsymmetry, 0.01);
    }

    [Fact]
    public void Mfdfa_gives_null_for_what_one_moment_cannot_tell()
    {
        var result = MfdfaAnalysis.Analyze(Signal(Noise(4000, memory: 0)), new() { Q = [3] }, Workers.One);
        Assert.Equal((null, null), (result.HolderWidth, result.HolderAsymmetry));
        Near(0.5, result.H2, 0.06);
    }

    [Fact]
    public void Dvv_tells_henon_from_linear_noise()
    {
        var henon = NonlinearityAnalysis.Analyze(
            Synthetic(new() { Model = SeriesModel.Henon, Beats = 500 }),
            new(),
            Workers.All
        );
        Assert.Equal((true, 1 / 26.0), (henon.IsNonlinear, henon.DvvPValue));
        Assert.InRange(
            Plain
                .Range(30)
                .Count(seed => NonlinearityAnalysis.Analyze(Signal(Noise(300, seed)), new(), Workers.All).IsNonlinear),
            0,
            4
        );
    }

    [Fact]
    public void Dvv_error_is_the_distance_to_the_mean_curve_of_the_surrogates()
    {
        var series = Intervals(Noise(200));
        var options = new DvvOptions
        {
            Surrogates = 3,
            Span = 1,
            Seed = 5,
            SignificanceLevel = 0.25,
        };
        var curves = SeriesConversion
            .Surrogates(series, 3, 5, Workers.One)
            .Prepend(series)
            .Select(one => Plain.Dvv(one.ToArray(), 5, 1, 1, 25))
            .ToList();
        var errors = curves.ConvertAll(own =>
            Plain
                .Range(25)
                .Select(i => own[i] - curves.Where(other => other != own).Average(other => other[i]))
                .Where(double.IsFinite)
                .RootMeanSquare()
        );
        var result = NonlinearityAnalysis.Analyze(series, options, Workers.One);
        Near(errors[0], result.DvvRmsError, 1e-10);
        Assert.Equal(errors.Count(error => error >= errors[0]) / 4.0, result.DvvPValue);
    }

    [Theory]
    [InlineData(SeriesModel.Logistic, 1)]
    [InlineData(SeriesModel.Henon, 2)]
    public void Ardi_finds_the_order_of_a_map(SeriesModel model, double order)
    {
        var result = ArdiAnalysis.Analyze(Synthetic(new() { Model = model, Beats = 2000 }), new(), Workers.All);
        Assert.Equal((0, order, 10), (result.Ardi, result.MedianOrder, result.Segments));
    }

    [Fact]
    public void Ardi_leaves_out_constant_segments_and_counts_them()
    {
        var result = ArdiAnalysis.Analyze(
            Signal([.. Noise(200), .. Enumerable.Repeat(800.0, 200), .. Noise(250)]),
            new(),
            Workers.One
        );
        Assert.Equal((2, 1), (result.Segments, result.ConstantSegments));
        Assert.Equal([1, 3], result.GetCurves()[0].X);
    }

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
