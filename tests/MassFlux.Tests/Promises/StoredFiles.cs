namespace MassFlux.Tests.Promises;

/// <summary>The results, models, land maps and resume states that a release leaves, and the command lines that read them.</summary>
internal static class StoredFiles
{
    public const string Africa = "--region 10,30,-10,20 --tiles latlon:10";

    /// <summary>Places on several tiles of that region.</summary>
    public const string Points = "--point 15,-5 --point 25,5 --point 15,15";

    private static readonly string[] LandVariables = ["storage", "swe", "storage_spread"];

    /// <summary>By the name of its result, the flags of each run that leaves a state. Its inputs are the early days.</summary>
    public static Dictionary<string, (string Inputs, string Flags)> Resumable => new()
    {
        ["tiles"] = ("tracks", $"{Africa} --observation-share"),
        ["harmonics"] = ("normals", "--grid 30 --observation-share"),
        ["filter"] = ("normals", "--tiles latlon:30 --uncorrelated --filter-only --sigma-obs 1 --sigma-prior 20cm --sigma-process 1cm"),
    };

    /// <summary>Each writes a table into read/. The runs under a model tune nothing, so the files alone fix their numbers.</summary>
    public static string[] Readings =>
    [
        $"series @tiles.nc {Points} -o @read/tiles.csv",
        $"series @harmonics.nc {Points} --basin greenland -o @read/harmonics.csv",
        "kalman @early/tracks --process-model @tile-model.nc --restore @tiles.nc --sigma-obs 0.001 --states-only --grid 10 -o @read/a.nc",
        $"series @read/a.nc {Points} -o @read/tile-model.csv",
        "kalman @early/normals --process-model @harmonic-model.nc --restore @harmonics.nc --sigma-obs 1 --states-only --grid 30 "
            + "-o @read/b.nc",
        $"series @read/b.nc {Points} -o @read/harmonic-model.csv",
        .. LandVariables.Select(name => $"series @land/assimilated.nc --variable {name} --basin @box.json -o @read/{name}.csv"),
    ];

    /// <summary>Three early days and two late ones, as tracks and as normal equations, and all that is made of the early ones.</summary>
    public static void Make(Workspace workspace)
    {
        workspace.Json($"simulate --days 30 --step 60 {Africa} -o @scratch/africa");
        workspace.Json("simulate --days 5 --step 120 --tiles latlon:30 --max-degree 4 -o @scratch/globe");
        workspace.Json("normals @scratch/globe/tracks --harmonics 4 --sigma-obs 0.001 -o @scratch/normals");
        for (int day = 1; day <= 5; day++)
        {
            string part = day <= 3 ? "early" : "late";
            Move(workspace, "scratch/africa/tracks", $"2005-01-0{day}*", $"{part}/tracks");
            Move(workspace, "scratch/normals", $"*2005-01-0{day}*", $"{part}/normals");
        }

        foreach (var (name, (inputs, flags)) in Resumable)
        {
            workspace.Json($"kalman @early/{inputs} {flags} -o @{name}.nc");
        }

        workspace.Json($"process-model @scratch/africa/truth.nc {Africa} -o @tile-model.nc");
        workspace.Json("process-model @scratch/africa/truth.nc --harmonics 4 --order 2 -o @harmonic-model.nc");
        Scenarios.SaveLandInputs(workspace);
        workspace.Json(
            "assimilate --forcing @weather.csv --basin @box.json --storage @storage.csv --from 2005-01 --to 2005-02 --members 4 -o @land");
        Directory.Delete(workspace.PathOf("scratch"), recursive: true);
    }

    public static void Move(Workspace workspace, string from, string pattern, string to)
    {
        Directory.CreateDirectory(workspace.PathOf(to));
        foreach (string file in Directory.GetFiles(workspace.PathOf(from), pattern))
        {
            File.Move(file, workspace.PathOf($"{to}/{Path.GetFileName(file)}"));
        }
    }
}
