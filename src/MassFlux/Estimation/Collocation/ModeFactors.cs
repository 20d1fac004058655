using System.Numerics;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// For each group of time modes, the factored covariance of its Stokes coefficients: K = Σ variance · L Σ Lᵀ + noise.
/// These give the preconditioner, the likelihood that the variances are estimated from, and the samples of the error.
/// </summary>
/// <param name="Loading">In double precision, whichever the factors have.</param>
internal abstract record ModeFactors(TileLoading Loading, TimeModes Modes, MasconModel Model, IReadOnlyList<IFactor> Groups)
{
    /// <summary>The observations, with a column for each mode.</summary>
    public Matrix Data => Model.Observations.Values * Modes.ToModes;

    public IFactor this[int group] => Groups[group];

    /// <summary>The coefficients that count in a group. Its factor makes the others zero.</summary>
    public Harmonics RowsOf(int group) => Model.Useful?[group] ?? Loading.Harmonics;

    /// <summary>Those of the first groups alone.</summary>
    public ModeFactors Leading(int groups) => this with { Modes = Modes.Leading(groups), Groups = [.. Groups.Take(groups)] };

    /// <summary>Replaces each mode y by K⁻¹y.</summary>
    public void SolveInPlace(Matrix modes) =>
        Workers.ForWholeJobs(Groups.Count, g => Groups[g].SolveInPlace(modes.ColumnRange(Modes.Groups[g].First, Modes.Groups[g].Count)));

    /// <summary>Does some work on the tiles in the precision of the factors.</summary>
    public abstract TResult InPrecision<TResult>(ITileWork<TResult> work);
}

/// <summary>The same with what depends on their precision.</summary>
/// <param name="Scaled">L times the scale.</param>
internal sealed record ModeFactors<T>(
    TileLoading Loading, TimeModes Modes, MasconModel Model, IReadOnlyList<IFactor> Groups, SparseLoading<T> Scaled, double Scale)
    : ModeFactors(Loading, Modes, Model, Groups)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Times the square of the scale; null unless the factors were made to solve with.</summary>
    public ProcessCovariances<T>? Processes { get; init; }

    public override TResult InPrecision<TResult>(ITileWork<TResult> work) => work.Run(this);
}

/// <summary>Work that needs no more digits than the factors have.</summary>
internal interface ITileWork<out TResult>
{
    TResult Run<T>(ModeFactors<T> factors)
        where T : unmanaged, IFloatingPointIeee754<T>;
}
