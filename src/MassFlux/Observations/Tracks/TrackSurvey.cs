using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Observations.Tracks;

/// <summary>What one pass over all tracks finds out.</summary>
/// <param name="LowestRadius">Metres, rounded outward like the highest, so that further days seldom change it.</param>
/// <param name="Reach">The box around the ground tracks; null if they go all round the globe.</param>
internal sealed record TrackSurvey(double LowestRadius, double HighestRadius, Grid? Reach)
{
    public static TrackSurvey Of(TrackSpool spool)
    {
        double lowest = double.MaxValue;
        double highest = 0;
        HashSet<int> columns = [];
        HashSet<int> rows = [];
        var stated = new HashSet<bool>();
        TrackSample? last = null;
        foreach (var sample in spool.Days.SelectMany(day => spool[day]))
        {
            RequireOneOrbit(last, sample);
            last = sample;
            lowest = Math.Min(lowest, Math.Min(sample.A.Length, sample.B.Length));
            highest = Math.Max(highest, Math.Max(sample.A.Length, sample.B.Length));
            var (longitude, latitude) = Ellipsoid.Under(sample.Middle);
            columns.Add((int)Math.Floor((longitude + 360) / 2) % 180);
            rows.Add(Math.Min((int)((latitude + 90) / 2), 89));
            stated.Add(sample.Sigma > 0);
        }

        if (stated.Count == 0)
        {
            throw new BadInputException(null, "The tracks have no rows", "Check the files");
        }

        if (stated.Count > 1)
        {
            throw new BadInputException(
                null, "Some tracks state a sigma and others do not", "Give the column sigma in all files or in none");
        }

        // A single day leaves 12° between its tracks.
        var reach = Grid.Global(2).Around(columns, rows, widestGap: 40);
        (lowest, highest) = TileOperator.Rounded(lowest, highest);
        return new(lowest, highest, reach.Columns == 180 && reach.Rows > 60 ? null : reach);
    }

    private static void RequireOneOrbit(TrackSample? last, TrackSample next)
    {
        const double TwiceOrbitalSpeed = 16e3;
        if (last is not { } before || before.Pair != next.Pair)
        {
            return;
        }

        double metres = (next.Middle - before.Middle).Length;
        if (metres > TwiceOrbitalSpeed * (1 + next.Seconds - before.Seconds))
        {
            throw new BadInputException(
                null,
                FormattableString.Invariant($"At {Epoch.Origin.AddSeconds(next.Seconds):s} the satellites jump by {metres / 1e3:0} km"),
                "Tell several pairs of satellites apart with a column called pair, or remove the faulty row");
        }
    }
}
