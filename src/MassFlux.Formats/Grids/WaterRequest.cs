namespace MassFlux.Formats.Grids;

/// <summary>Which water to take from grids.</summary>
/// <param name="Names">The variables that the user has named; none to let the files decide.</param>
/// <param name="IsSubtracted">Whether only the stores above the groundwater are wanted, and not the whole storage.</param>
internal sealed record WaterRequest(IReadOnlyList<string> Names, bool IsSubtracted = false)
{
    /// <summary>The remedy of naming the variables, to go on a sentence.</summary>
    public Message Naming => IsSubtracted ? "name what to subtract, as in FILE:NAME,NAME" : (Message)$"name {Setting.Variable}";
}
