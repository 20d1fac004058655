using MassFlux.Formats.Text;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>The rings of one shape, gathered from lines of text with a corner each. Fewer than three corners enclose nothing.</summary>
internal sealed class RingList
{
    private readonly List<Place[]> rings = [];
    private readonly List<Place> corners = [];

    public IReadOnlyList<Place[]> Rings => rings;

    /// <summary>Whether the ring in hand has come back to its first corner.</summary>
    public bool IsClosed => corners.Count > 3 && corners[^1] == corners[0];

    /// <summary>Whether a line stands between two rings: MATLAB's NaN, R's NA or GMT's &gt;.</summary>
    public static bool IsBreak(LineReader line)
    {
        static bool IsMissing(ReadOnlySpan<char> word) => word is "NA" || word.Equals("NaN", StringComparison.OrdinalIgnoreCase);
        return line[0][0] == '>' || (IsMissing(line[0]) && (line.Count == 1 || IsMissing(line[1])))
            || (line.Count == 3 && IsMissing(line[1]) && IsMissing(line[2]));
    }

    /// <summary>Takes a corner from two words of a line, or ends the ring at a break.</summary>
    public void Add(LineReader line, int longitude, int latitude)
    {
        if (IsBreak(line))
        {
            End();
            return;
        }

        line.RequireLastNumberWhole();
        corners.Add(new(line.Number(longitude, "the longitude"), line.Number(latitude, "the latitude")));
    }

    public void End()
    {
        if (corners.Count >= 3)
        {
            rings.Add([.. corners]);
        }

        corners.Clear();
    }

    public List<Feature> AsFeatures() => rings.Count == 0 ? [] : [new([new(rings)], [])];
}
