using System.Numerics;
using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Tides;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;
using MassFlux.Tests.Support;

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

    /// <summary>
    /// Each wave is ΔC₂ₘ − iΔS₂ₘ = ηₘ Aₘ H k exp(iθ), with η₁ A₁ = 3.1274e-8 i and η₂ A₂ = 3.1274e-8 per metre. The heights H are
    /// Cartwright and Tayler's, and the Love numbers those of the IERS Conventions 2010, table 6.5. A Hann window over two turns of the
    /// Moon's node keeps the other waves out.
    /// </summary>
    [Theory]
    [InlineData(145555, -0.26221, 0.29747, -0.00137)]
    [InlineData(165555, 0.36878, 0.25746, 0.00118)]
    [InlineData(255555, 0.63192, 0.30106, -0.00130)]
    public void SolidEarthTides_GiveEachWaveItsOwnLoveNumber(int doodson, double height, double real, double imaginary)
    {
        const int Count = 3001;
        int m = TidalArguments.Species(doodson);
        var sum = Enumerable.Range(0, Count).Aggregate(Complex.Zero, (sum, k) =>
        {
            double seconds = 2 * 6798.4 * 86400 * k / Count, window = 1 - double.CosPi(2.0 * k / Count);
            var turn = Rotation.AboutZ(EarthOrientation.RotationAngle(seconds));
            var moment = new Moment(seconds, turn * Precession.ToIntermediate(GpsTime.Centuries(seconds), 0, 0));
            var field = SolidEarthTides.FieldAt(moment);
            return sum + new Complex(field[2, m], -field[2, m, true]) * Complex.FromPolarCoordinates(window, -moment.Tides.Phase(doodson));
        });
        var love = sum / Count / (3.1274e-8 * height * (m == 1 ? Complex.ImaginaryOne : 1));
        Assert.InRange((love - new Complex(real, imaginary)).Magnitude, 0, 3e-4);
        Assert.Equal(height, TidePotential.Heights[doodson], 1e-4);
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

    /// <summary>GRACE keeps its x axis on the other satellite and its z axis down, to a fraction of a degree.</summary>
    [Theory]
    [InlineData('A', 'B')]
    [InlineData('B', 'A')]
    public void Attitude_OfARealSatellite_PointsAtTheOtherAndDown(char own, char other)
    {
        static InputFile Sample(string product, char satellite) => new(Outside.Data($"level1b/{product}_2003-09-14_{satellite}_00.dat"));
        var attitudes = Measurements.Attitudes(Sample("SCA1B", own));
        var orientation = EarthOrientationFormat.Read(new(Outside.Data("background/finals.all.iau2000.txt.gz")));
        Vector3D Position(char satellite)
        {
            var orbit = Measurements.Orbit(Sample("GNV1B", satellite)).Positions;
            return orientation.At(attitudes.Seconds[0]).ToEarthFixed.Undo(orbit.Values[Array.IndexOf(orbit.Seconds, attitudes.Seconds[0])]);
        }

        AssertNear((Position(other) - Position(own)).Direction, attitudes.Values[0].ToSatellite.X, 0.01);
        AssertNear(Position(own).Direction * -1, attitudes.Values[0].ToSatellite.Z, 0.03);
    }

    private static void AssertNear(Vector3D expected, Vector3D actual, double share) =>
        Assert.InRange((actual - expected).Length / expected.Length, 0, share);
}
