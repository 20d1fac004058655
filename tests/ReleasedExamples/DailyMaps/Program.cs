// Daily maps of the lower Amazon from a folder of tracks, such as this command makes:
//     massflux simulate --days 10 --region -70,-50,-12,4 -o amazon
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

var region = Basin.FromPolygon("lower amazon", [(-70, -12), (-50, -12), (-50, 4), (-70, 4)]);
var kalman = new Kalman { Unknowns = new() { Tiles = TileScheme.Parse("latlon:4"), Region = region } };

using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(10));
var daily = kalman.Estimate(ObservationFiles.Read("amazon/tracks"), cancellation: patience.Token);
ResultFiles.Write(daily, "daily.nc", gridStep: 4);

var maps = daily.OnGrid(step: 4);
var (row, column) = maps.CellAt(longitude: -60, latitude: -3);
var mean = daily.MeanOver(region);
for (int day = 0; day < daily.Epochs.Count; day++)
{
    Console.WriteLine(
        $"{daily.Epochs[day].Start:yyyy-MM-dd}: "
        + $"Manaus {100 * maps.Heights(day)[row, column]:F1} ± {100 * maps.Sigmas(day)[row, column]:F1} cm, "
        + $"the region {100 * mean.Heights[day]:F1} ± {100 * mean.Sigmas[day]:F1} cm");
}
