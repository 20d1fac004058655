using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

[Trait("Speed", "Slow")]
public class WaterGridsTests : TemporaryFolder
{
    /// <summary>Map k has 100 k + 10 row + column millimetres, counted from the south-west, where the value is missing.</summary>
    private const string Writer = """
        import sys, netCDF4, numpy as np
        path, kind, order, dtype, units, factor, clock, calendar, first, step, east = sys.argv[1:]
        file = netCDF4.Dataset(path, 'w', format=kind)
        axes = {'t': float(first) + float(step) * np.arange(2), 'y': [5, 3, 1], 'x': eval(east), 'z': [0]}
        for name, unit in ('t', clock), ('y', 'degrees_north'), ('x', 'degrees_east'), ('z', 'm'):
            file.createDimension(name, len(axes[name]))
            file.createVariable(name, 'f8', name)[:] = axes[name]
            file[name].units = unit
        file['t'].calendar = calendar
        k, row, column, _ = np.meshgrid(range(2), [2, 1, 0], range(4), [0], indexing='ij')
        values = np.ma.masked_where(row + column == 0, (100 * k + 10 * row + column) * float(factor))
        endian = 'big' if dtype[0] == '>' else 'native'
        water = file.createVariable('w', dtype, tuple(order), fill_value=9999, zlib=True, endian=endian)
        water.units = units
        if dtype[-1] == '2':
            water.scale_factor, water.add_offset = 0.5 * float(factor), -20 * float(factor)
        water[:] = values.transpose(['tyxz'.index(name) for name in order])
        file.close()
        """;

    private const string Days = "days since 2005-03-01";

    [Theory]
    [InlineData("NETCDF3_CLASSIC", "tzyx", "f4", "mm", 1)]
    [InlineData("NETCDF3_64BIT_OFFSET", "xytz", "i2", "cm", 0.1)]
    [InlineData("NETCDF4", "tyxz", "f8", "m of water equivalent", 0.001)]
    [InlineData("NETCDF4", "yxtz", "u2", "kg m**-2", 1)]
    [InlineData("NETCDF4_CLASSIC", "ztxy", "i4", "kg/m^2", 1)]
    public void Read_AnyLayout_GivesMetresFromTheSouthWest(string kind, string order, string type, string units, double factor)
    {
        using var grids = Open(Write("w.nc", kind, order, type, units, factor));
        Assert.Equal([356, 358, 360, 362, 364], grids.Maps.Cells.LongitudeEdges);
        Assert.Equal([0, 2, 4, 6], grids.Maps.Cells.LatitudeEdges);
        double[] expected = [double.NaN, 101, 102, 103, 110, 111, 112, 113, 120, 121, 122, 123];
        Assert.Equal(expected, grids.Maps.Read(1).Select(metres => Math.Round(1000 * metres, 6)));
        Assert.Equal(0.023, grids.Maps.Read(0)[^1], 1e-9);
    }

    /// <summary>The counts are those of cftime's date2num for noon of 2005-03-01.</summary>
    [Theory]
    [InlineData("hours since 1900-01-01 00:00:00.0", "gregorian")]
    [InlineData("hours since 1-1-1 00:00:0.0", "standard")]
    [InlineData("seconds since 1970-01-01T06:00:00+02:00", "proleptic_gregorian")]
    [InlineData("days since 1850-07-01", "noleap")]
    public void Epochs_AnyClock_AgreeWithCftime(string clock, string calendar)
    {
        string count = Outside.Python(
            "cftime", "-c", $"import cftime as c; print(c.date2num(c.datetime(2005, 3, 1, 12, calendar='{calendar}'), '{clock}'))");
        using var grids = Open(Write("w.nc", clock: clock, calendar: calendar, first: double.Parse(count, CultureInfo.InvariantCulture)));
        Assert.Equal(new DateTime(2005, 3, 1, 12, 0, 0), grids.Maps.Epochs[0].Middle);
    }

    [Theory]
    [InlineData(Days, 30, 30)]
    [InlineData(Days, 0.02, 31)]
    [InlineData(Days, 14, 31)]
    [InlineData("months since 1901-01-01", 1250, 1)]
    [InlineData("months since 2005-01-01", 2.5, 1)]
    [InlineData("months since 2005-01", 2, 1)]
    [InlineData("days since 2005/03/01", 0, 31)]
    [InlineData("day as %Y%m%d.%f", 20050316.5, 100)]
    public void Epochs_OfMonthlyMaps_AreTheCalendarMonths(string clock, double first, double step)
    {
        using var grids = Open(Write("w.nc", clock: clock, first: first, step: step));
        Assert.Equal([new(new(2005, 3, 1), new(2005, 4, 1)), new Epoch(new(2005, 4, 1), new(2005, 5, 1))], grids.Maps.Epochs);
    }

    /// <summary>The northern row of the first map holds 20 mm plus the place of its column in the file.</summary>
    [Theory]
    [InlineData("1, 355, 357, 359", "tyxz", 354, new[] { 21, 22, 23, 20 })]
    [InlineData("1, 355, 357, 359", "xytz", 354, new[] { 21, 22, 23, 20 })]
    [InlineData("179, -175, -177, -179", "xytz", 178, new[] { 20, 23, 22, 21 })]
    public void Read_ARegionCutAcrossTheSeam_IsOneRegion(string east, string order, double west, int[] row)
    {
        using var grids = Open(Write("w.nc", order: order, east: east));
        Assert.Equal([west, west + 2, west + 4, west + 6, west + 8], grids.Maps.Cells.LongitudeEdges);
        Assert.Equal(row, grids.Maps.Read(0)[^4..].Select(metres => (int)Math.Round(1000 * metres)));
    }

    [Fact]
    public void Sigmas_OfGravis_AreItsStd()
    {
        using var grids = Open(new ModelFile().Write(PathOf("gravis.nc"), ("tws", "cm", k => k), ("std_tws", "cm", _ => 3)));
        Assert.Equal(0.03, grids.Sigmas(0)![0], 1e-9);
    }

    [Fact]
    public void Epochs_OfSeveralFiles_AreInOrderOfTime()
    {
        using var grids = Open(Write("late.nc", first: 2.5), Write("early.nc"));
        var start = new DateTime(2005, 3, 1);
        Assert.Equal(Enumerable.Range(0, 4).Select(k => new Epoch(start.AddDays(k), start.AddDays(k + 1))), grids.Maps.Epochs);
        var twice = Assert.Throws<BadInputException>(() => Open(PathOf("late.nc"), Write("again.nc", first: 3.5)));
        Assert.Contains("is also in", twice.Message);
    }

    [Fact]
    public void Open_WhatCannotBeUsed_NamesTheCause()
    {
        string Refusal(string path, params string[] names) =>
            Assert.Throws<BadInputException>(() => new WaterGrids([new(path)], names).Maps.Read(0)).Message;
        Assert.Contains("'kg m-2 s-1', which is not a height", Refusal(Write("flux.nc", units: "kg m-2 s-1")));
        Assert.Contains("Choose from w (mm)", Refusal(Write("w.nc"), "soil"));
        Assert.Contains("360_day", Refusal(Write("calendar.nc", calendar: "360_day")));
        Assert.Contains("not whole", Refusal(Write("months.nc", clock: "months since 2005-01-01", first: 0.98)));
        Assert.Contains("local midnight", Refusal(Write("zone.nc", clock: "hours since 2005-03-01", first: -1, step: 31 * 24)));
        Assert.Contains("nccopy", Refusal(Write("big.nc", type: ">f4")));
        Assert.Contains("damaged", Refusal(Save("cut.nc", File.ReadAllBytes(PathOf("w.nc"))[..3000])));
    }

    [Fact]
    public void Read_GldasAsShipped_MatchesTheDerivedStorageWithoutTheIce()
    {
        using var shipped = Open(Outside.Data("gldas/GLDAS_NOAH10_M.*"));
        using var derived = Open(Outside.Data("gldas/gldas-noah-tws-2012-2022.nc"));
        Assert.Equal(["2012-01-01/2012-01-31", "2012-02-01/2012-02-29"], shipped.Maps.Epochs.Select(epoch => epoch.ToString()));
        Assert.Equal(132, derived.Maps.Epochs.Count);
        double[] map = shipped.Maps.Read(1);
        double[] differences = [.. map.Zip(derived.Maps.Read(1), (mine, theirs) => Math.Abs(mine - theirs)).Where(double.IsFinite)];
        Assert.InRange(differences.Length, 14_000, 15_500);
        Assert.InRange(differences.Max(), 0, 1e-4);
        Assert.InRange(map.Max(), 0.5, 4);
        Assert.True(double.IsNaN(map[shipped.Maps.Cells.ToMap().ZoneAt(-40.5, 72.5)]));
    }

    private static WaterGrids Open(params string[] paths) => new(InputPaths.Expand(paths), []);

    private string Write(
        string name,
        string kind = "NETCDF4",
        string order = "tyxz",
        string type = "f4",
        string units = "mm",
        double factor = 1,
        string clock = Days,
        string calendar = "standard",
        double first = 0.5,
        double step = 1,
        string east = "357, 359, 1, 3")
    {
        Outside.Python(
            "netCDF4", "-c", Writer, PathOf(name), kind, order, type, units, $"{factor}", clock, calendar, $"{first}", $"{step}", east);
        return PathOf(name);
    }
}
