using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Complex numbers with real and imaginary parts apart, as vector code needs them, and padded for it.
/// </summary>
internal sealed class ComplexArray(int length)
{
    public int Length => length;

    public double[] Re { get; private set; } = new double[length + Simd.Padding];

    public double[] Im { get; private set; } = new double[length + Simd.Padding];

    public void SwapParts() => (Re, Im) = (Im, Re);

    /// <summary>Sets an element to so many steps of a clockwise turn.</summary>
    [MethodImpl(Simd.Hot)]
    public void SetRoot(int index, long steps, long stepsPerTurn)
    {
        var angle = 2 * Math.PI * (steps % stepsPerTurn) / stepsPerTurn;
        Re[index] = Math.Cos(angle);
        Im[index] = -Math.Sin(angle);
    }
}
