using System.Numerics.Tensors;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Results;

/// <summary>The variables of a NetCDF file that MassFlux wrote. One that is missing or has another shape is refused by name.</summary>
internal sealed class StoredVariables(InputFile file, NetCdfDataset dataset)
{
    public bool Has(string name) => dataset.Find(name) is not null;

    public string Text(string attribute) => dataset.Attributes.GetValueOrDefault(attribute) as string ?? "";

    /// <summary>An attribute, which must lie between two bounds.</summary>
    public double Number(string attribute, double least, double most)
    {
        double number = dataset.Attributes.GetValueOrDefault(attribute) as double? ?? double.NaN;
        Require(number >= least && number <= most, attribute);
        return number;
    }

    /// <summary>Refuses a file of a later format version than the given one.</summary>
    public void RequireVersion(string attribute, int newest, string what)
    {
        if (dataset.Attributes.GetValueOrDefault(attribute) is not double version)
        {
            throw new BadInputException(file.Name, $"this NetCDF file is not a MassFlux {what}", "Give a file that massflux wrote");
        }

        if (version > newest)
        {
            throw new BadInputException(
                file.Name, $"the {what} has format version {version}, and this MassFlux reads up to {newest}", "Update MassFlux");
        }
    }

    public int[] Integers(string name, int length, int least, int most)
    {
        double[] values = Values(name, length);
        Require(Array.TrueForAll(values, value => value >= least && value <= most), name);
        return Array.ConvertAll(values, value => (int)value);
    }

    public Matrix Table(string name, int rows, int columns) => Matrix.Over(Values(name, rows, columns), rows, columns);

    public double[] Values(string name, params int[] shape)
    {
        // Another program may have packed it.
        var variable = Variable(name, shape);
        double[] values = variable.Attributes.ContainsKey("scale_factor") ? variable.Values() : variable.ReadAll();
        Require(values.Length == 0 || TensorPrimitives.IsFiniteAll<double>(values), name);
        return values;
    }

    /// <param name="shape">−1 stands for any length.</param>
    public NetCdfVariable Variable(string name, params int[] shape)
    {
        var variable = dataset.Find(name);
        bool Fits(NetCdfDimension[] dimensions) => dimensions.Length == shape.Length
            && dimensions.Zip(shape).All(pair => pair.First.Length > 0 && (pair.Second < 0 || pair.Second == pair.First.Length));
        Require(variable is not null && Fits(variable.Dimensions), name);
        return variable!;
    }

    public void Require(bool condition, string variable)
    {
        if (!condition)
        {
            throw new BadInputException(
                file.Name, $"the variable {variable} is missing or damaged", "Use the file as massflux wrote it, or make it again");
        }
    }
}
