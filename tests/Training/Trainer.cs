using System.Numerics;
using HrvTools.Numerics;

namespace HrvTools.Training;

/// <summary>A beat to learn from. Class 0 is a normal one.</summary>
internal sealed record Example(float[] Features, int Class, float Weight);

/// <summary>Fits a <see cref="Network"/> by Adam, to the cross-entropy of its classes, with weight decay.</summary>
internal static class Trainer
{
    private const int Width = 48;
    private const int Batch = 64;
    private const float Rate = 0.004f;

    private const int Classes = 3;
    private const int Steps = 30_000;
    private const float Decay = 0.08f;

    /// <summary>Noise on the inputs keeps it from knowing a record by what all its beats share.</summary>
    private const float Jitter = 0.6f;

    public static Network Fit(IEnumerable<Example> examples)
    {
        Example[] all = [.. examples];
        var (random, inputs) = (new SeededRandom(1), all[0].Features.Length);
        float[][] Rows(int count, int length, double size) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => Singles.Of(Sample.Of(length, _ => size * random.NextGaussian()))),
            ];
        var network = new Network(Rows(inputs + 1, Width, 0.15), Rows(Classes - 1, Width + 1, 0.1));
        float[][] weights = [.. network.Hidden, .. network.Output];
        float[][] Zeros() => Array.ConvertAll(weights, row => new float[row.Length]);
        var (slopes, means, squares) = (Zeros(), Zeros(), Zeros());
        var (features, units, odds) = (new float[inputs], new float[Width], new float[Classes - 1]);
        for (var step = 1; step <= Steps; step++)
        {
            for (var k = 0; k < Batch; k++)
            {
                var example = all[random.Next(all.Length)];
                for (var i = 0; i < inputs; i++)
                {
                    features[i] = example.Features[i] + Jitter * (float)(random.NextDouble() - 0.5);
                }

                network.Apply(features, units, odds);
                AddSlopes(network, example, features, units, odds, slopes);
            }

            var rate = Rate * Math.Min(1, step / 500f) * (1 - (float)step / Steps);
            for (var row = 0; row < weights.Length; row++)
            {
                Descend(weights[row], slopes[row], means[row], squares[row], rate);
            }
        }

        return network;
    }

    private static void AddSlopes(
        Network network,
        Example example,
        float[] features,
        float[] units,
        float[] odds,
        float[][] slopes
    )
    {
        var total = 1 + odds.Sum(one => Math.Exp(Math.Min(30, one)));
        var back = new float[Width];
        for (var k = 0; k < odds.Length; k++)
        {
            var error =
                example.Weight * (float)(Math.Exp(Math.Min(30, odds[k])) / total - (example.Class == k + 1 ? 1 : 0));
            AddScaled(slopes[network.Hidden.Length + k], units, error);
            slopes[network.Hidden.Length + k][Width] += error;
            AddScaled(back, network.Output[k], error);
        }

        for (var unit = 0; unit < Width; unit++)
        {
            back[unit] = units[unit] > 0 ? back[unit] : 0;
        }

        for (var i = 0; i <= features.Length; i++)
        {
            AddScaled(slopes[i], back, i < features.Length ? features[i] : 1);
        }
    }

    private static void AddScaled(float[] target, float[] source, float factor)
    {
        for (var at = 0; at < Width; at += Vector<float>.Count)
        {
            (new Vector<float>(target, at) + factor * new Vector<float>(source, at)).CopyTo(target, at);
        }
    }

    private static void Descend(float[] weights, float[] slopes, float[] means, float[] squares, float rate)
    {
        for (var i = 0; i < weights.Length; i++)
        {
            // The constants keep the running means of a dead unit clear of the denormals.
            means[i] += 0.1f * (slopes[i] + 1e-12f - means[i]);
            squares[i] += 0.002f * (slopes[i] * slopes[i] + 1e-8f - squares[i]);
            weights[i] -= rate * (means[i] / MathF.Sqrt(squares[i]) + Decay * weights[i]);
            slopes[i] = 0;
        }
    }
}
