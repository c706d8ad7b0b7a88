using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Fractal;

/// <summary>
/// A fractional spectrum plus Gaussian peaks, and how well they fit a periodogram by Whittle's likelihood. The
/// parameters are the log level and the order, and then each peak's log height, centre and log width. With skirts, a
/// peak has a fourth: the log of its skirt's share of that height.
/// </summary>
internal sealed class WhittleFit
{
    public const double LowestPeak = 0.03;
    public const double LeastOrder = -1;
    public const double MostOrder = 3;

    private const double StartingSkirt = 0.1;
    private const int MostRounds = 60;

    /// <summary>In widths. Farther out, even the tallest peak is lost in the background.</summary>
    private const double PeakReach = 9;

    private static readonly (double Least, double Most)[] BackgroundBounds = [(-50, 50), (LeastOrder, MostOrder)];
    private static readonly (double Least, double Most)[] PeakBounds =
    [
        (-20, 10),
        (LowestPeak, 0.5),
        (Math.Log(0.002), Math.Log(0.05)),
        (-12, 5),
    ];

    private readonly Periodogram data;
    private readonly double[] parameters;
    private readonly SkirtKind skirtKind;

    [MethodImpl(Simd.Hot)]
    private WhittleFit(Periodogram data, double[] parameters, SkirtKind skirtKind)
    {
        (this.data, this.skirtKind) = (data, skirtKind);
        this.parameters = parameters = [.. parameters.Select(Bounded)];
        var bins = data.Powers.Length;
        (Background, Model, Peaks) = (new double[bins], new double[bins], new double[parameters.Length / PerPeak][]);
        for (var k = 0; k < bins; k++)
        {
            Model[k] = Background[k] = Math.Exp(parameters[0] - 2 * Order * data.LogGains[k]);
        }

        for (var peak = 0; peak < Peaks.Length; peak++)
        {
            var (height, centre, width) = Shape(peak);
            var skirt = SkirtOf(peak);
            Peaks[peak] = new double[bins];
            for (var k = 0; k < bins; k++)
            {
                var z = (data.Frequencies[k] - centre) / width;
                var core = Math.Abs(z) < PeakReach ? height * Math.Exp(-z * z / 2) : 0;
                Model[k] += Peaks[peak][k] = core + (skirt?.At(data.Phasors[k]).Power ?? 0);
            }
        }

        for (var k = 0; k < bins; k++)
        {
            Cost += data.Counts[k] * (Math.Log(Model[k]) + data.Powers[k] / Model[k]);
        }
    }

    public double Order => parameters[1];

    public double[] Background { get; }

    public double[][] Peaks { get; }

    public double[] Model { get; }

    /// <summary>The negative log likelihood.</summary>
    public double Cost { get; }

    /// <summary>What a peak must gain, to pay for its parameters and for the search of its place.</summary>
    public double PeakPrice => PerPeak / 2.0 * Math.Log(Sample.Sum(data.Counts)) + 2;

    public double PricedCost => Cost + Peaks.Length * PeakPrice;

    public IEnumerable<(double Height, double Centre, double Width)> ShapesByPower =>
        Enumerable.Range(0, Peaks.Length).OrderByDescending(peak => data.Total(Peaks[peak])).Select(Shape);

    /// <summary>A gain in log likelihood that no estimate would show. A fit with skirts is the less sure.</summary>
    private double Settled => skirtKind == SkirtKind.None ? 0.001 : 0.02;

    private int PerPeak => skirtKind == SkirtKind.None ? 3 : 4;

    public static WhittleFit OfBackground(Periodogram data, SkirtKind skirtKind)
    {
        var line = LineFit.Of(data.LogGains, Array.ConvertAll(data.Powers, power => Math.Log(power + 1e-20)));
        var order = Math.Max(LeastOrder, Math.Min(MostOrder, -line.Slope / 2));
        var whitened = Sample.Of(data.Powers.Length, k => data.Powers[k] * Math.Exp(2 * order * data.LogGains[k]));
        var level = Math.Log(data.Total(whitened) / Sample.Sum(data.Counts));
        return new WhittleFit(data, [level, order], skirtKind).Optimised(double.PositiveInfinity);
    }

    /// <summary>The best fit with one more peak, which starts with this shape.</summary>
    public WhittleFit WithPeak(double height, double centre, double width)
    {
        double[] peak = [Math.Log(height), centre, Math.Log(width), Math.Log(StartingSkirt)];
        return new WhittleFit(data, [.. parameters, .. peak.Take(PerPeak)], skirtKind).Optimised(Cost - PeakPrice);
    }

    /// <summary>From the inverse of Fisher's information, so that it allows for the uncertainty of the peaks.</summary>
    public double OrderVariance() =>
        Solve(Scoring().Information, Sample.Of(parameters.Length, i => i == 1 ? 1 : 0), 1e-9)[1];

    /// <summary>Gauss and Jordan's elimination, with Marquardt's damping. The matrix is small and positive.</summary>
    private static double[] Solve(double[][] matrix, double[] right, double damping)
    {
        var rows = matrix.Select((row, i) => (double[])[.. row, right[i]]).ToArray();
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i][i] += damping * matrix[i][i] + 1e-12;
            foreach (var row in rows.Where(row => row != rows[i]))
            {
                var factor = row[i] / rows[i][i];
                for (var j = i; j < row.Length; j++)
                {
                    row[j] -= factor * rows[i][j];
                }
            }
        }

        return Sample.Of(rows.Length, i => rows[i][^1] / rows[i][i]);
    }

    private (double Least, double Most) Bounds(int i) => i < 2 ? BackgroundBounds[i] : PeakBounds[(i - 2) % PerPeak];

    private double Bounded(double value, int i) => Math.Max(Bounds(i).Least, Math.Min(Bounds(i).Most, value));

    private (double Height, double Centre, double Width) Shape(int peak) =>
        (
            Math.Exp(parameters[2 + PerPeak * peak]),
            parameters[3 + PerPeak * peak],
            Math.Exp(parameters[4 + PerPeak * peak])
        );

    private Skirt? SkirtOf(int peak)
    {
        var (height, centre, width) = Shape(peak);
        return skirtKind == SkirtKind.None
            ? null
            : new(skirtKind, height * Math.Exp(parameters[5 + PerPeak * peak]), centre, width);
    }

    /// <summary>Fisher's scoring. A step that does not help is damped until it does.</summary>
    /// <param name="goal">A fit that creeps too slowly ever to cost less than this is given up.</param>
    private WhittleFit Optimised(double goal)
    {
        var (fit, damping) = (this, 0.1);
        var (score, information) = Scoring();
        for (var round = 0; round < MostRounds && damping < 1e6; round++)
        {
            var step = Solve(information, score, damping);
            var trial = new WhittleFit(data, Sample.Of(step.Length, i => fit.parameters[i] + step[i]), skirtKind);
            var gain = fit.Cost - trial.Cost;
            if (gain >= 0 && (gain < Settled || trial.Cost - gain * (MostRounds - round) > goal))
            {
                return trial;
            }

            damping *= gain > 0 ? 0.3 : 8;
            fit = gain > 0 ? trial : fit;
            (score, information) = gain > 0 ? fit.Scoring() : (score, information);
        }

        return fit;
    }

    /// <summary>
    /// The slope of the log likelihood, and its expected curvature. A parameter at its bound is held.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private (double[] Score, double[][] Information) Scoring()
    {
        var slopes = Array.ConvertAll(parameters, _ => new double[Model.Length]);
        var residuals = new double[Model.Length];
        var shapes = Enumerable.Range(0, Peaks.Length).Select(Shape).ToArray();
        var skirts = Enumerable.Range(0, Peaks.Length).Select(SkirtOf).ToArray();
        for (var k = 0; k < Model.Length; k++)
        {
            var weight = Math.Sqrt(data.Counts[k]) / Model[k];
            residuals[k] = weight * (data.Powers[k] - Model[k]);
            slopes[0][k] = weight * Background[k];
            slopes[1][k] = -2 * data.LogGains[k] * slopes[0][k];
            for (var peak = 0; peak < shapes.Length; peak++)
            {
                var z = (data.Frequencies[k] - shapes[peak].Centre) / shapes[peak].Width;
                var skirt = skirts[peak]?.At(data.Phasors[k]) ?? default;
                var (core, first) = (Peaks[peak][k] - skirt.Power, 2 + PerPeak * peak);
                slopes[first][k] = weight * Peaks[peak][k];
                slopes[first + 1][k] = weight * (core * z / shapes[peak].Width + skirt.ByCentre);
                slopes[first + 2][k] = weight * (core * z * z + skirt.ByLogWidth);
                if (skirts[peak] is not null)
                {
                    slopes[first + 3][k] = weight * skirt.Power;
                }
            }
        }

        var score = Array.ConvertAll(slopes, slope => Sample.SumOfProducts(slope, residuals));
        for (var i = 2; i < score.Length; i++)
        {
            if (score[i] < 0 ? parameters[i] <= Bounds(i).Least : parameters[i] >= Bounds(i).Most)
            {
                score[i] = 0;
                slopes[i].AsSpan().Clear();
            }
        }

        var information = Array.ConvertAll(slopes, _ => new double[slopes.Length]);
        for (var i = 0; i < slopes.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                information[i][j] = information[j][i] = Sample.SumOfProducts(slopes[i], slopes[j]);
            }
        }

        return (score, information);
    }
}
