using MassFlux.Formats;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class FeatureNamesTests : TemporaryFolder
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Red (1)|Blue|Red (2)", "'name': 'Red'", "'name': 'Blue'", "'name': 'Red'")]
    [InlineData("Red (2)|Red (1)|Red (3)", "'name': 'Red'", "'name': 'Red (1)'", "'name': 'Red'")]
    [InlineData("a-1|A-B|B-C", "'side': 'W', 'part': null", "'side': 'W', 'part': 'A-B'", "'side': 'E', 'part': 'B-C'")]
    [InlineData("x|y|z", "'note': '', 'code': 'x'", "'note': 'dry', 'code': 'y'", "'note': 'wet', 'code': 'z'")]
    [InlineData("7|8|9", "'note': '', 'id': 7", "'note': '', 'id': 8", "'note': 'wet', 'id': 9")]
    public void ReadBasins_Features_EachHaveAName(string names, params string[] properties) =>
        Assert.Equal(names.Split('|'), Read(Boxes([.. properties.Select(item => (item, 10.0))])).Select(basin => basin.Name));

    [Fact]
    public void ReadBasins_SharedName_IsWarnedOfAndJoinsOnlyWhenAskedFor()
    {
        string path = Boxes(("'name': 'Red'", 10), ("'name': 'Blue'", 10), ("'name': 'Red'", 5));
        double first = Footprint.Box(0, 1, 0, 10).Area, second = Footprint.Box(4, 5, 0, 5).Area;
        Plain.AssertClose(first + second, Assert.Single(Read($"{path}:red")).Area, 1e-9);
        Plain.AssertClose(second, Assert.Single(Read($"{path}:Red (2)")).Area, 1e-9);
        Assert.Empty(warnings);
        Read(path);
        Assert.Contains($"{path}:Red", Assert.Single(warnings));
    }

    [Fact]
    public void ReadBasins_Speck_IsLeftOutWithAWarningUnlessItIsAskedFor()
    {
        string path = Boxes(("'name': 'Islet'", 0.01), ("'name': 'Land'", 10));
        Assert.Equal("Land", Assert.Single(Read(path)).Name);
        Assert.Contains("Islet", Assert.Single(warnings));
        Assert.Contains("14 km", Assert.Throws<BadInputException>(() => Read($"{path}:Islet")).Message);
    }

    [Fact]
    public void ReadBasins_ImbiesBasins_HaveTheirLetters()
    {
        var basins = Read(Outside.Data("outlines/Basins_IMBIE_Antarctica_v02.shp"));
        Assert.Equal((19, "A-Ap", "K-A"), (basins.Count, basins[1].Name, basins[^1].Name));
    }

    private IReadOnlyList<Basin> Read(string text) => OutlineFiles.ReadBasins([text], warning => warnings.Add($"{warning}"));

    /// <summary>Each is a degree wide, at every other degree, from the equator to a latitude.</summary>
    private string Boxes(params (string Properties, double North)[] boxes)
    {
        var features = boxes.Select((box, i) => FormattableString.Invariant($$$"""
            {'properties': { {{{box.Properties}}} }, 'geometry': {'type': 'Polygon',
            'coordinates': [[[{{{2 * i}}}, 0], [{{{2 * i + 1}}}, 0], [{{{2 * i + 1}}}, {{{box.North}}}], [{{{2 * i}}}, {{{box.North}}}]]]}}
            """));
        return Save("a.json", $"{{'features': [{string.Join(',', features)}]}}".Replace('\'', '"'));
    }
}
