using MassFlux.Numerics;

namespace MassFlux.Estimation.Daily;

/// <summary>The variances of a daily prior's terms and of the kinds of noise.</summary>
internal sealed record StochasticModel(DailyPrior Prior, double[] Noise, bool IsNoiseFixed)
{
    public double[] Variances => [.. Prior.Terms.Select(term => term.Variance), .. Noise];

    public double[] Parameters => [.. Variances, .. Prior.Persistence];

    /// <summary>The places of the <see cref="Variances"/> that are to be estimated.</summary>
    public int[] Free =>
        [.. Enumerable.Range(0, Variances.Length).Where(i => i < Prior.Terms.Count ? !Prior.Terms[i].IsFixed : !IsNoiseFixed)];

    public bool IsFixed => Free.Length == 0;

    /// <param name="prior">Null if only the noise is wanted. Unknown noise still has to be told from some prior's water.</param>
    public static StochasticModel FirstGuess(IDailyObservations observations, SelfTunedPrior? prior)
    {
        double? sigma = observations.NoiseSigma;
        return new(
            prior is null && sigma is not null ? new([], []) : DailyPrior.FirstGuess(observations.Basis.Domain, prior ?? new()),
            Vectors.Of(observations.NoiseKinds.Count, kind => kind == 0 ? Math.Pow(sigma ?? 0, 2) : 0),
            IsNoiseFixed: sigma is not null);
    }

    /// <summary>The same terms and kinds, with other <see cref="Parameters"/>.</summary>
    public StochasticModel With(double[] parameters)
    {
        int persistences = Prior.Persistence.Length;
        var terms = Prior.Terms.Zip(parameters, (term, variance) => term with { Variance = variance });
        return this with { Prior = new([.. terms], parameters[^persistences..]), Noise = parameters[Prior.Terms.Count..^persistences] };
    }

    public Provenance DescribeNoise(IReadOnlyList<string> kinds) => Provenance.None
        .With("noise_kinds", string.Join('\n', kinds))
        .With("noise_sigma", [.. Noise.Select(Math.Sqrt)]);
}
