using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Formats.Level1B;

/// <summary>What Level-1B records mean: their corrections applied, and those left out that their quality flags rule out.</summary>
internal static class Measurements
{
    /// <summary>Bits of qualflg: a break of the phase; an unreliable antenna correction; filled data within 5 s.</summary>
    private const int PhaseBreak = 1, UnreliableAntenna = 2, FilledNearby = 128;

    /// <summary>The voltage on the accelerometer's proof mass is out of range.</summary>
    private const int BadVoltage = 1;

    /// <summary>Between the centres of mass at one instant. The ionosphere, and the laser's scale, are corrected by the producer.</summary>
    public static Sampled<double> RangeRates(InputFile file)
    {
        var table = Level1BFormat.Read(file);
        double[] rates = [.. table["range_rate"].Zip(table["lighttime_rate"], table["ant_centr_rate"])
            .Select(parts => parts.First + parts.Second + parts.Third)];

        // The other bits are known to mean this only from release 2 on. Before it, bad samples are left to the test for spikes.
        bool hasAllFlags = table.Product == "KBR1B" && !Level1BHeader.Read(file).IsEarlyRelease;
        return Without(hasAllFlags ? PhaseBreak | UnreliableAntenna | FilledNearby : PhaseBreak, file, table, rates);
    }

    public static Sampled<Vector3D> Accelerations(InputFile file)
    {
        var table = Level1BFormat.Read(file);
        return Without(BadVoltage, file, table, table.VectorsFrom("lin_accl_x"));
    }

    public static Sampled<Attitude> Attitudes(InputFile file)
    {
        var table = Level1BFormat.Read(file);
        Attitude[] attitudes =
            [.. table["quatangle"].Zip(table.VectorsFrom("quaticoeff"), (scalar, vector) => new Attitude(scalar, vector))];
        Require(file, attitudes, attitude => Math.Abs(attitude.Norm - 1) < 1e-3, "the quaternion is not of length 1");
        return InOrder(file.Name, table.Seconds.Zip(attitudes));
    }

    /// <summary>The two branches of a pair fire together.</summary>
    public static IEnumerable<Firing> Firings(InputFile file)
    {
        var table = Level1BFormat.Read(file);
        double[] seconds = [.. table.Seconds.Zip(table["microseconds"], (whole, part) => whole + 1e-6 * part)];
        return Enumerable.Range(0, StandInForces.ThrusterPairs).SelectMany(pair => seconds
            .Zip(table[$"on_time_{pair + 1}"], table[$"on_time_{pair + 1 + StandInForces.ThrusterPairs}"])
            .Select(row => new Firing(row.First, 1e-3 * (row.Second + row.Third) / 2, pair))
            .Where(firing => firing.Duration > 0));
    }

    /// <summary>From GNV1B, GNI1B, or the orbit file of another program.</summary>
    public static GivenOrbit Orbit(InputFile file)
    {
        var format = FileFormat.Require(file, "an orbit", FileFormat.Level1B, FileFormat.GeorbOrbit, FileFormat.GroopsOrbit);
        var (positions, isCelestial) = format == FileFormat.GeorbOrbit ? GeorbFormat.Read(file).Orbit
            : format == FileFormat.GroopsOrbit ? GroopsOrbitFormat.Read(file)
            : OfNavigation(file);
        Require(
            file,
            positions.Values,
            position => position.Length is >= TrackSample.LowestRadius and <= TrackSample.HighestRadius,
            "the position is not that of a low orbit in metres");
        return new(InOrder(file.Name, positions.Seconds.Zip(positions.Values)), isCelestial);
    }

    /// <summary>Of samples at one time, the first is kept.</summary>
    public static Sampled<T> InOrder<T>(string source, IEnumerable<(double Time, T Value)> samples)
    {
        var ordered = samples.DistinctBy(sample => sample.Time).OrderBy(sample => sample.Time).ToList();
        return new(source, [.. ordered.Select(sample => sample.Time)], [.. ordered.Select(sample => sample.Value)]);
    }

    private static GivenOrbit OfNavigation(InputFile file)
    {
        var table = Level1BFormat.Read(file);
        double[] frames = table["coord_ref"];
        Require(file, frames, frame => frame is 'E' or 'I' && frame == frames[0], "the frame is not E, or I, as in every other record");
        return new(new(file.Name, table.Seconds, table.VectorsFrom("xpos")), frames is ['I', ..]);
    }

    private static Sampled<T> Without<T>(int flags, InputFile file, Level1BTable table, T[] values)
    {
        double[] raised = table["qualflg"];
        return InOrder(file.Name, table.Seconds.Zip(values).Where((_, i) => ((int)raised[i] & flags) == 0));
    }

    private static void Require<T>(InputFile file, T[] values, Predicate<T> holds, string otherwise)
    {
        int record = Array.FindIndex(values, value => !holds(value));
        if (record >= 0)
        {
            throw new BadInputException($"{file.Name}, record {record + 1}", otherwise, "Correct the record, or download the file again");
        }
    }
}
