using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Simulation;

/// <summary>An estimate against its truth. Root mean squares are in metres and weighted by area.</summary>
/// <param name="WithinOneSigma">The share of the errors that are smaller than their stated sigma; 0.68 if these are honest.</param>
internal sealed record ErrorScore(double Signal, double Error, double WithinOneSigma)
{
    public static ErrorScore Of(IEnumerable<(double Area, double Truth, double Estimate, double Sigma)> values)
    {
        double area = 0, signal = 0, error = 0, count = 0, within = 0;
        foreach (var value in values)
        {
            double miss = value.Estimate - value.Truth;
            area += value.Area;
            signal += value.Area * value.Truth * value.Truth;
            error += value.Area * miss * miss;
            count += 1;
            within += (Math.Abs(miss) < value.Sigma ? 1 : 0);
        }

        return new(Math.Sqrt(signal / area), Math.Sqrt(error / area), within / count);
    }
}

/// <summary>How well a simulation's water came back: on the tiles of land and of ocean, and over basins.</summary>
internal sealed record ClosedLoop(ErrorScore Land, ErrorScore Ocean, ErrorScore Basins)
{
    /// <summary>The truth as a series in the epochs of its estimate.</summary>
    public static MassSeries TruthOf(MassSeries estimate, Tiling tiling, Matrix heights) =>
        new(tiling, estimate.Epochs, heights, ErrorSamples.Unknown(heights.Rows, tiling.Count), estimate.Love, Provenance.None);

    /// <summary>The basins are the land in boxes of 15° by 15°, where that is more than a small river's 200,000 km².</summary>
    /// <param name="truth">Metres on its own tiling, from the same zero as the estimate; a row for each epoch.</param>
    public static ClosedLoop Score(MassSeries estimate, Tiling truthTiling, Matrix truth)
    {
        var tiling = estimate.Tiling;
        var boxes = Grid.Global(15);
        var shownLand = Regions.Land.Intersect(Footprint.OfZones(tiling.Map, _ => true));
        var basins = shownLand.Clip(boxes.ToMap());
        bool IsOcean(int tile) => tiling.IsOcean(tiling.Tiles[tile].Region);

        ErrorScore Over(ZoneMap zones, int count, Func<int, double, bool> counts)
        {
            var average = new Regridding(tiling.Map, zones, count);
            Matrix estimated = average.Apply(estimate.Heights.RowRange(0, truth.Rows));
            Matrix real = new Regridding(truthTiling.Map, zones, count).Apply(truth);
            var errors = estimate.Errors.ThroughAverages(average.Apply);
            int[] chosen = [.. Enumerable.Range(0, count).Where(zone => counts(zone, average.TargetAreas[zone]))];
            return ErrorScore.Of(Enumerable.Range(0, truth.Rows).Select(k => (Epoch: k, Sigmas: errors(k))).SelectMany(map =>
                chosen.Select(zone => (average.TargetAreas[zone], real[map.Epoch, zone], estimated[map.Epoch, zone], map.Sigmas[zone]))));
        }

        return new(
            Over(tiling.Map, tiling.Count, (tile, _) => !IsOcean(tile)),
            Over(tiling.Map, tiling.Count, (tile, _) => IsOcean(tile)),
            Over(basins, boxes.Count, (_, area) => area > 200_000e6));
    }
}
