using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>
/// Puts back the model of ocean and atmosphere, GAD, that the centres take out before they solve. The sum is the pressure on the sea
/// floor, as a height of water (Sabaka et al. 2010, section 5). All degrees are restored, 0 and 1 too, since a gauge feels them.
/// </summary>
internal sealed class BottomPressure
{
    private readonly IReadOnlyList<GravityModel> fields;
    private readonly Harmonics harmonics;

    /// <exception cref="BadInputException">A field is not GAD, or has no date.</exception>
    public BottomPressure(IReadOnlyList<GravityModel> gad)
    {
        GravityModel.RequireGad(gad);
        fields = gad;
        harmonics = new(gad.Max(field => field.MaxDegree));
    }

    /// <summary>The maps that GAD is added to: those without any that has been put back already.</summary>
    /// <exception cref="BadInputException">They hold it, and it cannot be told from the rest.</exception>
    public static MassSeries WithoutModel(MassSeries maps) => maps is { Processing.HasOceanModel: true, OceanModel: null }
        ? throw new BadInputException(
            null,
            "These maps hold GAD already, and have been edited so that it cannot be taken out again",
            "Use the result as it was written")
        : maps.WithoutOceanModel();

    /// <summary>The means of some maps over basins, each with GAD's mean over the part of it that the maps cover.</summary>
    public BasinSeries[] Restore(IReadOnlyList<BasinSeries> means, IReadOnlyList<Basin> basins, MassSeries maps)
    {
        var covered = Footprint.OfZones(maps.Tiling.Map, _ => true);
        return Workers.Map(means.Count, i => Restore(means[i], basins[i].Footprint.Intersect(covered), maps.Love));
    }

    /// <summary>The series plus GAD's mean over its basin, without the epochs that GAD does not cover.</summary>
    /// <exception cref="BadInputException">GAD covers none.</exception>
    public BasinSeries Restore(BasinSeries series, Footprint basin, LoveNumbers love)
    {
        double[] weights = MeanHarmonics(basin);
        double[] perMetre = Vectors.Of(harmonics.MaxDegree + 1, love.StokesPerMetre);
        foreach (var (i, term) in harmonics.Terms.Index())
        {
            weights[i] /= perMetre[term.Degree];
        }

        var model = new DatedSeries("GAD", Unit.Unknown, fields.Select(field =>
            (field.Epoch!.Value, field.Coefficients.ToDegree(harmonics.MaxDegree).Values.Dot(weights))));
        double days = series.Epochs.Select(epoch => epoch.Days).Median();
        if (model.TypicalDays > DatedSeries.SameResolution * days)
        {
            throw new BadInputException(
                null, $"GAD has means of {model.TypicalDays:G3} days, and the result of {days:G3}", "Give GAD at the result's interval");
        }

        double[] added = model.Over(series.Epochs, days);
        int[] kept = [.. Enumerable.Range(0, added.Length).Where(k => double.IsFinite(added[k]))];
        return kept.Length == 0
            ? throw new BadInputException(
                null,
                $"GAD covers {model.Period}, and none of the epochs in {Epoch.Covering(series.Epochs)}",
                "Give GAD of the same months")
            : series.Only(kept) with { Heights = [.. kept.Select(k => series.Heights[k] + added[k])] };
    }

    /// <summary>The mean of each harmonic over a footprint. It is taken on the sphere, where GAD was expanded.</summary>
    private double[] MeanHarmonics(Footprint basin)
    {
        var legendre = new SolidHarmonics(harmonics);
        var means = new double[harmonics.Count];
        double area = basin.Area;
        foreach (int[] rows in Enumerable.Range(0, Raster.Rows).Where(row => basin.Map[row].Length > 0).Chunk(64))
        {
            var values = legendre.At([.. rows.Select(row => double.SinCosPi(Raster.Latitude(row + 0.5) / 180))
                .Select(latitude => new Vector3D(latitude.CosPi, 0, latitude.SinPi) * Planet.Radius)]);
            foreach (var block in harmonics.Blocks)
            {
                double[] integrals = Array.ConvertAll(rows, row =>
                    Raster.Area(row, 0, 1) * basin.Map[row].Sum(run => Integral(block, run)) / area);
                int cosine = harmonics.IndexOf(block.FirstDegree, block.Order);
                for (int i = 0; i < block.Count; i++)
                {
                    means[block.Start + i] += integrals.Dot(values.Row(cosine + i));
                }
            }
        }

        return means;
    }

    /// <summary>Of cos mλ or sin mλ along a run, in the raster's units of longitude.</summary>
    private static double Integral(OrderBlock block, Run run)
    {
        double rate = Math.Tau * block.Order / Raster.FullCircle;
        return block.Order == 0 ? run.East - run.West
            : block.IsSine ? (Math.Cos(rate * run.West) - Math.Cos(rate * run.East)) / rate
            : (Math.Sin(rate * run.East) - Math.Sin(rate * run.West)) / rate;
    }
}
