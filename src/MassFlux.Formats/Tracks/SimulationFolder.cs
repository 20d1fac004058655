using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Tracks;

/// <summary>
/// What a simulation leaves on disk: truth.nc, and for the days outside the gaps tracks/YYYY-MM-DD.csv or the files of level1b/.
/// </summary>
internal sealed class SimulationFolder(string folder, TrackSimulation simulation)
{
    public string Tracks => Path.Combine(folder, "tracks");

    public string Level1B => Path.Combine(folder, "level1b");

    public string Truth => Path.Combine(folder, "truth.nc");

    public IReadOnlyList<Epoch> ObservedDays { get; } =
        [.. simulation.Days.Where(day => !simulation.Gaps.Any(gap => gap.DaysSharedWith(day) >= day.Days))];

    public void CheckWritable(IEnumerable<string?> inputs) => CheckWritable(inputs, [.. ObservedDays.Select(PathOf)]);

    public void CheckWritable(IEnumerable<string?> inputs, SimulatedFiles files) =>
        CheckWritable(inputs, [.. files.All().Select(file => Path.Combine(Level1B, file.Name))]);

    public void Write(SimulatedFiles files, Grid grid, bool withTiles, string command, IProgress<double>? progress = null)
    {
        if (ObservedDays.Count == 0)
        {
            throw new BadInputException(null, "No day is left outside the gaps", $"Raise {Setting.Days}");
        }

        OutputFile.WriteAll(files.All(progress).Select(file => (Path.Combine(Level1B, file.Name), file.Write))
            .Append((Truth, stream => TruthFormat.Write(stream, simulation.Water, simulation.Days, grid, withTiles, command))));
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
                    null,
                    "No track is left: none crosses the region on a day outside the gaps",
                    $"Widen {Setting.Region}, or raise {Setting.Days}");
            }

            TruthFormat.Write(stream, simulation.Water, simulation.Days, grid, withTiles, command);
        }

        OutputFile.WriteAll([.. ObservedDays.Select((day, k) => (PathOf(day), Day(day, k))), (Truth, Water)]);
        return rows;
    }

    /// <summary>Tracks and Level-1B share the truth, so a run of one kind would make the other's files stale.</summary>
    private void CheckWritable(IEnumerable<string?> inputs, string[] own)
    {
        OutputFile.CheckWritable([Truth, .. own], inputs);
        OutputFolder.RequireOnly(Tracks, own);
        OutputFolder.RequireOnly(Level1B, own);
    }

    private string PathOf(Epoch day) => Path.Combine(Tracks, string.Create(CultureInfo.InvariantCulture, $"{day.Start:yyyy-MM-dd}.csv"));
}
