using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>
/// Flies a satellite step by step: the predictor of Adams and Bashforth and the corrector of Adams and Moulton, both of order 8,
/// started by short Runge-Kutta steps. A step of 5 s resolves all that a low orbit feels of the Earth's field.
/// </summary>
/// <param name="momentAt">How the Earth stands at a time in seconds.</param>
internal sealed class OrbitIntegrator(IForce force, Func<double, Moment> momentAt)
{
    private const int Order = 8;
    private const int StartingSubsteps = 8;

    private static readonly double[] Predictor = Lagrange.IntegralWeights(Vectors.Of(Order, i => i), Order - 1, Order);
    private static readonly double[] Corrector = Lagrange.IntegralWeights(Vectors.Of(Order, i => i), Order - 2, Order - 1);

    /// <summary>One classical Runge-Kutta step, given the state's rate of change as a function of the share of the step.</summary>
    public static OrbitState RungeKuttaStep(OrbitState state, double step, Func<double, OrbitState, OrbitState> rate)
    {
        var first = rate(0, state);
        var second = rate(0.5, state + first * (step / 2));
        var third = rate(0.5, state + second * (step / 2));
        return state + (first + (second + third) * 2 + rate(1, state + third * step)) * (step / 6);
    }

    /// <summary>The celestial states at start, start + step and so on; the first is the given one.</summary>
    public OrbitState[] Fly(OrbitState initial, double start, double step, int count)
    {
        OrbitState[] states = new OrbitState[count];
        OrbitState[] rates = new OrbitState[count];
        states[0] = initial;
        rates[0] = Rate(momentAt(start), initial);
        for (int i = 1; i < count; i++)
        {
            var moment = momentAt(start + i * step);
            if (i < Order)
            {
                states[i] = Start(states[i - 1], start + (i - 1) * step, step / StartingSubsteps);
            }
            else
            {
                rates[i] = Rate(moment, states[i - 1] + Mean(rates.AsSpan(i - Order, Order), Predictor) * step);
                states[i] = states[i - 1] + Mean(rates.AsSpan(i - Order + 1, Order), Corrector) * step;
            }

            rates[i] = Rate(moment, states[i]);
        }

        return states;
    }

    /// <summary>Summed about the last rate, so that the rounding of the weights does not act as a force.</summary>
    private static OrbitState Mean(ReadOnlySpan<OrbitState> rates, double[] weights)
    {
        OrbitState sum = default;
        for (int j = 0; j < rates.Length - 1; j++)
        {
            sum += (rates[j] - rates[^1]) * weights[j];
        }

        return sum + rates[^1];
    }

    private OrbitState Start(OrbitState state, double from, double substep)
    {
        for (int k = 0; k < StartingSubsteps; k++)
        {
            double time = from + k * substep;
            state = RungeKuttaStep(state, substep, (share, at) => Rate(momentAt(time + share * substep), at));
        }

        return state;
    }

    private OrbitState Rate(Moment moment, OrbitState state) => new(state.Velocity, force.Acceleration(moment, state));
}
