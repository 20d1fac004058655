namespace MassFlux.Jobs;

/// <summary>A setting that would have no effect is refused, since whoever gave it expects one.</summary>
internal static class Unused
{
    /// <param name="isFor">What the settings are for, and what the input is instead.</param>
    public static void Refuse(string? place, string isFor, params (Setting Setting, bool IsGiven)[] settings)
    {
        foreach (var (setting, _) in settings.Where(one => one.IsGiven))
        {
            throw new BadInputException(
                place, $"{(place is null ? "One" : "one")} setting applies only to {isFor}", $"Leave out {setting}");
        }
    }
}
