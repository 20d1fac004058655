using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>
/// One satellite's orbit over an arc, as a linear function of its unknowns. Nothing is flown step by step: gravity is taken along a
/// nearby orbit, summed twice by quadrature, and corrected for the distance from that orbit through the gravity gradient.
/// All is in celestial axes.
/// </summary>
internal sealed class SatelliteArc
{
    private const int Elements = Variations.Elements;

    /// <summary>In metres and metres a second, so wide as to say nothing.</summary>
    private const double StateSigma = 1e4;

    private readonly Moment[] moments;
    private readonly double[] elapsed;
    private readonly RunningIntegral integral;
    private readonly Variations variations;

    /// <summary>What the surface forces add to the orbit, and the whole orbit, with all unknowns zero.</summary>
    private readonly OrbitState[] surfaceResponse;
    private OrbitState[] unadjusted;

    /// <param name="observed">The positions from GPS at the moments.</param>
    public SatelliteArc(Moment[] moments, Vector3D[] observed, IAdjustedForce surface)
    {
        this.moments = moments;
        Observed = observed;
        elapsed = Array.ConvertAll(moments, moment => moment.Seconds - moments[0].Seconds);
        integral = new(elapsed);
        variations = new(elapsed, SampledPath.Thinned(elapsed, observed), moments[0].ToEarthFixed.Z);
        unadjusted = variations.States;
        States = unadjusted;

        var responses = ResponsesTo(surface);
        surfaceResponse = responses[^1];
        Unknowns = [.. Unknown.Several(Elements, StateSigma), .. surface.Unknowns];
        Partials =
        [
            .. Enumerable.Range(0, Elements).Select(element => elapsed.Select((_, i) => variations[i, element]).ToArray()),
            .. responses[..^1],
        ];
    }

    public Vector3D[] Observed { get; }

    /// <summary>The changes of the initial state, and then those of the surface forces.</summary>
    public Unknown[] Unknowns { get; }

    /// <summary>For each unknown, the change of the state at each moment.</summary>
    public OrbitState[][] Partials { get; }

    /// <summary>The orbit as of the last <see cref="Update"/>; at first, a smooth path through the observed positions.</summary>
    public OrbitState[] States { get; private set; }

    /// <summary>The positions along which gravity was last taken.</summary>
    public Vector3D[] Reference { get; private set; } = [];

    /// <summary>Takes gravity anew along the present orbit.</summary>
    public void Integrate(IForce gravity)
    {
        Reference = Array.ConvertAll(States, state => state.Position);
        var free = SumTwice(integral, [.. moments.Zip(States, gravity.Acceleration)]);
        var (position, velocity) = variations.States[0];
        for (int i = 0; i < free.Length; i++)
        {
            free[i] += new OrbitState(position + velocity * elapsed[i], velocity);
        }

        unadjusted = [.. WithGradient(free, Reference).Zip(surfaceResponse, (freeFall, response) => freeFall + response)];
        Update();
    }

    /// <summary>Follows the unknowns' present values.</summary>
    public void Update()
    {
        OrbitState[] states = [.. unadjusted];
        foreach (var (unknown, partials) in Unknowns.Zip(Partials))
        {
            for (int i = 0; i < states.Length; i++)
            {
                states[i] += partials[i] * unknown.Value;
            }
        }

        States = states;
    }

    private static OrbitState[] SumTwice(RunningIntegral integral, Vector3D[] accelerations)
    {
        var velocities = integral.Of(accelerations);
        return [.. integral.Of(velocities).Zip(velocities, (position, velocity) => new OrbitState(position, velocity))];
    }

    /// <summary>Adds to a motion q the solution d of d″ = G d + G (q − origin) that starts at rest.</summary>
    private OrbitState[] WithGradient(OrbitState[] motion, Vector3D[] origin)
    {
        Vector3D[] ofPosition = new Vector3D[motion.Length];
        Vector3D[] ofVelocity = new Vector3D[motion.Length];
        for (int i = 0; i < motion.Length; i++)
        {
            var acceleration = variations.Gradients[i].Times(motion[i].Position - origin[i]);
            double Rate(int element) => variations.InitialByVelocity(i, element).Dot(acceleration);
            ofPosition[i] = new(Rate(0), Rate(1), Rate(2));
            ofVelocity[i] = new(Rate(3), Rate(4), Rate(5));
        }

        ofPosition = integral.Of(ofPosition);
        ofVelocity = integral.Of(ofVelocity);
        OrbitState[] sum = [.. motion];
        for (int i = 0; i < sum.Length; i++)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                sum[i] += variations[i, axis] * ofPosition[i].Component(axis) + variations[i, axis + 3] * ofVelocity[i].Component(axis);
            }
        }

        return sum;
    }

    /// <summary>
    /// The response to each partial of a force, and last to the force itself. They are summed second by second, since a thruster's
    /// pulse may fall between two moments.
    /// </summary>
    private OrbitState[][] ResponsesTo(IAdjustedForce force)
    {
        var fine = new List<(double Elapsed, OrbitState State)> { (0, States[0]) };
        var places = new int[elapsed.Length];
        for (int i = 1; i < elapsed.Length; i++)
        {
            double step = elapsed[i] - elapsed[i - 1];
            double parts = Math.Max(1, Math.Round(step));
            for (int left = (int)parts - 1; left >= 0; left--)
            {
                fine.Add((elapsed[i] - left * step / parts, States[i] - (States[i] - States[i - 1]) * (left / parts)));
            }

            places[i] = fine.Count - 1;
        }

        var terms = new Vector3D[force.Unknowns.Count + 1];
        var accelerations = Array.ConvertAll(terms, _ => new Vector3D[fine.Count]);
        for (int k = 0; k < fine.Count; k++)
        {
            terms[^1] = force.Acceleration(moments[0].Seconds + fine[k].Elapsed, fine[k].State, terms);
            for (int term = 0; term < terms.Length; term++)
            {
                accelerations[term][k] = terms[term];
            }
        }

        var fineIntegral = new RunningIntegral([.. fine.Select(point => point.Elapsed)]);
        var zeros = new Vector3D[elapsed.Length];
        return Array.ConvertAll(accelerations, term =>
        {
            var motion = SumTwice(fineIntegral, term);
            return WithGradient(Array.ConvertAll(places, place => motion[place]), zeros);
        });
    }
}
