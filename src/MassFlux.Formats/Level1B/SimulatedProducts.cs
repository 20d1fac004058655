using MassFlux.Orbits;
using MassFlux.Simulation;

namespace MassFlux.Formats.Level1B;

/// <summary>A simulated day as Level-1B records. Columns that no fit uses, such as formal errors and the ionosphere, are zero.</summary>
internal static class SimulatedProducts
{
    /// <summary>Fills a column and those after it.</summary>
    private delegate void SetColumns(string first, params ReadOnlySpan<double> values);

    /// <summary>The product and the satellite of each of a day's files.</summary>
    /// <param name="letters">Of the two satellites.</param>
    public static IEnumerable<(string Product, char Satellite)> Kinds(string rangingProduct, string letters) => letters
        .SelectMany(letter => ((string[])["GNV1B", AccelerometerOf(letter), "SCA1B"]).Select(product => (product, letter)))
        .Prepend((rangingProduct, Level1BHeader.BothSatellites));

    public static IEnumerable<Level1BTable> Of(SimulatedDay day, string rangingProduct, string letters)
    {
        yield return Table(rangingProduct, Level1BHeader.BothSatellites, Level1BLayout.Ranging, day.Ranging, (sample, set) =>
        {
            set("biased_range", sample.Range, sample.Rate);
            set("lighttime_rate", sample.LightTimeRate);
            set("ant_centr_rate", sample.AntennaRate);
        });
        foreach (var (satellite, letter) in day.Satellites.Zip(letters))
        {
            yield return Table("GNV1B", letter, Level1BLayout.Orbit, satellite.Orbit, (state, set) =>
            {
                set("coord_ref", 'E', state.Position.X, state.Position.Y, state.Position.Z);
                set("xvel", state.Velocity.X, state.Velocity.Y, state.Velocity.Z);
            });
            yield return Table(AccelerometerOf(letter), letter, Level1BLayout.Accelerometer, satellite.Accelerations,
                (reading, set) => set("lin_accl_x", reading.X, reading.Y, reading.Z));
            yield return Table("SCA1B", letter, Level1BLayout.Quaternions, satellite.Attitudes,
                (attitude, set) => set("quatangle", attitude.Scalar, attitude.Vector.X, attitude.Vector.Y, attitude.Vector.Z));
        }
    }

    private static string AccelerometerOf(char letter) => letter is 'A' or 'B' ? "ACC1B" : "ACT1B";

    private static Level1BTable Table<T>(
        string product, char satellite, Level1BLayout layout, Sampled<T> samples, Action<T, SetColumns> fill)
    {
        var rows = new Matrix(samples.Count, layout.Columns.Length);
        int row = 0;
        SetColumns set = (first, values) => values.CopyTo(rows.Row(row)[layout[first]..]);
        for (; row < samples.Count; row++)
        {
            rows[row, 0] = samples.Seconds[row];
            rows[row, 1] = layout.Types[1] == 'c' ? satellite : 0;
            fill(samples.Values[row], set);
        }

        return new(product, satellite, layout, rows);
    }
}
