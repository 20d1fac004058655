using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Estimation.Processes;

/// <summary>The output of one geophysical model, in order of time.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Tiling">Where its values lie, in metres of water; null if they are Stokes coefficients.</param>
/// <param name="Values">Of one epoch. Coefficients run from degree 0 to <paramref name="MaxDegree"/>.</param>
internal sealed record ModelSource(string Name, IReadOnlyList<Epoch> Epochs, Tiling? Tiling, Func<int, double[]> Values, int MaxDegree = 0)
{
    private const int Batch = 48;

    public static ModelSource Of(string name, IEnumerable<GravityModel> fields)
    {
        var sorted = fields.OrderBy(field => field.Epoch?.Middle ?? throw new BadInputException(
            field.Source, "the field has no date, so it cannot be part of a series", "Leave it out")).ToList();
        int degree = sorted.Min(field => field.MaxDegree);
        return new(name, sorted.ConvertAll(field => field.Epoch!.Value), null, k => sorted[k].Coefficients.ToDegree(degree).Values, degree);
    }

    public static ModelSource Of(string name, WaterMaps maps)
    {
        var water = new GriddedWater(maps, keepMean: false);
        return new(name, maps.Epochs, water.Tiling, k => water.Heights([maps.Epochs[k]]).Row(0).ToArray());
    }

    /// <summary>The epochs whose middles lie in a period.</summary>
    public ModelSource During(Epoch period)
    {
        int[] kept = [.. Enumerable.Range(0, Epochs.Count).Where(k => period.Contains(Epochs[k].Middle))];
        return kept.Length > 0
            ? this with { Epochs = [.. kept.Select(k => Epochs[k])], Values = k => Values(kept[k]) }
            : throw new BadInputException(
                Name, $"the series covers {Epoch.Covering(Epochs)}, and nothing of {period}", $"Change {Setting.Period}");
    }

    /// <summary>The source's own steps, or its means over so many days. Steps of less than a day are averaged to days.</summary>
    public List<EpochStep> Steps(int? interval)
    {
        double ratio = EpochSteps.TypicalDays(Epochs) / (interval ?? 1);
        bool regroups = ratio < 0.9 || (ratio > 1.1 && interval is not null);
        return regroups ? EpochSteps.Every(Epochs, interval ?? 1) : EpochSteps.AsTheyAre(Epochs);
    }

    /// <summary>The mean of each step less trend and seasons, as heights on the basis's tiles. A step that is a gap has zeros.</summary>
    public Matrix Anomalies(Basis basis, IReadOnlyList<EpochStep> steps)
    {
        var toTiles = ToTiles(basis);
        var anomalies = new Matrix(steps.Count, basis.Domain.All.Count);

        // The first epoch is taken from all, since a whole field's flattening would cost the anomalies half their digits.
        double[] first = Values(0);
        Workers.InOrder(steps.Count, Batch, (start, count) =>
        {
            var means = new Matrix(count, first.Length);
            for (int k = 0; k < count; k++)
            {
                foreach (int member in steps[start + k].Members)
                {
                    double[] values = Values(member);
                    means.Row(k).AddScaled(Vectors.Of(first.Length, i => values[i] - first[i]), 1.0 / steps[start + k].Members.Length);
                }
            }

            anomalies.RowRange(start, count).CopyFrom(toTiles(means));
        });
        SeasonalLeastSquares.ToRemove([.. steps.Select(step => step.Epoch)], k => !steps[k].IsGap).RemoveFrom(anomalies);
        return anomalies;
    }

    private Func<Matrix, Matrix> ToTiles(Basis basis)
    {
        var tiles = basis.Domain.All;
        if (basis is not HarmonicBasis harmonic)
        {
            var grid = Grid.Global(1);
            var water = Tiling is null ? new HarmonicGrid(new(MaxDegree), basis.Love, grid) : null;
            var toTiles = new Regridding(Tiling?.Map ?? grid.ToMap(), tiles.Map, tiles.Count);
            return values => toTiles.Apply(water?.Heights(values) ?? values);
        }

        if (Tiling is not null)
        {
            var toTiles = new Regridding(Tiling.Map, tiles.Map, tiles.Count);
            var toStokes = basis.FromHeights(Tiling);
            return heights => harmonic.HeightsWith(toStokes(heights), toTiles.Apply(heights));
        }

        int[] places = MaxDegree >= harmonic.Harmonics.MaxDegree
            ? harmonic.Harmonics.PlacesIn(new(MaxDegree))
            : throw new BadInputException(
                Name,
                $"the fields end at degree {MaxDegree}, below the model's {harmonic.Harmonics.MaxDegree}",
                $"Lower {Setting.Harmonics}");
        return fields =>
            harmonic.HeightsWith(Matrix.Of(fields.Rows, places.Length, (k, i) => fields[k, places[i]]), new(fields.Rows, tiles.Count));
    }
}
