using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;
using MassFlux.Surface.Atlas;

namespace MassFlux.Formats.Normals;

/// <summary>An autoregressive model of GROOPS: the one matrix [−W B_p … −W B₁ W], with WᵀW = Q⁻¹.</summary>
internal static class GroopsModel
{
    /// <summary>
    /// The coefficients stand as a file of names beside the matrix says; else by order, if the normal equations do; else by degree.
    /// </summary>
    public static ProcessModel Read(InputFile file, LoveNumbers love, Lazy<Regions> regions, Coefficient?[]? numbering = null)
    {
        var (size, columns) = GroopsMatrix.Shape(file);
        if (size == 0 || columns % size != 0)
        {
            throw new BadInputException(
                file.Name,
                $"a matrix of {size}×{columns} is not an autoregressive model, which has p + 1 square blocks side by side",
                "Give the model's file");
        }

        var ownNames = file.Sibling(".parameterNames.txt");
        var names = GroopsNormals.Names(file.Name, ownNames, size);
        var alike = ownNames is null ? numbering?.Where(names.ToHashSet().Contains).ToArray() : null;
        bool differs = alike?.Length == size && !alike.SequenceEqual(names);
        bool borrows = differs && alike!.Zip(alike!.Skip(1)).All(pair => pair.First?.Order <= pair.Second?.Order);
        names = borrows ? alike! : names;
        var basis = new HarmonicBasis(names.Max(name => name?.Degree) ?? 0, love, regions);
        if (size != basis.Size || names.Any(name => name is not { Degree: >= 2 }))
        {
            throw new BadInputException(
                file.Name, "the model's parameters are not a complete set of coefficients from degree 2", "Give a model of exactly those");
        }

        // A model of order 0 has no memory, which is order 1 with B = 0.
        int width = Math.Max(columns, 2 * size);
        MemoryBudget.Require(8.0 * 4 * width * width, $"The model in {file.Name}", "Use a lower degree or order");
        int[] places = [.. names.Select(name => name!.Value.PlaceIn(basis.Harmonics))];
        Matrix stored = GroopsMatrix.Read(file).Transposed;
        Matrix sorted = new(width, size);
        for (int j = 0; j < columns; j++)
        {
            stored.Row(j).CopyTo(sorted.Row(width - columns + j / size * size + places[j % size]));
        }

        try
        {
            var process = Autoregression.FromWhitened(sorted.Transposed) ?? throw ProcessModel.Unstable(file.Name);
            return new(file.Name, process, basis, StepDays: null, LacksSeasons: false)
            {
                Provenance = Provenance.None.WithWarningIf(
                    differs,
                    $"The model {file.Name} has no parameter names, and is taken to be numbered "
                    + (borrows ? "by order, as the normal equations are" : "by degree, which the normal equations are not")
                    + $". If it is not, put {file.Stem}.parameterNames.txt beside it."),
            };
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                file.Name, "the model's last block, W, is singular", "Make the model again, with more regularisation", error);
        }
    }
}
