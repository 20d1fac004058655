using MassFlux.Earth;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Numerics;

namespace MassFlux.Formats.Hydrology;

/// <param name="Place">Null for a record that stands for the whole domain.</param>
internal sealed record StationKey(string Name, (double Longitude, double Latitude)? Place, double Elevation);

/// <summary>Gathers the rows of stations in any order. Their steps are known only at the end.</summary>
internal sealed class StationRows
{
    private readonly Dictionary<StationKey, Dictionary<ForcingVariable, Dictionary<DateTime, double>>> stations = [];

    /// <summary>What the readers have to say.</summary>
    public List<Message> Warnings { get; } = [];

    /// <summary>Returns what is wrong with the value, or null. Precipitation is an amount in kg/m².</summary>
    public (string Cause, string Remedy)? Add(StationKey station, DateTime time, ForcingVariable variable, double value)
    {
        if (!stations.TryGetValue(station, out var variables))
        {
            stations[station] = variables = [];
        }

        if (!variables.TryGetValue(variable, out var values))
        {
            variables[variable] = values = [];
        }

        return !values.TryAdd(time, value) && values[time] != value
            ? ($"an earlier row has another {variable.Name} for this station and time", "Remove one, or name their stations")
            : variable.Fault(variable.IsAmount ? value / Physics.SecondsPerDay : value);
    }

    /// <summary>In an order that does not depend on that of the rows.</summary>
    public List<WeatherStation> ToStations(string source)
    {
        var sorted = stations.OrderBy(item => item.Key.Name, StringComparer.Ordinal).ThenBy(item => item.Key.Place).ToList();
        return [.. Workers.Map(sorted.Count, i => Station(sorted[i].Key, sorted[i].Value, source))];
    }

    private static WeatherStation Station(
        StationKey key, Dictionary<ForcingVariable, Dictionary<DateTime, double>> variables, string source)
    {
        var station =
            new WeatherStation(key.Place is var (longitude, latitude) ? Ellipsoid.Position(longitude, latitude) : null, key.Elevation);
        foreach (var (variable, values) in variables)
        {
            var step = TypicalStep(values.Keys);
            if (variable == ForcingVariable.RelativeHumidity && values.Values.Max() <= 1.2)
            {
                throw new BadInputException(
                    source, "the relative humidity never exceeds 1.2, so it looks like a fraction", "Give it in percent");
            }

            station.Records[variable] = (step, [.. values.OrderBy(row => row.Key).Select(row => (
                step.TotalDays < 1 ? row.Key : row.Key.Date, variable.IsAmount ? row.Value / step.TotalSeconds : row.Value))]);
        }

        return station;
    }

    /// <summary>The commonest distance between the times, and a day at most.</summary>
    private static TimeSpan TypicalStep(IEnumerable<DateTime> times)
    {
        DateTime[] sorted = [.. times.Order()];
        var day = TimeSpan.FromDays(1);
        return sorted.Zip(sorted.Skip(1), (before, after) => after - before < day ? after - before : day)
            .DefaultIfEmpty(day).CountBy(step => step).MaxBy(step => step.Value).Key;
    }
}
