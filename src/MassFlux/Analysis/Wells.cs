using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>The record of one well.</summary>
/// <param name="Levels">The height of the water table in metres, upward from any zero. A depth is given with a minus.</param>
public sealed record Well(IReadOnlyList<(DateTime Time, double Level)> Levels)
{
    /// <summary>In degrees; null if it is not known.</summary>
    public (double Longitude, double Latitude)? Place { get; init; }

    /// <summary>False for a well without a place.</summary>
    public bool LiesIn(Basin basin) =>
        Place is var (longitude, latitude) && basin.Footprint.Map.ZoneAt(longitude, latitude) != ZoneMap.None;
}

/// <summary>
/// The groundwater that many wells show, by calendar month. Each well's level is its own mean plus a series that all
/// share, and both are found by least squares. Where no well has gaps, that is the mean of the wells' departures from their means. With
/// gaps, a well that joins or leaves makes no step.
/// </summary>
/// <param name="Months">Those in which a well was read.</param>
/// <param name="Heights">Metres of water, about their mean.</param>
/// <param name="WellCount">How many wells count. One that was read in a single month shows no change, and does not.</param>
/// <param name="Stretches">How many sets of months share no well. Each is about its own mean, so changes between them are lost.</param>
public sealed record WellSeries(IReadOnlyList<Epoch> Months, IReadOnlyList<double> Heights, int WellCount, int Stretches)
{
    /// <summary>Leaves the mean of each stretch at zero, and is too weak to change anything else.</summary>
    private const double Damping = 1e-10;

    /// <param name="wells">They count alike.</param>
    /// <param name="specificYield">The water that a metre of the aquifer gives, as a share between 0 and 1.</param>
    /// <exception cref="BadInputException">The yield is no such share, or no well was read in two months.</exception>
    public static WellSeries Of(IEnumerable<Well> wells, double specificYield)
    {
        if (specificYield is not (> 0 and <= 1))
        {
            throw new BadInputException(null, $"{specificYield} is not between 0 and 1", $"Give {Setting.SpecificYield} as in 0.15");
        }

        var records = wells.Select(MonthlyMeans).Where(record => record.Count > 1).ToList();
        if (records.Count == 0)
        {
            throw new BadInputException(null, "No well has readings in more than one month", "Give longer records");
        }

        Epoch[] months = [.. records.SelectMany(record => record.Keys).Distinct().OrderBy(month => month.Start)];
        var places = months.Index().ToDictionary(month => month.Item, month => month.Index);

        // With the wells' means eliminated, a well of n months adds I − 11ᵀ/n to the normal matrix of those months.
        var normals = new SymmetricMatrix(months.Length);
        var rightHandSide = new Matrix(months.Length, 1);
        int[] stretches = [.. Enumerable.Range(0, months.Length)];
        foreach (var record in records)
        {
            int[] own = [.. record.Keys.Select(month => places[month])];
            double mean = record.Values.Average();
            foreach (var (i, level) in record.Values.Index())
            {
                rightHandSide[own[i], 0] += specificYield * (level - mean);
                normals[own[i], own[i]] += 1 + Damping;
                Array.ForEach(own[..(i + 1)], other => normals[own[i], other] -= 1.0 / own.Length);
                stretches.AsSpan().Replace(stretches[own[i]], stretches[own[0]]);
            }
        }

        double[] heights = Cholesky.Consuming(normals).Solve(rightHandSide).CopyColumn(0);
        return new(months, Skill.Centred(heights), records.Count, stretches.Distinct().Count());
    }

    private static Dictionary<Epoch, double> MonthlyMeans(Well well) => well.Levels.Where(reading => double.IsFinite(reading.Level))
        .GroupBy(reading => reading.Time.Date.AddDays(1 - reading.Time.Day), reading => reading.Level)
        .ToDictionary(month => new Epoch(month.Key, month.Key.AddMonths(1)), month => month.Average());
}
