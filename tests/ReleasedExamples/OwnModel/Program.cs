// Assimilates a result of MassFlux, monthly or daily, into a model of your own: here a bucket in each cell.
//     dotnet run -- grace.nc
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Hydrology;
using MassFlux.Surface;
using OwnModel;

const double Step = 2;
var basin = Basin.FromPolygon("negro", [(-68, -4), (-60, -4), (-58, 2), (-66, 3)]);
List<(double Longitude, double Latitude)> cells =
    [.. from row in Enumerable.Range(0, 4) from column in Enumerable.Range(0, 5) select (-67 + Step * column, -3 + Step * row)];

// GRACE sees anomalies, so they get the model's own mean. They are in kg/m², as the model's water is.
var observations = StorageObservation.From(ResultFiles.Read(args[0]), [basin]).Take(24).ToList();
double offset = Buckets.MeanStorage - observations.Average(observation => observation.Values[0]);
observations = observations.ConvertAll(observation => observation with { Values = [observation.Values[0] + offset] });

var members = Enumerable.Range(0, 32).Select(member => new Buckets(cells.Count, member)).ToList();
var period = new Epoch(observations[0].Epoch.Start.Date, observations[^1].Epoch.End.Date);
var smoother = new EnsembleSmoother(cells, [basin.Weights(cells, Step)]);
foreach (var update in smoother.Run(members, period, observations))
{
    Console.WriteLine(
        $"{update.Window}: observed {update.Observation.Values[0]:F0} mm, "
        + $"forecast {update.Forecast[0]:F0} ± {update.ForecastSpread[0]:F0} mm");
}
