using MassFlux.Formats;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class SealTests : TemporaryFolder
{
    [Fact]
    public void Result_AsWrittenIsSealed_AndAnyChangedByteBreaksTheSeal()
    {
        ResultFiles.Write(KnownWater.On(Grid.Global(30), KnownWater.Months(3), (k, _, north) => k * north), PathOf("a.nc"));
        Assert.True(Seal.IsUnbroken(new(PathOf("a.nc"))));

        byte[] whole = File.ReadAllBytes(PathOf("a.nc"));
        Assert.All([5, Seal.PlaceIn(whole), whole.Length / 2, whole.Length - 1], place =>
        {
            byte[] changed = [.. whole];
            changed[place] ^= 1;
            Assert.False(Seal.IsUnbroken(new(Save("b.nc", changed))));
        });
    }
}
