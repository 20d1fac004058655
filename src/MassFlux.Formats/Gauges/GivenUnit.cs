using MassFlux.Analysis;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// The unit that a user gives for several columns at once. It is for those that have no known unit. Where all have one, and the same,
/// it can only be meant to correct that.
/// </summary>
internal static class GivenUnit
{
    /// <summary>The unit that each of the columns is read in.</summary>
    /// <exception cref="BadInputException">The given unit could correct any of several.</exception>
    public static Func<ValueColumn, Unit> For(IReadOnlyList<ValueColumn> columns, Unit? given, Action<Message> warn)
    {
        bool Agrees(ValueColumn column) => column.Unit.FactorTo(given) is { } factor && Math.Abs(factor - 1) < 1e-9;
        if (given is null || columns.Count == 0)
        {
            return column => column.Unit;
        }

        if (!columns.All(column => column.Unit.IsKnown()) || columns.Any(Agrees))
        {
            return column => column.Unit.IsKnown() ? column.Unit : UnitNames.With(column.Unit, given);
        }

        string names = string.Join(", ", columns.Select(column => column.Name).Distinct());
        if (columns.DistinctBy(column => column.Unit.Symbol).Count() > 1)
        {
            throw new BadInputException(
                null,
                $"The columns {names} state different units, so it is not clear which is in {given.Symbol}",
                $"Correct the name of that column, and leave out {Setting.Unit}");
        }

        warn($"{names} is read in {given.Symbol} as given, and not in {columns[0].Unit.Symbol} as its name says.");
        return column => UnitNames.With(column.Unit, given);
    }
}
