using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Observations;

/// <summary>Evidence whose normal equations come from a function, and the ways to make it from other evidence.</summary>
internal sealed record Evidence(
    int Size, IReadOnlyList<Epoch> Epochs, IReadOnlyList<int> Counts, Action<NormalEquations, int> Add) : IEvidence
{
    public void AddTo(NormalEquations normals, int epoch) => Add(normals, epoch);

    /// <summary>With another weight, and about the states less a known part.</summary>
    /// <param name="known">For each epoch; null for none.</param>
    public static IEvidence Reweighted(IEvidence source, double weight, Func<int, double[]>? known) => weight == 1 && known is null
        ? source
        : new Evidence(source.Size, source.Epochs, source.Counts, (normals, epoch) =>
        {
            using var scratch = new Scratch();
            var own = Alone(source, epoch, scratch);
            normals.Matrix.Add(own.Matrix, weight);
            normals.RightHandSide.AsSpan().AddScaled(own.RightHandSide, weight);
            if (known is not null)
            {
                normals.RightHandSide.AsSpan().AddScaled(own.Matrix.Times(known(epoch)), -weight);
            }
        });

    /// <summary>About the heights on tiles: LᵀN L and Lᵀn.</summary>
    public static IEvidence OnTiles(IEvidence stokes, TileLoading loading) =>
        new Evidence(loading.TileCount, stokes.Epochs, stokes.Counts, (normals, epoch) =>
        {
            using var scratch = new Scratch();
            var own = Alone(stokes, epoch, scratch);
            int tiles = loading.TileCount;
            Matrix half = scratch.Borrow(tiles, own.Size);
            Matrix turned = scratch.Borrow(own.Size, tiles);
            Matrix whole = scratch.Borrow(tiles, tiles);
            Numerics.Kernels.Packing.MirrorLower(own.Matrix.Lower);
            loading.ApplyTransposed(own.Matrix.Lower, half);
            turned.CopyFrom(half.Transposed);
            loading.ApplyTransposed(turned, whole);
            normals.Matrix.Add(new(whole));
            var rightHandSide = new Matrix(tiles, 1);
            loading.ApplyTransposed(Matrix.Column(own.RightHandSide), rightHandSide);
            Matrix.Column(normals.RightHandSide).Add(rightHandSide);
        });

    /// <summary>Each new epoch is the sum of some old ones, and a gap if they are none.</summary>
    public static IEvidence Grouped(IEvidence source, IReadOnlyList<(Epoch Epoch, int[] Members)> groups) => new Evidence(
        source.Size,
        [.. groups.Select(group => group.Epoch)],
        [.. groups.Select(group => (int)Math.Min(int.MaxValue, group.Members.Sum(member => (long)source.Counts[member])))],
        (normals, epoch) => Array.ForEach(groups[epoch].Members, member => source.AddTo(normals, member)));

    public static IEvidence WithoutGaps(IEvidence source) =>
        Grouped(
            source,
            [.. source.Epochs.Index().Where(item => source.Counts[item.Index] > 0).Select(item => (item.Item, new[] { item.Index }))]);

    /// <summary>One epoch's normal equations, valid for as long as the scratch is.</summary>
    public static NormalEquations Alone(IEvidence source, int epoch, Scratch scratch)
    {
        var normals = NormalEquations.Zeros(source.Size, scratch);
        source.AddTo(normals, epoch);
        return normals;
    }
}
