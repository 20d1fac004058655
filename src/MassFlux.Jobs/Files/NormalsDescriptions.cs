using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;

namespace MassFlux.Jobs;

/// <summary>What there is to say of normal equations and of the other files of GROOPS.</summary>
internal static class NormalsDescriptions
{
    /// <summary>The records are the parameters. A matrix that has no right-hand side beside it is described by its shape alone.</summary>
    public static void Add(InputFile file, FileFormat format, FileDescription found)
    {
        if (format == FileFormat.GroopsMatrix)
        {
            (found.Own["rows"], found.Own["columns"]) = GroopsMatrix.Shape(file);
            if (GroopsNormals.Split(file).Role != "" || (file.Sibling(".rightHandSide.dat") ?? file.Sibling(".rightHandSide.txt")) is null)
            {
                return;
            }

            found.Format = "groops-normal-equations";
        }

        var normals = NormalFiles.Open([file])[0];
        found.Records = normals.Parameters.Length;
        found.MaxDegree = normals.MaxDegree;
        found.Own["whole_field"] = normals.IsWhole;
        found.Own["observations"] = normals.Observations == 1 ? null : normals.Observations;
        found.Coverage = TimeCoverage.Of([normals.Epoch]);
    }
}
