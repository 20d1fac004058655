using MassFlux.Earth;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Numerics;
using MassFlux.Orbits.Forces;
using MassFlux.Simulation;

namespace MassFlux.Formats.Level1B;

/// <summary>
/// The files of simulated Level-1B, by their names within one folder: seven for each day, and in background/ the models that were made up.
/// GRACE's are binary, and GRACE-FO's are text.
/// </summary>
internal sealed class SimulatedFiles(TrackSimulation tracks, IReadOnlyList<Epoch> days, Orbits.Background background)
{
    /// <summary>Seconds between the samples of the microwave ranging, and of the laser's.</summary>
    public const double MicrowaveStep = 5, LaserStep = 2;

    private readonly bool binary = tracks.Mission != Mission.GraceFollowOn;

    /// <summary>The rows of ranging that have been written.</summary>
    public long Records { get; private set; }

    /// <summary>The days are flown only as their files are written, as many at a time as there are cores.</summary>
    public IEnumerable<(string Name, Action<Stream> Write)> All(IProgress<double>? progress = null)
    {
        string letters = binary ? "AB" : "CD";
        string ranging = tracks.Step == LaserStep ? "LRI1B" : "KBR1B";
        var simulation = new Lazy<Level1BSimulation>(() => new(tracks, background, Spanning));
        foreach (var batch in days.Index().Chunk(Workers.Available))
        {
            var tables = new Lazy<Level1BTable[][]>(() =>
                Workers.Map(batch.Length, i => SimulatedProducts.Of(simulation.Value.Day(batch[i].Item), ranging, letters).ToArray()));
            foreach (var (k, (number, day)) in batch.Index())
            {
                foreach (var (product, satellite) in SimulatedProducts.Kinds(ranging, letters))
                {
                    void WriteProduct(Stream stream)
                    {
                        Write(stream, Array.Find(tables.Value[k], table => (table.Product, table.Satellite) == (product, satellite))!);
                        progress?.Report((number + 1.0) / days.Count);
                    }

                    yield return (Level1BWriter.FileName(product, day.Start, satellite, binary), WriteProduct);
                }
            }
        }

        foreach (var (name, write) in Models())
        {
            yield return (Path.Combine("background", name), write);
        }
    }

    private DealiasingField[] Dealiasing(DateTime day) => SyntheticBackground.Dealiasing(day, background.MaxDegree);

    private DealiasingField[] Spanning(DateTime day) => [.. Dealiasing(day), Dealiasing(day.AddDays(1))[0]];

    private void Write(Stream stream, Level1BTable table)
    {
        Records += table.Layout == Level1BLayout.Ranging ? table.Rows.Rows : 0;
        Level1BWriter.Write(stream, table, binary);
    }

    private IEnumerable<(string, Action<Stream>)> Models()
    {
        var (field, _, orientation, tides) = background;
        if (field.Source == SyntheticBackground.Source)
        {
            const string Description = "A static field simulated by MassFlux. It is not the Earth's.";
            yield return ("gravity.gfc", OutputFile.Text(writer =>
                IcgemFormat.Write(writer, Description, Epoch.Covering(tracks.Days), field.Coefficients, field.Sigmas)));
        }

        if (orientation.Source == SyntheticBackground.Source)
        {
            yield return ("earth-orientation.txt", OutputFile.Text(writer => EarthOrientationFormat.Write(writer, orientation)));
        }

        if (tides?.Source == SyntheticBackground.Source)
        {
            yield return ("ocean-tides.txt", OutputFile.Text(writer => OceanTideFormat.Write(writer, tides)));
        }

        foreach (var day in days.SelectMany(day => (DateTime[])[day.Start, day.End]).Distinct())
        {
            string name = FormattableString.Invariant($"AOD1B_{day:yyyy-MM-dd}_X_00.asc");
            yield return (name, stream => DealiasingFormat.Write(stream, Dealiasing(day)));
        }
    }
}
