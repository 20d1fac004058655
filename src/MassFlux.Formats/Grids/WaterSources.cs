using MassFlux.Formats.Files;

namespace MassFlux.Formats.Grids;

/// <summary>
/// Sorts NetCDF files into the models that they are parts of. The files of a folder or a pattern go together if they are of one product.
/// Separate inputs go together if they also have one grid, and no variable twice for the same time.
/// </summary>
internal static class WaterSources
{
    /// <summary>Each file, folder or pattern once, with its files.</summary>
    public static IEnumerable<(string Path, IReadOnlyList<InputFile> Files)> Expand(
        IEnumerable<string> paths, Spelling spelling = default) =>
        paths.DistinctBy(Path.GetFullPath).Select(path => (path, (IReadOnlyList<InputFile>)InputPaths.Expand([path], spelling)));

    /// <summary>The one source that some files are.</summary>
    /// <exception cref="BadInputException">They are several.</exception>
    public static WaterSource Single(IReadOnlyList<InputFile> files, WaterRequest request)
    {
        var sources = Of([(files.Count == 1 ? files[0].Name : $"{files[0].Name} and {files.Count - 1} more", files)], request);
        static string Water(WaterSource source) => source.Product is { } product ? $"that of {product.Name}" : source.Sum()[0];
        return sources is [var first, var second, ..]
            ? throw new BadInputException(
                second.Files[0].File.Name,
                $"its water is {Water(second)}, but {first.Files[0].File.Name} has {Water(first)}",
                "Give files of one product")
            : sources[0];
    }

    /// <param name="joinsFolders">Whether a folder or a pattern may go on in time where another input ends, as lone files may.</param>
    public static List<WaterSource> Of(
        IReadOnlyList<(string Path, IReadOnlyList<InputFile> Files)> inputs, WaterRequest request, bool joinsFolders = true)
    {
        var pieces = inputs.SelectMany(input => input.Files.Select(file => new Piece(input.Path, new(file), request))).ToList();
        var companions = Companions(pieces, request);
        var inInputs = pieces.Except(companions)
            .GroupBy(piece => piece.Input)
            .SelectMany(input => Joined(input.Select(piece => new List<Piece> { piece }), (_, _) => true));
        bool Completes(List<Piece> model, List<Piece> part) => model[0].Layout.HasCellsOf(part[0].Layout)
            && !part.Exists(piece => model.Exists(other => piece.Water.Overlaps(other.Water)
                && (piece.Layout.Overlaps(other.Layout) || !(joinsFolders || (piece.IsLone && other.IsLone)))));
        var models = Joined(inInputs, Completes);
        return models.ConvertAll(model => new WaterSource(
            NameOf(model, models), model.ConvertAll(piece => piece.Contents), ProductsOf(model).FirstOrDefault(), request)
        {
            Companions = companions.ConvertAll(piece => piece.Contents),
        });
    }

    /// <summary>Those that are passed over. Any other file is read, and so is refused if it holds no water.</summary>
    private static List<Piece> Companions(List<Piece> pieces, WaterRequest request)
    {
        bool hasModel = pieces.Exists(piece => piece.Contents.Products.Count > 0);
        bool IsCompanion(Piece piece) => request.Names.Count > 0
            ? piece.Water.Count == 0 && pieces.Exists(other => other.Water.Count > 0 && other.Input == piece.Input)
            : piece.Contents.HasNoStore && pieces.Count > 1
                && ((hasModel && piece.Contents.IsWeather) || LandMaskFile.Holds(piece.Contents)
                    || (piece.Contents.Maps.Count > 0 && piece.Layout.Times is null));
        var companions = pieces.FindAll(IsCompanion);
        return companions.Count < pieces.Count ? companions : [];
    }

    /// <summary>Parts that name their product come first, so that snow and canopy find the soil that they belong to.</summary>
    private static List<List<Piece>> Joined(IEnumerable<List<Piece>> parts, Func<List<Piece>, List<Piece>, bool> mayJoin)
    {
        var models = new List<List<Piece>>();
        foreach (var part in parts.OrderBy(part => part.TrueForAll(piece => piece.IsUpper)))
        {
            var model = models.Where(model => AreOfOneKind(model, part) && mayJoin(model, part))
                .OrderBy(model => model[0].Contents.Origin != part[0].Contents.Origin)
                .ThenBy(model => model[0].Folder != part[0].Folder)
                .FirstOrDefault();
            model?.AddRange(part);
            models.AddRange(model is null ? [part] : []);
        }

        return models;
    }

    private static bool AreOfOneKind(List<Piece> model, List<Piece> part) =>
        model[0].IsNamed ? model[0].Water.Count > 0 && part[0].Water.Count > 0
        : model[0].Contents.Products.Count > 0 ? ProductsOf([.. model, .. part]).Count > 0
        : part[0].Contents.Products.Count == 0 && model[0].Water.SetEquals(part[0].Water);

    private static List<LandProduct> ProductsOf(List<Piece> model) =>
        [.. model[0].Contents.Products.Where(product => model.TrueForAll(piece => piece.Contents.Products.Contains(product)))];

    /// <summary>A folder with several models is named by their files.</summary>
    private static string NameOf(List<Piece> model, List<List<Piece>> all)
    {
        bool isShared = all.Count(other => other.Exists(piece => piece.Input == model[0].Input)) > 1;
        string[] names = [.. model.Select(piece => isShared ? piece.Contents.File.Name : piece.Input).Distinct()];
        return names.Length == 1 ? names[0] : $"{names[0]} and {names.Length - 1} more";
    }

    /// <summary>One file of an input.</summary>
    private sealed class Piece(string input, GridContents contents, WaterRequest request)
    {
        public string Input => input;

        public GridContents Contents => contents;

        public bool IsNamed => request.Names.Count > 0;

        public bool IsLone => input == contents.File.Name;

        public string? Folder => Path.GetDirectoryName(contents.File.Name);

        /// <summary>Its variables that may count.</summary>
        public HashSet<string> Water => field ??= [.. contents.Maps.Where(name =>
            IsNamed ? request.Names.Any(named => named.TrimStart(WaterGridFile.Less) == name)
            : contents.Products is [var product, ..] ? product.NameOf(name) is not null
            : name == contents.OnlyWater)];

        public bool IsUpper => contents.Products is [var product, ..] && Water.All(product.IsUpper);

        public GridLayout Layout => field ??= contents.LayoutOf(
            Water.Concat(contents.Maps).FirstOrDefault() ?? new WaterSource(input, [contents], null, request).Sum()[0]);
    }
}
