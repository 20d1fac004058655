namespace MassFlux.Estimation.Tuning;

/// <summary>
/// What both estimators tune by. For data y with the covariance K, a part S of it and α = K⁻¹y, this is αᵀS α and its expectation
/// tr(K⁻¹S). The expectation is also the number of parameters that the part resolves.
/// </summary>
internal readonly record struct QuadraticForm(double Observed, double Expected)
{
    /// <summary>Of the log likelihood, by the logarithm of a factor on S.</summary>
    public double Gradient => (Observed - Expected) / 2;

    public static QuadraticForm operator +(QuadraticForm a, QuadraticForm b) => new(a.Observed + b.Observed, a.Expected + b.Expected);

    public static QuadraticForm operator *(QuadraticForm form, double factor) => new(form.Observed * factor, form.Expected * factor);

    public static QuadraticForm Sum(IEnumerable<QuadraticForm> forms) => forms.Aggregate(default(QuadraticForm), (sum, form) => sum + form);

    /// <summary>
    /// The next estimate of a variance component: its present value times observed over expected. It is drawn toward a fallback as if
    /// some more parameters had that, so the data decide where there are many.
    /// </summary>
    public double Update(double variance, double fallback, double fallbackParameters = 1) =>
        (variance * Math.Max(Observed, 0) + fallbackParameters * fallback) / (Math.Max(Expected, 0) + fallbackParameters);
}
