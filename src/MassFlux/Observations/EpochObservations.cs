using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Loading;

namespace MassFlux.Observations;

/// <summary>
/// What was observed in one epoch, as normal equations N x = n. Fields, published normal equations and tracks all become this.
/// The equations are formed or read when they are asked for, so a long series takes no memory.
/// </summary>
/// <param name="Size">The number of unknowns.</param>
/// <param name="Count">The number of observations. With none the epoch is a gap.</param>
/// <param name="Add">
/// Adds the equations for x − x₀ to others, given the removed state x₀ or null for none. Several threads may call it at once.
/// </param>
internal sealed record EpochObservations(Epoch Epoch, int Size, int Count, Action<NormalEquations, double[]?> Add)
{
    /// <summary>A text that changes when the data do, for a run that is resumed.</summary>
    public Func<string> Fingerprint { get; init; } = () => "";

    public bool IsGap => Count == 0;

    /// <summary>One epoch for each step: the sum of its members, and a gap if it has none.</summary>
    public static List<EpochObservations> Grouped(IReadOnlyList<EpochObservations> series, IEnumerable<EpochStep> steps) =>
        [.. steps.Select(step => Sum(step.Epoch, series[0].Size, [.. step.Members.Select(member => series[member])]))];

    public static EpochObservations Sum(Epoch epoch, int size, IReadOnlyList<EpochObservations> parts)
    {
        long count = parts.Sum(part => (long)part.Count);
        return new(epoch, size, (int)Math.Min(int.MaxValue, count), AddAll)
        {
            Fingerprint = () => string.Join(' ', parts.Select(part => part.Fingerprint())),
        };

        void AddAll(NormalEquations normals, double[]? removed)
        {
            foreach (var part in parts)
            {
                part.Add(normals, removed);
            }
        }
    }

    public void AddTo(NormalEquations normals) => Add(normals, null);

    /// <summary>This epoch's equations by themselves, valid for as long as the scratch is.</summary>
    public NormalEquations Form(Scratch scratch, double[]? removed = null)
    {
        var normals = NormalEquations.Zeros(Size, scratch);
        Add(normals, removed);
        return normals;
    }

    /// <summary>The observations of what is left when a known state is removed.</summary>
    public EpochObservations Less(Func<Epoch, double[]> known) => this with
    {
        Add = (normals, removed) => Add(normals, removed is null ? known(Epoch) : Vectors.Sum(known(Epoch), removed)),
        Fingerprint = () => RunStore.Key(Fingerprint(), known(Epoch)),
    };

    public EpochObservations Weighted(double weight) => weight == 1 ? this : Changed((own, normals) => normals.Add(own, weight));

    /// <summary>The observations of the other unknowns, whatever the value of one.</summary>
    public EpochObservations Eliminating(int unknown) => Changed((own, normals) =>
    {
        own.Eliminate(unknown);
        normals.Add(own);
    });

    /// <summary>With a direct observation of one unknown.</summary>
    public EpochObservations Observing(int unknown, double value, double variance) => this with
    {
        Add = (normals, removed) =>
        {
            Add(normals, removed);
            normals.Matrix[unknown, unknown] += 1 / variance;
            normals.RightHandSide[unknown] += (value - (removed?[unknown] ?? 0)) / variance;
        },
    };

    /// <summary>As equations on more unknowns, of which these are some.</summary>
    /// <param name="places">For each of these unknowns, its place among the others. They must rise.</param>
    public EpochObservations Among(int size, int[] places) => size == Size ? this : this with
    {
        Size = size,
        Add = (normals, removed) =>
        {
            using var scratch = new Scratch();
            normals.AddAt(places, Form(scratch, removed?.At(places)));
        },
    };

    /// <summary>Equations on Stokes coefficients, as equations on the heights of tiles: LᵀN L and Lᵀn.</summary>
    public EpochObservations OnTiles(TileLoading loading) => this with
    {
        Size = loading.TileCount,
        Add = (normals, removed) =>
        {
            using var scratch = new Scratch();
            var stokes = Form(scratch, removed is null ? null : loading.Apply(Matrix.Column(removed)).CopyColumn(0));

            var left = scratch.Borrow(loading.TileCount, Size);
            var both = scratch.Borrow(loading.TileCount, loading.TileCount);
            loading.ApplyTransposed(stokes.Matrix.Mirrored(), left);
            loading.ApplyTransposed(scratch.CopyOf(left.Transposed), both);
            normals.Add(new(new(both), loading.ApplyTransposed(Matrix.Column(stokes.RightHandSide)).CopyColumn(0)));
        },
    };

    /// <param name="add">Gets this epoch's own equations, which it may change, and those to add them to.</param>
    private EpochObservations Changed(Action<NormalEquations, NormalEquations> add) => this with
    {
        Add = (normals, removed) =>
        {
            using var scratch = new Scratch();
            add(Form(scratch, removed), normals);
        },
    };
}
