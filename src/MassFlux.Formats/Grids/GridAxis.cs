using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Grids;

/// <summary>A longitude or latitude axis, turned so that it rises.</summary>
/// <param name="Edges">Degrees, halfway between the centres, and one more than those.</param>
/// <param name="Reversed">Whether the file has it the other way.</param>
internal sealed record GridAxis(double[] Edges, bool Reversed)
{
    /// <summary>The place of the westernmost cell, counted eastward. It is 0 unless a region was cut across a seam.</summary>
    private int Start { get; init; }

    public int Length => Edges.Length - 1;

    public static bool IsLongitude(NetCdfVariable variable) => Is(variable, "east", "lon", "longitude");

    public static bool IsLatitude(NetCdfVariable variable) => Is(variable, "north", "lat", "latitude");

    public static GridAxis Read(InputFile file, NetCdfDataset dataset, NetCdfVariable variable)
    {
        double[] centres = variable.Values();
        if (centres is [var only] && dataset.BoundsOf(variable) is [var one, var other] && (only - one) * (other - only) > 0
            && Math.Max(Math.Abs(one), Math.Abs(other)) <= (IsLongitude(variable) ? 720 : 90))
        {
            // One centre does not tell how wide its cell is.
            return new([Math.Min(one, other), Math.Max(one, other)], Reversed: false);
        }

        // One step may be the gap between the two ends of a region, so most of the steps decide.
        double Step(double before, double after) => IsLongitude(variable) ? Math.IEEERemainder(after - before, 360) : after - before;
        bool reversed = centres.Zip(centres.Skip(1), Step).Sum(step => step < 0 ? -1 : 1) < 0;
        centres = reversed ? [.. centres.Reverse()] : centres;
        int start = IsLongitude(variable) ? WesternEnd(centres) : 0;
        centres = [.. centres[start..], .. centres[..start]];
        for (int i = 1; i < centres.Length && IsLongitude(variable); i++)
        {
            centres[i] = centres[i - 1] + Step(centres[i - 1], centres[i]);
        }

        if (centres.Length < 2 || !centres.Zip(centres[1..]).All(pair => pair.Second > pair.First)
            || centres.Any(centre => Math.Abs(centre) > (IsLongitude(variable) ? 720 : 90.001)))
        {
            throw new BadInputException(
                file.Name,
                $"{variable.Name} is not a sorted axis of two or more values in degrees",
                "Regrid the file to longitudes and latitudes");
        }

        return new(
            [
                1.5 * centres[0] - 0.5 * centres[1],
                .. centres.Zip(centres[1..], (before, after) => (before + after) / 2),
                1.5 * centres[^1] - 0.5 * centres[^2],
            ],
            reversed)
        { Start = start };
    }

    /// <summary>Where the file has the cell that is this far along the rising axis.</summary>
    public int Stored(int index) => Turned((index + Start) % Length);

    /// <summary>The inverse of <see cref="Stored"/>.</summary>
    public int Rising(int stored) => (Turned(stored) - Start + Length) % Length;

    public bool Matches(GridAxis other) =>
        Length == other.Length && Edges.Zip(other.Edges).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4);

    /// <summary>
    /// A region that is cut out of global maps across their seam is stored as 0…20, 340…360. It begins after its widest gap, if that is
    /// wider than the way from the last longitude round to the first, and the longitudes go round only once.
    /// </summary>
    private static int WesternEnd(double[] centres)
    {
        double[] steps = [.. centres.Zip(centres.Skip(1), (before, after) => ((after - before) % 360 + 360) % 360)];
        double closing = 360 - steps.Sum();
        return steps.Length > 1 && closing > 0 && steps.Max() > 1.5 * Math.Max(closing, steps.Min()) ? steps.IndexOf(steps.Max()) + 1 : 0;
    }

    private static bool Is(NetCdfVariable variable, string direction, params string[] names) => variable.Dimensions.Length == 1
        && (names.Contains(variable.Name, StringComparer.OrdinalIgnoreCase)
            || variable.Attributes.Text("standard_name") == names[^1]
            || variable.Units().ToLowerInvariant().Replace("degrees", "degree").Replace("_", "") is var units
                && (units == $"degree{direction}" || units == $"degree{direction[0]}"));

    private int Turned(int index) => Reversed ? Length - 1 - index : index;
}
