using MassFlux.Formats;
using MassFlux.Tests.Support;
using Microsoft.Data.Sqlite;

namespace MassFlux.Tests.Formats;

/// <summary>A GeoPackage that a GIS holds open, and whose only feature it has renamed in the log.</summary>
public class GeoPackageTests : TemporaryFolder
{
    private readonly string path;

    public GeoPackageTests() => path = Save("maps/box.gpkg", SampleFile.All["box.gpkg"].Bytes);

    [Fact]
    public void ReadBasins_WhileItIsOpen_HasTheEditAndChangesNothing()
    {
        using var editor = Edit();
        var before = Listing();
        File.CreateSymbolicLink(PathOf("link"), path);
        string[] ways = [path, PathOf("maps"), PathOf("link")];
        Assert.All(ways, way => Assert.Equal("Edited", Assert.Single(OutlineFiles.ReadBasins(way)).Name));
        Assert.Equal(before, Listing());
    }

    [Fact]
    public void ReadBasins_ZippedWithItsLog_HasTheEdit()
    {
        using var editor = Edit();
        var files = Directory.GetFiles(PathOf("maps")).Select(file => (Path.GetFileName(file), Bytes(file)));
        string zip = Save("a.zip", SampleFile.Zip([.. files]));
        Assert.Equal("Edited", Assert.Single(OutlineFiles.ReadBasins(zip)).Name);
    }

    [Fact]
    public void ReadBasins_AfterItWasClosed_LeavesNoFileBesideIt()
    {
        Edit().Dispose();
        Assert.Equal("Edited", Assert.Single(OutlineFiles.ReadBasins(path)).Name);
        Assert.Equal([path], Directory.GetFiles(PathOf("maps")));
    }

    [Fact]
    public void ReadBasins_CollectionsNestedWithoutEnd_AreRefused()
    {
        byte[] collectionOfOne = [1, 7, 0, 0, 0, 1, 0, 0, 0];
        byte[] shape = [.. "GP"u8, 0, 1, 0, 0, 0, 0, .. Enumerable.Repeat(collectionOfOne, 200_000).SelectMany(bytes => bytes)];
        Edit("geom", shape).Dispose();
        Assert.Contains("damaged", Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(path)).Message);
    }

    private static byte[] Bytes(string file) => new MassFlux.Formats.Files.InputFile(file).ReadAllBytes();

    private List<(string, string)> Listing() =>
        [.. Directory.GetFiles(PathOf("maps")).Order().Select(file => (file, Convert.ToHexString(Bytes(file))))];

    private SqliteConnection Edit(string column = "name", object? value = null)
    {
        var editor = new SqliteConnection($"Data Source={path};Pooling=false");
        editor.Open();
        using var command = new SqliteCommand("SELECT table_name FROM gpkg_geometry_columns", editor);
        command.CommandText = $"PRAGMA journal_mode = WAL; UPDATE \"{command.ExecuteScalar()}\" SET {column} = $value";
        command.Parameters.AddWithValue("$value", value ?? "Edited");
        command.ExecuteNonQuery();
        return editor;
    }
}
