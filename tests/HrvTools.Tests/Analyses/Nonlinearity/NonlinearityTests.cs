using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Steps;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class NonlinearityTests
{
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
            KeepsEnds = true,
        };
        var curves = Surrogates
            .Of(series, SurrogateMethod.Iaaft, 3, 5, Workers.One)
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
}
