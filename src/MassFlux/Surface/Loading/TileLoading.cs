using System.Numerics;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Loading;

/// <summary>
/// The matrix L that turns heights of water on tiles into Stokes coefficients (Sabaka et al. 2010, eq. 2), here on the ellipsoid:
/// L = ρ (1 + kₙ) / (M (2n + 1)) ∫ (r/R)ⁿ Yₙₘ dA over each tile's true shape.
/// </summary>
/// <remarks>
/// Across a band of latitude the Legendre functions are replaced by their polynomial through a few nodes. L is then a product of
/// two sparse factors, a Fourier sum for each band and a Legendre sum for each order, with a tenth of the dense matrix's numbers.
/// </remarks>
internal sealed class TileLoading : SparseLoading<double>
{
    public const double UsualTolerance = 1e-3;

    /// <summary>Brings Stokes coefficients near to one.</summary>
    public const double SingleScale = 1L << 40;

    private const int RowsPerBand = 2 * Raster.RowsPerDegree;
    private const int BandCount = Raster.Rows / RowsPerBand;

    /// <summary>Three-point Gauss quadrature over one row.</summary>
    private static readonly (double Along, double Share)[] GaussPoints = [(0.5 - Math.Sqrt(0.15), 5), (0.5, 8), (0.5 + Math.Sqrt(0.15), 5)];

    private readonly Lazy<SparseLoading<float>> single;

    /// <param name="tolerance">The relative error allowed at the highest degree, for a tile of the worst shape.</param>
    public TileLoading(Tiling tiling, Harmonics harmonics, LoveNumbers love, double tolerance = UsualTolerance)
        : base(harmonics, tiling.Count, Factors(tiling, harmonics, love, tolerance)) => single = new(() => Rounded(SingleScale));

    /// <summary>L times the <see cref="SingleScale"/>, in single precision.</summary>
    public SparseLoading<float> Single => single.Value;

    /// <summary>L X to about six digits.</summary>
    public Matrix ApplyRoughly(Matrix<float> heights) => Single.Apply(heights).As<double>(1 / SingleScale);

    private static (LoadingPart<double>[], Matrix[]) Factors(Tiling tiling, Harmonics harmonics, LoveNumbers love, double tolerance)
    {
        int mostNodes = 0;

        // Interpolation through q Chebyshev nodes misses a wave by 2 (φ/2)^q / q!, where φ is its phase at the band's edge.
        double phase = (harmonics.MaxDegree + 1) * Math.PI / (2 * BandCount);
        for (double error = 2; error > tolerance; error *= phase / 2 / mostNodes)
        {
            mostNodes++;
        }

        double[] abscissas = Vectors.Of(mostNodes, q => -double.CosPi((q + 0.5) / mostNodes));
        Part[] parts = [.. Workers.Map(BandCount, band => Integrate(tiling.Map, harmonics, band, abscissas))
            .SelectMany(pair => pair)
            .Where(part => part.Tiles.Length > 0)];
        List<LoadingPart<double>> placed = [];
        foreach (var part in parts)
        {
            placed.Add(new(part.Tiles, part.Moments, part.NodeMixture.Columns, placed is [.., var last] ? last.FirstNode + last.Nodes : 0));
        }

        var atAbscissas = LegendreAt(harmonics, love, abscissas);
        var values = Matrix.SideBySide(
            [.. parts.Select(part => atAbscissas.ColumnRange(part.Band * mostNodes, mostNodes) * part.NodeMixture)]);
        var cosines = harmonics.Blocks.Where(block => !block.IsSine);
        return ([.. placed], [.. cosines.Select(block => values.RowRange(block.Start, block.Count).Copy())]);
    }

    private static Matrix LegendreAt(Harmonics harmonics, LoveNumbers love, double[] abscissas)
    {
        // The outer harmonic at a point's mirror image in the sphere is (r/R)ⁿ⁺¹ P̄ₙₘ.
        Vector3D[] points = [.. Enumerable.Range(0, BandCount).SelectMany(band =>
            abscissas.Select(x => Ellipsoid.Position(0, Raster.Latitude((band + (x + 1) / 2) * RowsPerBand))))];
        var values = new SolidHarmonics(harmonics)
            .At([.. points.Select(point => point * (Planet.Radius * Planet.Radius / point.Dot(point)))]);
        values.ScaleColumns([.. points.Select(point => Planet.Radius / point.Length)]);
        double[] perArea = Vectors.Of(harmonics.MaxDegree + 1, n => love.StokesPerMetre(n) / (4 * Math.PI * Planet.Radius * Planet.Radius));
        values.ScaleRows([.. harmonics.Terms.Select(term => perArea[term.Degree])]);
        return values;
    }

    /// <summary>
    /// For each abscissa and each row of a band, the area of one unit of longitude times the mean of the Lagrange polynomial.
    /// </summary>
    private static Matrix RowWeights(int band, double[] abscissas) => Matrix.Of(abscissas.Length, RowsPerBand, (node, row) =>
    {
        double sum = 0, weights = 0;
        foreach (var (along, share) in GaussPoints)
        {
            double weight = share * double.CosPi(Raster.Latitude(band * RowsPerBand + row + along) / 180);
            double lagrange = 1;
            for (int other = 0; other < abscissas.Length; other++)
            {
                lagrange *= other == node
                    ? 1
                    : (2 * (row + along) / RowsPerBand - 1 - abscissas[other]) / (abscissas[node] - abscissas[other]);
            }

            sum += weight * lagrange;
            weights += weight;
        }

        return Raster.Area(band * RowsPerBand + row, 0, 1) * sum / weights;
    });

    /// <summary>The tiles that look the same in all the rows of a band, which need one node, and the others.</summary>
    private static Part[] Integrate(ZoneMap map, Harmonics harmonics, int band, double[] abscissas)
    {
        var runsOfTile = Enumerable.Range(0, RowsPerBand)
            .SelectMany(row => map[band * RowsPerBand + row].Select(run => (Row: row, Run: run)))
            .ToLookup(item => item.Run.Zone);
        var byShape = runsOfTile.OrderBy(tile => tile.Key)
            .ToLookup(tile => tile.CountBy(item => item.Run).All(run => run.Value == RowsPerBand));
        var weights = RowWeights(band, abscissas);

        // A tile that is the same in every row weights the abscissas as the whole band does, so its first row tells all.
        Part Moments(bool upright, Matrix mixture, Matrix nodesByRow)
        {
            var tiles = byShape[upright].ToList();
            var moments = new Matrix(tiles.Count, harmonics.Blocks.Count * nodesByRow.Rows);
            var fourier = new Matrix(nodesByRow.Columns, harmonics.Blocks.Count);
            foreach (var (i, tile) in tiles.Index())
            {
                fourier.Clear();
                foreach (var (row, run) in tile.Where(item => item.Row < fourier.Rows))
                {
                    AddFourierIntegrals(run, fourier.Row(row));
                }

                (fourier.Transposed * nodesByRow.Transposed).CopyTo(moments.Row(i));
            }

            return new(band, [.. tiles.Select(tile => tile.Key)], moments.Transposed.Copy(), mixture);
        }

        return
        [
            Moments(true, weights * Matrix.Of(RowsPerBand, 1, (_, _) => 1), Matrix.Identity(1)),
            Moments(false, Matrix.Identity(abscissas.Length), weights),
        ];
    }

    /// <summary>The mean of exp(imλ) over a run is exp(imλ₀) sin(mδ)/(mδ), for its middle λ₀ and half-width δ.</summary>
    private static void AddFourierIntegrals(Run run, Span<double> blocks)
    {
        double half = Math.PI * (run.East - run.West) / Raster.FullCircle;
        double middle = Math.PI * (run.East + run.West) / Raster.FullCircle;
        Complex turn = new(Math.Cos(middle), Math.Sin(middle));
        Complex widen = new(Math.Cos(half), Math.Sin(half));
        Complex phase = turn;
        Complex width = widen;
        blocks[0] += run.East - run.West;
        for (int m = 1; 2 * m < blocks.Length; m++, phase *= turn, width *= widen)
        {
            double amplitude = (run.East - run.West) * width.Imaginary / (m * half);
            blocks[2 * m - 1] += amplitude * phase.Real;
            blocks[2 * m] += amplitude * phase.Imaginary;
        }
    }

    /// <param name="Moments">A row for each node of each block, and a column for each tile.</param>
    /// <param name="NodeMixture">Each node's Legendre values, as a column of weights on those at the band's abscissas.</param>
    private sealed record Part(int Band, int[] Tiles, Matrix Moments, Matrix NodeMixture);
}
