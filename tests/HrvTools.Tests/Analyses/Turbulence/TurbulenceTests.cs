using HrvTools.Analyses.Turbulence;
using HrvTools.Series;

namespace HrvTools.Tests;

public class TurbulenceTests
{
    private const int Coupling = 10;

    // An onset of -2.5%, and a slope of 10 ms a beat from the third interval after the pause to the seventh.
    private static readonly double[] Response =
    [
        .. Enumerable.Repeat(800.0, Coupling),
        500,
        1100,
        .. (double[])[780, 780, 780, 790, 800, 810, 820, 820, 815, 810, 805, 800, 800, 800, 800],
    ];

    [Fact]
    public void A_made_response_gives_its_onset_and_slope()
    {
        var result = Analyze(Made(5));
        Near(-2.5, result.TurbulenceOnset, 1e-9);
        Near(10, result.TurbulenceSlope, 1e-9);
        Near([3, 4, 5, 6, 7], result.SlopeCurve.X, 0);
        Assert.Equal(5, result.EctopicBeats);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void Noise_averages_out_before_the_slope_is_taken()
    {
        // Noise with an SD of 17 ms leaves standard errors of 0.11% and 0.27 ms a beat.
        var random = new Random(1);
        var result = Analyze(Made(400, (_, value) => value + 60 * (random.NextDouble() - 0.5)));
        Near(-2.5, result.TurbulenceOnset, 0.33);
        Near(10, result.TurbulenceSlope, 0.8);
    }

    [Theory]
    [InlineData(Coupling, 641, 5)]
    [InlineData(Coupling, 640, 6)]
    [InlineData(Coupling + 1, 959, 5)]
    [InlineData(Coupling + 1, 960, 6)]
    [InlineData(Coupling + 16, 961, 5)]
    [InlineData(Coupling - 5, 1100, 5)]
    [InlineData(Coupling - 6, 1100, 6)]
    public void The_filters_hold_at_their_limits(int index, double interval, int usable)
    {
        var result = Analyze(Made(6, (i, value) => i == index ? interval : value));
        Assert.Equal(usable, result.EctopicBeats);
        Assert.Equal(6, result.VentricularBeats);
    }

    [Fact]
    public void Jumps_gaps_other_beats_and_the_ends_cost_a_response()
    {
        var whole = Made(6);
        var jump = new Dictionary<int, double> { [20] = 690, [21] = 900 };
        RRSeries[] spoilt =
        [
            Made(6, jump.GetValueOrDefault),
            Made(6, atrial: Coupling + 1),
            Made(6, atrial: Coupling - 1),
            whole.Filter(i => i != 20, whole.Info),
            whole.Slice(6, whole.Beats - 6, whole.Info),
            whole.Slice(0, whole.Beats - 1, whole.Info),
        ];
        Assert.All(spoilt, series => Assert.Equal(5, Analyze(series).EctopicBeats));
    }

    [Fact]
    public void Too_few_beats_give_null_or_a_doubt()
    {
        Assert.Null(Analyze(Made(4)).TurbulenceSlope);
        Assert.Contains("has 4 among 4", Analyze(Made(4)).Notes);
        Assert.Contains("unreliable", TurbulenceAnalysis.Analyze(Made(1), new(1)).Notes);
    }

    private static TurbulenceResult Analyze(RRSeries series) => TurbulenceAnalysis.Analyze(series, new());

    private static RRSeries Made(int responses, Func<int, double, double> change = null, int atrial = -1)
    {
        var builder = new SeriesBuilder();
        var opening = 'N';
        for (var i = 0; i < responses * Response.Length; i++)
        {
            var usual = i % Response.Length == Coupling ? 'V' : 'N';
            var closing = i == atrial ? 'A' : usual;
            var interval = Response[i % Response.Length];
            builder.Add(change?.Invoke(i, interval) ?? interval, new(new(closing), RunStart: new(opening)));
            opening = closing;
        }

        return builder.Build(new("test", "made"));
    }
}
