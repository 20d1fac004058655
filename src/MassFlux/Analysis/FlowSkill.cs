using MassFlux.Earth;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;

namespace MassFlux.Analysis;

/// <summary>Nash-Sutcliffe efficiencies of monthly flow. A model has skill only where it beats the gauge's own climatology.</summary>
internal sealed record FlowSkill(int Months, double? Model, double? Climatology)
{
    /// <param name="scored">The months to score. Those that the run lacks are passed over.</param>
    /// <param name="known">Those that the climatology is taken from.</param>
    public static FlowSkill? Of(LandRecord run, RiverGauge scored, RiverGauge known)
    {
        var months = scored.Within(run.Period).Months;
        if (months.Count < Comparison.FewestSpans)
        {
            return null;
        }

        double Flow(Epoch month) => Enumerable.Range((month.Start - run.Period.Start).Days, (int)month.Days)
            .Average(day => run.Discharge(scored.Basin, day).Mean);
        var usual = known.Months.ToLookup(item => item.Month.Start.Month, item => item.Flow);
        double[] observed = [.. months.Select(item => item.Flow)];
        return new(
            months.Count,
            Skill.NashSutcliffe([.. months.Select(item => Flow(item.Month))], observed),
            months.All(item => usual.Contains(item.Month.Start.Month))
                ? Skill.NashSutcliffe([.. months.Select(item => usual[item.Month.Start.Month].Average())], observed)
                : null);
    }
}
