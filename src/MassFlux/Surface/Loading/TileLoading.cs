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
internal sealed class TileLoading
{
    private const int RowsPerBand = 2 * Raster.RowsPerDegree;
    private const int BandCount = Raster.Rows / RowsPerBand;

    /// <summary>Three-point Gauss quadrature over one row.</summary>
    private static readonly (double Along, double Share)[] GaussPoints = [(0.5 - Math.Sqrt(0.15), 5), (0.5, 8), (0.5 + Math.Sqrt(0.15), 5)];

    /// <summary>Two for each band: the tiles that look the same in all its rows, which need one node, and the others.</summary>
    private readonly Part[] parts;

    /// <summary>For each order, a row for each degree and a column for each node of each part.</summary>
    private readonly Matrix[] legendre;

    private readonly int nodeCount, mostTiles, mostNodes;

    /// <param name="tolerance">The relative error allowed at the highest degree, for a tile of the worst shape.</param>
    public TileLoading(Tiling tiling, Harmonics harmonics, LoveNumbers love, double tolerance = 1e-3)
    {
        Harmonics = harmonics;
        TileCount = tiling.Count;

        // Interpolation through q Chebyshev nodes misses a block by 2 (φ/2)^q / q!, where φ is its phase at the band's edge.
        double phase = (harmonics.MaxDegree + 1) * Math.PI / (2 * BandCount);
        for (double error = 2; error > tolerance; error *= phase / 2 / mostNodes)
        {
            mostNodes++;
        }

        double[] abscissas = Vectors.Of(mostNodes, q => -double.CosPi((q + 0.5) / mostNodes));
        parts = [.. Workers.Map(BandCount, band => Integrate(tiling.Map, band, abscissas))
            .SelectMany(pair => pair)
            .Where(part => part.Tiles.Length > 0)];
        foreach (var part in parts)
        {
            part.FirstNode = nodeCount;
            nodeCount += part.Nodes;
            mostTiles = Math.Max(mostTiles, part.Tiles.Length);
        }

        var atAbscissas = LegendreAt(harmonics, love, abscissas);
        var values = Matrix.SideBySide(
            [.. parts.Select(part => atAbscissas.ColumnRange(part.Band * mostNodes, mostNodes) * part.NodeMixture)]);
        legendre = [.. harmonics.Blocks.Where(block => !block.IsSine).Select(block => values.RowRange(block.Start, block.Count).Copy())];
    }

    public Harmonics Harmonics { get; }

    public int TileCount { get; }

    /// <summary>L X, for a row per tile.</summary>
    public Matrix Apply(Matrix heights)
    {
        var stokes = new Matrix(Harmonics.Count, heights.Columns);
        Workers.ForColumns(heights.Columns, (first, count) => Apply(heights.ColumnRange(first, count), stokes.ColumnRange(first, count)));
        return stokes;
    }

    /// <summary>Fills the target with the leading rows of L X.</summary>
    public void Apply(Matrix heights, Matrix target)
    {
        int blocks = Harmonics.Blocks.Count(block => block.Start < target.Rows);
        using var scratch = new Scratch();
        Matrix spectra = scratch.Borrow(blocks * nodeCount, heights.Columns);
        Matrix local = scratch.Borrow(blocks * mostNodes, heights.Columns);
        var gathered = scratch.Borrow(mostTiles, heights.Columns);
        foreach (var part in parts)
        {
            for (int i = 0; i < part.Tiles.Length; i++)
            {
                heights.Row(part.Tiles[i]).CopyTo(gathered.Row(i));
            }

            int rows = blocks * part.Nodes;
            local.RowRange(0, rows).SetProduct(part.Moments.RowRange(0, rows), gathered.RowRange(0, part.Tiles.Length));
            for (int row = 0; row < rows; row++)
            {
                local.Row(row).CopyTo(spectra.Row(part.PlaceInSpectra(row, nodeCount)));
            }
        }

        for (int w = 0; w < blocks; w++)
        {
            var block = Harmonics.Blocks[w];
            int rows = Math.Min(block.Count, target.Rows - block.Start);
            target.RowRange(block.Start, rows)
                .SetProduct(legendre[block.Order].RowRange(0, rows), spectra.RowRange(w * nodeCount, nodeCount));
        }
    }

    /// <summary>Lᵀ X, in a new matrix.</summary>
    public Matrix ApplyTransposed(Matrix stokes)
    {
        var tiles = new Matrix(TileCount, stokes.Columns);
        ApplyTransposed(stokes, tiles);
        return tiles;
    }

    /// <summary>The coefficients of maps that stand one to a row, likewise one to a row.</summary>
    public Matrix ApplyToRows(Matrix maps) => Apply(maps.Transposed.Copy()).Transposed.Copy();

    /// <summary>Fills the target, which has a row per tile, with LᵀY.</summary>
    public void ApplyTransposed(Matrix stokes, Matrix target) => Workers.ForColumns(stokes.Columns, (first, count) =>
    {
        int blocks = Harmonics.Blocks.Count;
        using var scratch = new Scratch();
        Matrix spectra = scratch.Borrow(blocks * nodeCount, count);
        Matrix local = scratch.Borrow(blocks * mostNodes, count);
        for (int w = 0; w < blocks; w++)
        {
            var block = Harmonics.Blocks[w];
            spectra.RowRange(w * nodeCount, nodeCount)
                .SetProduct(legendre[block.Order].Transposed, stokes.Block(block.Start, first, block.Count, count));
        }

        SumParts(target.ColumnRange(first, count), (part, sums) =>
        {
            for (int row = 0; row < part.Moments.Rows; row++)
            {
                spectra.Row(part.PlaceInSpectra(row, nodeCount)).CopyTo(local.Row(row));
            }

            sums.SetProduct(part.Moments.Transposed, local.RowRange(0, part.Moments.Rows));
        });
    });

    /// <summary>Fills the target with consecutive columns of Lᵀ.</summary>
    public void TransposedColumns(int first, Matrix target)
    {
        var pieces = new List<(int Block, int Column, Matrix Legendre)>();
        foreach (var (w, block) in Harmonics.Blocks.Index())
        {
            int start = Math.Max(first, block.Start);
            int end = Math.Min(first + target.Columns, block.Start + block.Count);
            if (start < end)
            {
                pieces.Add((w, start - first, legendre[block.Order].RowRange(start - block.Start, end - start).Transposed));
            }
        }

        SumParts(target, (part, sums) => pieces.ForEach(piece => sums.ColumnRange(piece.Column, piece.Legendre.Columns).SetProduct(
            part.Moments.RowRange(piece.Block * part.Nodes, part.Nodes).Transposed,
            piece.Legendre.RowRange(part.FirstNode, part.Nodes))));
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

    private Part[] Integrate(ZoneMap map, int band, double[] abscissas)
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
            var moments = new Matrix(tiles.Count, Harmonics.Blocks.Count * nodesByRow.Rows);
            var fourier = new Matrix(nodesByRow.Columns, Harmonics.Blocks.Count);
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

        return [Moments(true, weights * Matrix.Of(RowsPerBand, 1, (_, _) => 1), Matrix.Identity(1)), Moments(
            false, Matrix.Identity(mostNodes), weights)];
    }

    /// <summary>Sets each row of the target to the sum of what the parts give for that tile.</summary>
    private void SumParts(Matrix target, Action<Part, Matrix> fill)
    {
        using var scratch = new Scratch();
        var sums = scratch.Borrow(mostTiles, target.Columns);
        var begun = new bool[TileCount];
        foreach (var part in parts)
        {
            fill(part, sums.RowRange(0, part.Tiles.Length));
            for (int i = 0; i < part.Tiles.Length; i++)
            {
                if (begun[part.Tiles[i]])
                {
                    target.Row(part.Tiles[i]).AddScaled(sums.Row(i), 1);
                }
                else
                {
                    sums.Row(i).CopyTo(target.Row(part.Tiles[i]));
                    begun[part.Tiles[i]] = true;
                }
            }
        }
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
    private sealed record Part(int Band, int[] Tiles, Matrix Moments, Matrix NodeMixture)
    {
        public int Nodes { get; } = NodeMixture.Columns;

        public int FirstNode { get; set; }

        /// <summary>The spectra have a row for each node of every part, block after block.</summary>
        public int PlaceInSpectra(int momentRow, int allNodes) => momentRow / Nodes * allNodes + FirstNode + momentRow % Nodes;
    }
}
