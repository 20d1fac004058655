using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Reduction;

/// <summary>Coefficients that lack a correction in some epochs, and so have an error that lasts for years.</summary>
/// <param name="Sigma">Of each of them.</param>
internal sealed record UncorrectedTerms(IReadOnlyList<(int Degree, int Order, bool IsSine)> Terms, double Sigma, Epoch Period);

/// <summary>What reduced observations lack, and an estimator's maps or their errors must make up for.</summary>
internal sealed record Omissions
{
    public static Omissions None { get; } = new();

    /// <summary>Null if there is no error of GIA to tell.</summary>
    public GiaError? Gia { get; init; }

    public IReadOnlyList<UncorrectedTerms> Uncorrected { get; init; } = [];

    /// <summary>The epochs in which degree 1 is not observed; null if it is, or if it does not matter.</summary>
    public Epoch? WithoutDegree1 { get; init; }

    /// <summary>The ocean model, as far as it is given.</summary>
    public IReadOnlyList<GravityModel> Gad { get; init; } = [];

    /// <summary>Whether the observations are known to have lost an ocean model.</summary>
    public bool LostOceanModel { get; init; }

    /// <summary>The observations are zero in the mean over these. There are none where their zero is not known.</summary>
    public IReadOnlyList<Epoch> Zero { get; init; } = [];

    /// <summary>
    /// Functions of time, measured from the zero of the observations: a row for each epoch and a column for each function.
    /// </summary>
    public Matrix InTime(IReadOnlyList<Epoch> epochs, int functions, Func<Epoch, int, double> value)
    {
        double[] zero = Vectors.Of(functions, j => Zero.Count == 0 ? 0 : Zero.Average(epoch => value(epoch, j)));
        return Matrix.Of(epochs.Count, functions, (k, j) => value(epochs[k], j) - zero[j]);
    }
}
