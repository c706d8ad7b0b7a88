using System;
using System.Linq;

namespace HrvTools.Validation;

/// <summary>Intervals from stationary processes, made without the module.</summary>
public static class KnownProcess
{
    private const int RunIn = 300;

    public static string[] Names { get; } = ["autoregressive", "steady waves", "wandering waves"];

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

        Func<double>[] parts = name switch
        {
            "autoregressive" => [Recursion(0.7, 0, 30)],
            "steady waves" => [Sine(0.213, 25), Sine(0.083, 20), Recursion(0.6, 0, 18)],
            _ => [Resonance(0.21, 0.93, 10), Resonance(0.08, 0.9, 6), Recursion(0.9, 0, 9), Recursion(0, 0, 8)],
        };
        var all = Enumerable.Range(0, RunIn + beats).Select(_ => 850 + parts.Sum(part => part())).ToArray();
        return all[RunIn..];
    }
}
