using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Observations;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Formats.Tracks;

/// <summary>What a simulation leaves on disk: tracks/YYYY-MM-DD.csv for each day outside the gaps, and truth.nc.</summary>
internal sealed class SimulationFolder(string folder, TrackSimulation simulation)
{
    public string Tracks => Path.Combine(folder, "tracks");

    public string Truth => Path.Combine(folder, "truth.nc");

    public IReadOnlyList<Epoch> ObservedDays { get; } =
        [.. simulation.Days.Where(day => !simulation.Gaps.Any(gap => gap.DaysSharedWith(day) >= day.Days))];

    /// <summary>Files of another run would be read together with this one's, so they are refused; they are never deleted.</summary>
    public void CheckWritable(IEnumerable<string> inputs)
    {
        OutputFile.CheckWritable(Truth, inputs);
        OutputFile.CheckWritable(PathOf(simulation.Days[0]), []);
        var present = new InputFile(Tracks).Guard(() => Directory.Exists(Tracks) ? Directory.GetFileSystemEntries(Tracks) : []);
        if (present.Where(path => !Path.GetFileName(path).StartsWith('.')).Except(ObservedDays.Select(PathOf)).Min() is { } stranger)
        {
            throw new BadInputException(
                stranger,
                "this run would not replace the file, which would then be taken for one of its own",
                "Remove it, or choose another output");
        }
    }

    /// <returns>The number of rows.</returns>
    public long Write(IReadOnlyList<Observable> observables, Grid grid, bool withTiles, string command, IProgress<double>? progress = null)
    {
        long rows = 0;
        Action<Stream> Day(Epoch day, int k) => OutputFile.Text(writer =>
        {
            var samples = observables.Select(observable => simulation.Samples(observable, day)).ToList();
            var optional = simulation.Mission.Pairs.Count > 1 ? TrackColumns.Pair : TrackColumns.None;
            TracksFormat.Write(writer, [.. observables.Zip(samples.Cast<IEnumerable<TrackSample>>())], optional);
            rows += samples[0].Length;
            progress?.Report((k + 1.0) / ObservedDays.Count);
        });
        void Water(Stream stream)
        {
            if (rows == 0)
            {
                throw new BadInputException(
                    null, "No track is left: none crosses the region on a day outside the gaps", "Take a larger --region or more --days");
            }

            TruthFormat.Write(stream, simulation.Water, simulation.Days, grid, withTiles, command);
        }

        OutputFile.WriteAll([.. ObservedDays.Select((day, k) => (PathOf(day), Day(day, k))), (Truth, Water)]);
        return rows;
    }

    private string PathOf(Epoch day) => Path.Combine(Tracks, string.Create(CultureInfo.InvariantCulture, $"{day.Start:yyyy-MM-dd}.csv"));
}
