namespace MassFlux.Hydrology.Meteorology;

/// <summary>A quantity that forcing may give, with the range that it has on Earth.</summary>
internal sealed record ForcingVariable(string Name, string Unit, double Least, double Most)
{
    private const double Cloudburst = 0.15;

    public static readonly ForcingVariable Temperature = new("temperature", "°C", -95, 65);
    public static readonly ForcingVariable MinimumTemperature = Temperature with { Name = "minimum temperature" };
    public static readonly ForcingVariable MaximumTemperature = Temperature with { Name = "maximum temperature" };
    public static readonly ForcingVariable DewPoint = Temperature with { Name = "dew point" };
    public static readonly ForcingVariable Precipitation = new("precipitation", "kg/m²/s", 0, Cloudburst);
    public static readonly ForcingVariable Rainfall = Precipitation with { Name = "rainfall" };
    public static readonly ForcingVariable Snowfall = Precipitation with { Name = "snowfall" };

    /// <summary>Dew makes it a little negative.</summary>
    public static readonly ForcingVariable PotentialEvaporation = new("potential evaporation", Precipitation.Unit, -1e-4, 1e-3);

    /// <summary>Radiometers read a little below zero at night.</summary>
    public static readonly ForcingVariable Shortwave = new("shortwave radiation", "W/m²", -20, 1600);

    public static readonly ForcingVariable Longwave = new("longwave radiation", "W/m²", 30, 750);
    public static readonly ForcingVariable SpecificHumidity = new("specific humidity", "kg/kg", -1e-4, 0.06);
    public static readonly ForcingVariable RelativeHumidity = new("relative humidity", "%", 0, 120);
    public static readonly ForcingVariable Wind = new("wind", "m/s", 0, 120);
    public static readonly ForcingVariable EastWind = new("eastward wind", "m/s", -120, 120);
    public static readonly ForcingVariable NorthWind = EastWind with { Name = "northward wind" };
    public static readonly ForcingVariable Pressure = new("pressure", "Pa", 25e3, 115e3);

    public bool IsTemperature => Unit == Temperature.Unit;

    /// <summary>Whether tables give it as an amount of water in each step.</summary>
    public bool IsAmount => Unit == Precipitation.Unit;

    public bool IsPrecipitation => IsAmount && this != PotentialEvaporation;

    /// <summary>Why a value in this unit cannot be right, or null if it can.</summary>
    public (string Cause, string Remedy)? Fault(double value)
    {
        bool Fits(double other) => other >= Least && other <= Most;
        if (Fits(value))
        {
            return null;
        }

        string stated = FormattableString.Invariant($"the {Name} is {value:G5} {Unit}");
        const string Gaps = "and mark gaps as missing, not by a number";
        if (IsTemperature && Fits(value - Physics.ZeroCelsius))
        {
            return ($"{stated}, which looks like kelvin given as Celsius", "State the right unit");
        }

        if (IsTemperature && Fits(value + Physics.ZeroCelsius))
        {
            return ($"{stated}, which looks like Celsius given as kelvin", "State the right unit");
        }

        return IsPrecipitation && value < 0
            ? ($"the {Name} is negative", $"Correct it, {Gaps}")
            : (FormattableString.Invariant($"{stated}, outside {Least} to {Most}"), $"Check its unit, {Gaps}");
    }
}
