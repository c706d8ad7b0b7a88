using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>A neural network with one hidden layer of rectifiers.</summary>
/// <param name="Hidden">A row for each input and one of biases, with a weight for each hidden unit.</param>
/// <param name="Output">A row for each output, with a weight for each hidden unit and then its bias.</param>
internal sealed record Network(float[][] Hidden, float[][] Output)
{
    /// <summary>
    /// Reads the two blocks of rows that <see cref="ToString"/> writes, from a resource of this assembly.
    /// </summary>
    public static Network Load(string name)
    {
        using var reader = new StreamReader(typeof(Network).Assembly.GetManifestResourceStream(name)!);
        var blocks = reader.ReadToEnd().Replace("\r", "").Trim().Split(["\n\n"], StringSplitOptions.None);
        float[][] Rows(string block) =>
            Array.ConvertAll(block.Split('\n'), line =>
                Array.ConvertAll(line.Split(' '), cell => float.Parse(cell, CultureInfo.InvariantCulture))
            );
        return new(Rows(blocks[0]), Rows(blocks[1]));
    }

    /// <summary>The number of hidden units, which is a multiple of three of the widest vectors.</summary>
    public int Width => Hidden[0].Length;

    /// <summary>Fills in the hidden units, and the log odds of each class against the normal one.</summary>
    [MethodImpl(Simd.Hot)]
    public void Apply(ReadOnlySpan<float> inputs, float[] units, Span<float> odds)
    {
        // Three vectors at a time hide each other's latency.
        var lanes = Vector<float>.Count;
        for (var at = 0; at < Width; at += 3 * lanes)
        {
            Vector<float> a = default,
                b = default,
                c = default;
            for (var i = 0; i <= inputs.Length; i++)
            {
                var (input, row) = (new Vector<float>(i < inputs.Length ? inputs[i] : 1), Hidden[i]);
                a = Simd.MultiplyAdd(input, new(row, at), a);
                b = Simd.MultiplyAdd(input, new(row, at + lanes), b);
                c = Simd.MultiplyAdd(input, new(row, at + 2 * lanes), c);
            }

            Simd.Max(a, default).CopyTo(units, at);
            Simd.Max(b, default).CopyTo(units, at + lanes);
            Simd.Max(c, default).CopyTo(units, at + 2 * lanes);
        }

        for (var k = 0; k < Output.Length; k++)
        {
            Vector<float> sum = default;
            for (var at = 0; at < Width; at += Vector<float>.Count)
            {
                sum = Simd.MultiplyAdd(new Vector<float>(units, at), new Vector<float>(Output[k], at), sum);
            }

            odds[k] = Simd.Sum(sum) + Output[k][Width];
        }
    }

    public override string ToString()
    {
        string Block(float[][] rows) =>
            string.Concat(
                rows.Select(row =>
                    string.Join(" ", row.Select(weight => weight.ToString("0.###", CultureInfo.InvariantCulture)))
                    + "\n"
                )
            );
        return $"{Block(Hidden)}\n{Block(Output)}";
    }
}
