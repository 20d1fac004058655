namespace MassFlux.Tests.Support;

/// <summary>
/// The RMS errors of predicting each of the last 24 months of GLDAS from the month before, over that of predicting zero. NumPy works them
/// out from the grids and the model's file. Trend and seasons are fitted to the first 108 months and removed.
/// </summary>
/// <param name="Model">With the file's transition matrix.</param>
/// <param name="NoChange">Expecting the month before again.</param>
/// <param name="SpectralRadius">Of the transition matrix.</param>
internal sealed record GldasPrediction(double Model, double NoChange, double SpectralRadius)
{
    private const string Script = """
        import sys, netCDF4, numpy as np
        from scipy.special import lpmv, gammaln
        gldas, model = map(netCDF4.Dataset, sys.argv[1:3])
        model.set_auto_mask(False)

        # Cells of one degree from the south-west, without ice: cells with over 4 m, and a rough outline of Greenland.
        water = np.zeros((132, 180, 360))
        water[:, 30:] = gldas['tws'][:].filled(0)
        water[:, np.maximum(water[0], water[-1]) > 4000] = 0
        lat, lon = np.radians(np.arange(180) - 89.5), np.radians(np.arange(360) - 179.5)
        north, east = np.meshgrid(np.degrees(lat), np.degrees(lon), indexing='ij')
        water[:, (north > 60) & (east < np.where(north < 67, -25, -11)) & (east > -58 - 1.5 * (north - 75).clip(0))] = 0

        if 'degree' in model.variables:
            n, m = model['degree'][:].astype(int), model['order'][:].astype(int)
            k = abs(m)
            norm = np.sqrt((2 - (m == 0)) * (2 * n + 1) * np.exp(gammaln(n - k + 1) - gammaln(n + k + 1))) * (-1.0) ** k
            legendre = norm * lpmv(k, n, np.sin(lat)[:, None]) * np.cos(lat)[:, None]
            waves = np.where(m < 0, np.sin(k * lon[:, None]), np.cos(k * lon[:, None]))
            love = np.array([float(row.split()[2].replace('D', 'E')) for row in open(sys.argv[3]).readlines()[2:]])
            weight = (2 * n + 1) / (1 + love[n])
            states = (water @ waves * legendre).sum(1) / weight
        else:
            row, west, east, tile = (model['run_' + name][:].astype(int) for name in ('row', 'west', 'east', 'tile'))
            eastward = np.concatenate([np.zeros((132, 180, 1)), water.cumsum(2)], 2)
            def up_to(microdegrees):
                x = microdegrees / 1e6 + 180
                cell = np.minimum(x.astype(int), 359)
                return eastward[:, row // 8, cell] + (x - cell) * water[:, row // 8, cell]
            narrowing = np.cos(np.radians((row + 0.5) / 8 - 90))
            area = np.bincount(tile, narrowing * (east - west) / 1e6)
            states = np.array([np.bincount(tile, month) for month in narrowing * (up_to(east) - up_to(west))]) / area
            weight = np.sqrt(area)

        angle = 2 * np.pi * gldas['time_bnds'][:].data.mean(1) / 365.25
        terms = np.c_[angle ** 0, angle, np.cos(angle), np.sin(angle), np.cos(2 * angle), np.sin(2 * angle)]
        states -= terms @ np.linalg.lstsq(terms[:108], states[:108], rcond=None)[0]
        transition, before, after = model['transition'][:], states[107:-1], states[108:]
        error = lambda predicted: np.linalg.norm((predicted - after) * weight) / np.linalg.norm(after * weight)
        print(error(before @ transition.T), error(before), abs(np.linalg.eigvals(transition)).max())
        """;

    public static GldasPrediction Of(string gldas, string model)
    {
        string output = Outside.Python("scipy, netCDF4", "-c", Script, gldas, model, Outside.Data("love/han-wahr-1995.txt"));
        double[] figures = [.. output.Split(' ').Select(PlainText.Number)];
        return new(figures[0], figures[1], figures[2]);
    }
}
