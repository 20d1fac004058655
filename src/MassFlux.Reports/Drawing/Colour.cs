namespace MassFlux.Reports.Drawing;

/// <summary>In sRGB. The opacity runs from 0 to 1.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue, float Opacity = 1)
{
    public static readonly Colour White = Of(0xffffff), Ink = Of(0x1c2128), Grey = Of(0x59636e), Faint = Of(0xe4e7eb);

    /// <summary>The colours of Okabe and Ito (2008), which stay apart for colour-blind readers; without their pale yellow.</summary>
    private static readonly Colour[] Distinct =
        [Of(0x0072b2), Of(0xd55e00), Of(0x009e73), Of(0x000000), Of(0xcc79a7), Of(0xe69f00), Of(0x56b4e9)];

    public string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public static Colour OfLine(int number) => Distinct[number % Distinct.Length];

    /// <summary>The colour that lies a share of the way to another.</summary>
    public Colour Towards(Colour other, double share)
    {
        byte Mix(byte from, byte to) => (byte)(from + (to - from) * share + 0.5);
        return new(Mix(Red, other.Red), Mix(Green, other.Green), Mix(Blue, other.Blue));
    }
}
