using System.Runtime.CompilerServices;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>Vectors over the unknowns, with a weight for each unknown in their inner product.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] one, double[] other, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < one.Length; i++)
            sum += one[i] * other[i] * weights[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(double[] from, double factor, double[] other)
    {
        for (int i = 0; i < from.Length; i++)
            from[i] -= factor * other[i];
    }

    /// <summary>Takes out what lies along an orthonormal basis, and gives the length of the rest.</summary>
    public static double Reduce(double[] vector, List<double[]> basis, double[] weights)
    {
        foreach (double[] unit in basis)
            Subtract(vector, Dot(vector, unit, weights), unit);
        return Math.Sqrt(Dot(vector, vector, weights));
    }

    public static double[] Divide(double[] vector, double divisor)
    {
        for (int i = 0; i < vector.Length; i++)
            vector[i] /= divisor;
        return vector;
    }

    /// <summary>Where the largest magnitude among the first so many is.</summary>
    public static int Largest(double[] vector, int count)
    {
        int largest = 0;
        for (int i = 1; i < count; i++)
            largest = Math.Abs(vector[i]) > Math.Abs(vector[largest]) ? i : largest;
        return largest;
    }
}
