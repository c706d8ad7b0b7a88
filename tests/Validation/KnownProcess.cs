using System;
using System.Collections.Generic;
using System.Linq;

namespace HrvTools.Validation;

/// <summary>Intervals from stationary processes, made without the module.</summary>
public static class KnownProcess
{
    private const int RunIn = 300;

    public static string[] Names { get; } = ["autoregressive", "steady waves", "wandering waves", "long memory"];

    public static double[] Intervals(string name, int beats, int seed)
    {
        var random = new Random(seed);
        double Gauss() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        Func<double> Recursion(double first, double second, double noise)
        {
            double last = 0;
            double older = 0;
            return () =>
            {
                (last, older) = (first * last + second * older + noise * Gauss(), last);
                return last;
            };
        }

        Func<double> Resonance(double perBeat, double damping, double noise) =>
            Recursion(2 * damping * Math.Cos(Math.Tau * perBeat), -damping * damping, noise);
        Func<double> Sine(double perBeat, double height)
        {
            var phase = Math.Tau * random.NextDouble();
            return () => height * Math.Sin(phase += Math.Tau * perBeat);
        }

        // ARFIMA(0, d, 0) of this SD, exactly, by Hosking's recursion.
        Func<double> Fractional(double d, double deviation)
        {
            var past = new List<double>();
            double[] weights = [];
            var variance = deviation * deviation;
            return () =>
            {
                if (past.Count > 0)
                {
                    var partial = d / (past.Count - d);
                    var old = weights;
                    weights = [.. old.Select((weight, j) => weight - partial * old[^(j + 1)]), partial];
                    variance *= 1 - partial * partial;
                }

                past.Add(weights.Select((weight, j) => weight * past[^(j + 1)]).Sum() + Math.Sqrt(variance) * Gauss());
                return past[^1];
            };
        }

        Func<double>[] parts = name switch
        {
            "long memory" => [Fractional(0.45, 50)],
            "autoregressive" => [Recursion(0.7, 0, 30)],
            "steady waves" => [Sine(0.213, 25), Sine(0.083, 20), Recursion(0.6, 0, 18)],
            _ => [Resonance(0.21, 0.93, 10), Resonance(0.08, 0.9, 6), Recursion(0.9, 0, 9), Recursion(0, 0, 8)],
        };
        var all = Enumerable.Range(0, RunIn + beats).Select(_ => 850 + parts.Sum(part => part())).ToArray();
        return all[RunIn..];
    }
}
