using System.Text.Json.Nodes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;

namespace MassFlux.Cli.Summaries;

/// <summary>What info says of normal equations and of the other files of GROOPS.</summary>
internal static class NormalsDescriptions
{
    /// <summary>The records are the parameters. A matrix that has no right-hand side beside it is described by its shape alone.</summary>
    public static void Add(InputFile file, FileFormat format, JsonObject summary)
    {
        if (format == FileFormat.GroopsMatrix)
        {
            (summary["rows"], summary["columns"]) = GroopsMatrix.Shape(file);
            if (GroopsNormals.Split(file).Role != "" || (file.Sibling(".rightHandSide.dat") ?? file.Sibling(".rightHandSide.txt")) is null)
            {
                return;
            }

            summary["format"] = "groops-normal-equations";
        }

        var normals = NormalFiles.Open([file])[0];
        summary["records"] = normals.Parameters.Length;
        summary["max_degree"] = normals.MaxDegree;
        summary["whole_field"] = normals.IsWhole;
        summary["observations"] = normals.Observations == 1 ? null : normals.Observations;
        Descriptions.OfSpans([normals.Epoch], summary);
    }
}
