using System.Collections.Immutable;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Land;

/// <summary>The value of every parameter in every cell.</summary>
internal sealed class LandParameters
{
    private readonly int cells;
    private readonly ImmutableDictionary<LandParameter, double[]> changed;

    private LandParameters(int cells, ImmutableDictionary<LandParameter, double[]> changed)
    {
        this.cells = cells;
        this.changed = changed;
    }

    public double this[LandParameter parameter, int cell] =>
        changed.TryGetValue(parameter, out var values) ? values[cell] : parameter.Default;

    /// <summary>Those that have values of their own.</summary>
    public IEnumerable<LandParameter> Changed => LandParameter.All.Where(changed.ContainsKey);

    /// <summary>A site is open ground, as weather stations are: it has no forest, no drifting snow and no lake.</summary>
    public static LandParameters DefaultFor(LandDomain domain)
    {
        var defaults = new LandParameters(domain.Cells.Count, []);
        return domain.IsSite ? defaults.With(LandParameter.Forest, _ => 0)
            .With(LandParameter.LakeFraction, _ => 0).With(LandParameter.SnowLoss, _ => 0) : defaults;
    }

    /// <summary>Fills in the cells for which a parameter is not known yet.</summary>
    public LandParameters Else(LandParameter parameter, Func<int, double> ofCell) =>
        With(parameter, cell => double.IsNaN(this[parameter, cell]) ? ofCell(cell) : this[parameter, cell]);

    public LandParameters With(LandParameter parameter, Func<int, double> ofCell) =>
        new(cells, changed.SetItem(parameter, Vectors.Of(cells, ofCell)));
}
