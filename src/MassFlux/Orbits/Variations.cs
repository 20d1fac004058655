using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>
/// How small changes grow along one satellite's orbit: δr″ = G δr + f in axes that do not turn, with G the gravity gradient.
/// With Φ(t) the response to the initial state, the response to f is Φ(t) ∫ Φ⁻¹(τ) (0, f(τ)) dτ.
/// </summary>
internal sealed class Variations
{
    /// <summary>The elements of a state.</summary>
    public const int Elements = 6;

    private readonly OrbitState[,] transition;

    /// <param name="pole">The Earth's axis, in the axes of the path.</param>
    public Variations(double[] seconds, SampledPath path, Vector3D pole)
    {
        States = Array.ConvertAll(seconds, path.At);
        Gradients = Array.ConvertAll(States, state => new GravityGradient(state.Position, pole));
        transition = new OrbitState[seconds.Length, Elements];
        for (int element = 0; element < Elements; element++)
        {
            transition[0, element] = OrbitState.Unit(element);
        }

        var during = new GravityGradient[3];
        Func<double, OrbitState, OrbitState> rate =
            (share, change) => new(change.Velocity, during[(int)(2 * share)].Times(change.Position));
        for (int i = 1; i < seconds.Length; i++)
        {
            double step = seconds[i] - seconds[i - 1];
            during[0] = Gradients[i - 1];
            during[1] = new(path.At(seconds[i - 1] + step / 2).Position, pole);
            during[2] = Gradients[i];
            for (int element = 0; element < Elements; element++)
            {
                transition[i, element] = OrbitIntegrator.RungeKuttaStep(transition[i - 1, element], step, rate);
            }
        }
    }

    /// <summary>The orbit itself at each sample.</summary>
    public OrbitState[] States { get; }

    public GravityGradient[] Gradients { get; }

    /// <summary>Φ: the change at a sample for a unit change of one element of the initial state.</summary>
    public OrbitState this[int sample, int element] => transition[sample, element];

    /// <summary>
    /// Φ⁻¹: the derivative of one element of the equivalent initial state by the velocity at a sample. G is symmetric, so Φ is
    /// symplectic and its inverse is made of its own blocks.
    /// </summary>
    public Vector3D InitialByVelocity(int sample, int element) =>
        element < 3 ? transition[sample, element + 3].Position * -1 : transition[sample, element - 3].Position;
}
