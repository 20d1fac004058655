using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Tests.Orbits;

public class ForceTests
{
    private const double Noon = 86400 * 2000;

    private static readonly OrbitState State = Flights.Start(0.7);

    [Fact]
    public void ThirdBodies_StretchAlongTheLineToTheBody()
    {
        var moment = Moment.OfEvenSpin(Noon);
        var (gm, sun) = moment.Sky.Sun;

        var expected = (sun.Direction * (3 * sun.Direction.Dot(State.Position)) - State.Position) * (gm / Math.Pow(sun.Length, 3));

        AssertNear(expected, ThirdBodies.Sun.Acceleration(moment, State), 2e-4);
    }

    /// <summary>Against one Love number and no lag; the resonance of the core changes the diurnal part by a tenth.</summary>
    [Fact]
    public void SolidEarthTides_AreLovesResponseLessThePermanentTide()
    {
        var moment = Moment.OfEvenSpin(Noon + 700);
        var (up, r) = (State.Position.Direction, State.Position.Length);
        var expected = new[] { moment.Sky.Sun, moment.Sky.Moon }.Aggregate(default(Vector3D), (sum, body) =>
        {
            double cosine = up.Dot(body.Position.Direction);
            double size = 0.3 * body.GM * Math.Pow(Planet.Radius, 5) / Math.Pow(body.Position.Length, 3);
            return sum + (up * (3 - 15 * cosine * cosine) + body.Position.Direction * (6 * cosine)) * (size / 2 / Math.Pow(r, 4));
        });
        var permanent = new StaticField(new(2) { [2, 0] = -4.2e-9 }).Acceleration(moment, State);

        AssertNear(expected, new SolidEarthTides(Moment.OfEvenSpin).Acceleration(moment, State) + permanent, 0.1);
    }

    /// <summary>The centrifugal potential changes by −Ω² z (m₁ x + m₂ y), and the Earth answers with k₂ = 0.3077 of it.</summary>
    [Fact]
    public void PoleTide_IsLovesResponseToTheShiftedSpin()
    {
        const double Arcsecond = Math.PI / 648_000, M1 = 0.2 * Arcsecond, M2 = -0.1 * Arcsecond;
        var moment = new Moment(0, Rotation.AboutZ(0), pole: (0.055 * Arcsecond + M1, 0.3205 * Arcsecond - M2));
        static double Potential(Vector3D at) =>
            -0.3077 * Math.Pow(Planet.RotationRate, 2) * Math.Pow(Planet.Radius / at.Length, 5) * at.Z * (M1 * at.X + M2 * at.Y);
        double Slope(int axis) =>
            (Potential(State.Position + SpaceVectors.Axis(axis)) - Potential(State.Position - SpaceVectors.Axis(axis))) / 2;

        AssertNear(new(Slope(0), Slope(1), Slope(2)), PoleTide.Solid.Acceleration(moment, State), 0.02);
    }

    [Fact]
    public void Relativity_OnACircle_PushesOutward()
    {
        double r = State.Position.Length;
        var circular = State with { Velocity = State.Velocity.Direction * Math.Sqrt(Planet.GM / r) };

        var expected = State.Position.Direction * (3 * Math.Pow(Planet.GM / 299_792_458, 2) / (r * r * r));

        AssertNear(expected, new Relativity().Acceleration(Moment.OfEvenSpin(0), circular), 0.03);
    }

    /// <summary>The lesser waves beside K1 and O1 make them swell and shrink with the Moon's node, by Schureman's factors.</summary>
    [Theory]
    [InlineData(165555, 0.369, 2006.47, 1.113)]
    [InlineData(165555, 0.369, 2015.77, 0.882)]
    [InlineData(145555, -0.262, 2006.47, 1.183)]
    [InlineData(145555, -0.262, 2015.77, 0.806)]
    public void OceanTideModel_InfersTheNodalTides(int doodson, double height, double year, double factor)
    {
        TideWave Wave(int number, double size) => new(number, "", new(2) { [2, 1] = size }, new(2));
        var model = new OceanTideModel("test", [Wave(135655, -0.050), Wave(145555, -0.262), Wave(165555, 0.369)]);

        var projections = Enumerable.Range(-1000, 2000).Select(k =>
        {
            double seconds = (year - 2000 + k / 2000.0) * 365.25 * 86400;
            var tides = new TidalArguments(GpsTime.Centuries(seconds), seconds);
            return 2 * model.At(tides)[2, 1] * Math.Cos(tides.Phase(doodson));
        });

        Assert.Equal(factor, projections.Average() / height, 0.015);
    }

    [Fact]
    public void OceanTides_BetweenTheirNodes_FollowTheModel()
    {
        var model = new OceanTideModel("test", [new(255555, "M2", Flights.RandomField(9, 1e-9, 1), Flights.RandomField(9, 1e-9, 2))]);
        var moment = Moment.OfEvenSpin(Noon + 555);

        var expected = new StaticField(model.At(moment.Tides)).Acceleration(moment, State);

        AssertNear(expected, new OceanTides(model, Moment.OfEvenSpin).Acceleration(moment, State), 1e-4);
    }

    [Theory]
    [InlineData(-50, 1)]
    [InlineData(25, 1.5)]
    [InlineData(200, 2)]
    [InlineData(999, 1)]
    public void Dealiasing_IsLinearBetweenUnevenEpochs(double seconds, double share)
    {
        static StokesField Field(double size) => new(2) { [2, 2] = size * 1e-10 };
        var moment = Moment.OfEvenSpin(seconds);

        var actual = new Dealiasing([new(0, Field(1)), new(100, Field(3)), new(300, Field(1))]).Acceleration(moment, State);

        AssertNear(new StaticField(Field(share)).Acceleration(moment, State), actual, 1e-12);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(3.1)]
    [InlineData(-2.0)]
    public void Attitude_IsTheHalfAngleAboutTheAxis(double angle)
    {
        Rotation[] turns = [Rotation.AboutX(angle), Rotation.AboutY(angle), Rotation.AboutZ(angle)];
        Assert.All(turns, (turn, axis) =>
        {
            var (sin, cos) = Math.SinCos(angle / 2);
            var halfway = new Attitude(1, default).Toward(new(-cos, SpaceVectors.Axis(axis) * -sin), 0.5).ToSatellite;

            AssertNear(turn * State.Position, halfway * halfway * State.Position, 1e-14);
            AssertNear(turn * State.Position, Attitude.Of(turn).ToSatellite * State.Position, 1e-14);
        });
    }

    private static void AssertNear(Vector3D expected, Vector3D actual, double share) =>
        Assert.InRange((actual - expected).Length / expected.Length, 0, share);
}
