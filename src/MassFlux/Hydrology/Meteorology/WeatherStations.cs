using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Meteorology;

/// <param name="Position">Null for a record that stands for the whole domain.</param>
/// <param name="Elevation">Metres, or NaN.</param>
internal sealed record WeatherStation(Vector3D? Position, double Elevation)
{
    /// <summary>Each value stands for the step that begins at its time.</summary>
    public Dictionary<ForcingVariable, (TimeSpan Step, (DateTime Time, double Value)[] Values)> Records { get; } = [];
}

/// <summary>
/// Interpolates stations to cells by inverse squared distance (Shepard 1968). Each moment takes the nearest that report, so gaps need
/// no filling. Temperatures and precipitation are brought to the cell's elevation, so that they do not jump when a station drops out;
/// a station of unknown elevation counts as level with the cell.
/// </summary>
internal sealed class WeatherStations(IReadOnlyList<WeatherStation> stations, ForcingRequest request, string source)
{
    private const int Neighbours = 5;

    /// <summary>Metres from a cell, beyond which a station says nothing about it.</summary>
    private const double Reach = 750e3;

    private readonly LandDomain domain = request.Domain;

    public Forcing ToForcing(Provenance ofSource)
    {
        var surveyed = stations.Where(station => double.IsFinite(station.Elevation)).ToList();
        double[] heights = [.. surveyed.Select(station => station.Elevation)];
        var placed = request.Parameters.Else(LandParameter.Elevation, cell => Mean(Nearest(surveyed, cell, double.NaN), heights));
        double[] elevations = Vectors.Of(domain.Cells.Count, cell => placed[LandParameter.Elevation, cell]);

        ForcingVariable[] variables = [.. stations.SelectMany(station => station.Records.Keys).Distinct()];
        var fields = variables.ToDictionary(variable => variable, variable => Interpolate(variable, elevations, variables.Length));
        return new(source, fields, ofSource.With("stations", stations.Count))
        {
            Elevations = [.. elevations.Select(height => double.IsNaN(height) ? 0 : height)],
        };
    }

    /// <summary>NaN if none of the stations has a value.</summary>
    private static double Mean(Neighbour[] nearest, double[] values, double lapse = 0, bool growsWithHeight = false)
    {
        double sum = 0, weights = 0;
        for (int i = 0, used = 0; i < nearest.Length && used < Neighbours; i++)
        {
            var (station, weight, above, wetter) = nearest[i];
            if (!double.IsNaN(values[station]))
            {
                sum += weight * (values[station] * (growsWithHeight ? wetter : 1) + lapse * above);
                weights += weight;
                used += 1;
            }
        }

        return sum / weights;
    }

    /// <summary>The mean of each bin that the station fills at least half of.</summary>
    private static Dictionary<int, float> Binned(WeatherStation station, ForcingVariable variable, Epoch? wanted, int binsPerDay)
    {
        var sums = new Dictionary<int, (double Sum, double Share)>();
        var (step, values) = station.Records[variable];
        foreach (var (time, value) in values)
        {
            var span = new Epoch(time, time + step);
            foreach (var (bin, share) in wanted?.DaysSharedWith(span) == 0 ? [] : ForcingField.Overlaps(span, binsPerDay))
            {
                var old = sums.GetValueOrDefault(bin);
                sums[bin] = (old.Sum + share * value, old.Share + share);
            }
        }

        return sums.Where(bin => bin.Value.Share > 0.499).ToDictionary(bin => bin.Key, bin => (float)(bin.Value.Sum / bin.Value.Share));
    }

    /// <param name="variables">How many such fields must fit in memory.</param>
    private ForcingField Interpolate(ForcingVariable variable, double[] elevations, int variables)
    {
        var reporting = stations.Where(station => station.Records.ContainsKey(variable)).ToList();
        var nearest = Workers.Map(domain.Cells.Count, cell => Nearest(reporting, cell, elevations[cell]));
        if (Array.FindIndex(nearest, near => near.Length == 0) is >= 0 and var remote
            && (variable.IsPrecipitation || (variable.IsTemperature && variable != ForcingVariable.DewPoint)))
        {
            throw new BadInputException(
                source,
                "the forcing does not cover the basin: "
                    + $"no station with {variable.Name} lies within {Reach / 1000} km of {domain.Cells[remote]}",
                "Add stations there, or check the signs and the order of lon and lat");
        }

        var field = new ForcingField(ForcingField.BinsFor(reporting.Max(station => station.Records[variable].Step), request.StepsPerDay));
        var binned = Workers.Map(reporting.Count, s => Binned(reporting[s], variable, request.Span, field.BinsPerDay));
        double lapse = variable.IsTemperature ? Estimates.LapseRate : 0;
        int[] bins = [.. binned.SelectMany(station => station.Keys).Distinct()];
        MemoryBudget.Require(
            (double)sizeof(float) * variables * bins.Length * nearest.Length,
            "The forcing",
            $"Raise {Setting.Grid}, or shorten the period");
        float[][] maps = Workers.Map(bins.Length, k =>
        {
            double[] values = Array.ConvertAll(binned, station => (double)station.GetValueOrDefault(bins[k], float.NaN));
            return Array.ConvertAll(nearest, near => (float)Mean(near, values, lapse, variable.IsPrecipitation));
        });
        foreach (var (bin, map) in bins.Zip(maps))
        {
            field.Set(bin, map);
        }

        return field;
    }

    /// <summary>Those within reach, nearest first. One within 100 m counts as that far.</summary>
    private Neighbour[] Nearest(List<WeatherStation> among, int cell, double elevation) =>
    [
        .. from item in among.Index()
           let distance = Math.Max(100, (item.Item.Position - domain.Cells[cell].Position)?.Length ?? 0)
           where distance <= Reach
           orderby distance
           let above = double.IsNaN(item.Item.Elevation - elevation) ? 0 : item.Item.Elevation - elevation
            select new Neighbour(item.Index, 1 / (distance * distance), above, Estimates.Orographic(-above)),
    ];

    /// <param name="Above">Metres that it lies above the cell.</param>
    /// <param name="Wetter">The precipitation at the cell's height over that at its own.</param>
    private readonly record struct Neighbour(int Station, double Weight, double Above, double Wetter);
}
