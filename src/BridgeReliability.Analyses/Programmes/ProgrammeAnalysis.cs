using BridgeReliability.Planning;
using BridgeReliability.Planning.Ageing;
using BridgeReliability.Planning.Pricing;

namespace BridgeReliability.Analyses.Programmes;

/// <summary>Forecasts each detail by its own life model, and chooses the work on them all.</summary>
[Analysis("programme", HoldsOthers = true)]
public sealed class ProgrammeAnalysis(ProgrammeRequest request, AnalysisRun run) : IAnalysis<ProgrammeResult>
{
    /// <summary>The share of the progress that is given to counting the cycles and forecasting.</summary>
    private const double ForecastShare = 0.4;

    private readonly IReadOnlyList<ProgrammeDetailInput> inputs = request.Details ?? [];
    private readonly PlanningPeriod period = new(request.FromYear ?? 0, request.UntilYear ?? 0, request.DiscountRate);

    public ProgrammeResult Run()
    {
        var details = Forecast(run.Part(0, ForecastShare));
        var planner = new Planner(period, request.BudgetPerYear ?? double.PositiveInfinity, request.Optimise, request.HoldTargets);
        var programme = planner.Plan(details, run.Part(ForecastShare, 1));
        var result = new ProgrammeResult
        {
            ExpectedCost = programme.Outcome.ExpectedCost,
            LowerBound = programme.LowerBound,
            Risk = programme.Outcome.Risk,
            DoNothingCost = programme.DoNothing.ExpectedCost,
            WorstFirstCost = programme.WorstFirst.ExpectedCost,
            LeastBudgetPerYear = programme.LeastBudget,
            Unmet = [.. inputs.Where((_, i) => programme.Details[i].Plan.YearsBelow > 0).Select(input => input.Id)],
            PlansPriced = programme.PlansPriced,
            Actions = [.. inputs.Zip(programme.Details, Actions).SelectMany(actions => actions).OrderBy(action => action.Year)],
            ByYear = [.. Enumerable.Range(0, period.Count + 1).Select(year => Row(programme, year))],
            Strategies =
            [
                Row(Strategy.Programme, programme.Outcome),
                Row(Strategy.WorstFirst, programme.WorstFirst),
                Row(Strategy.DoNothing, programme.DoNothing),
            ],
            ByBudget = [.. programme.ByBudget.Select(point => Row(point.Budget, point.Outcome))],
            Details = [.. inputs.Select((input, i) => Row(input, details[i], programme.Details[i]))],
        };
        Warn(result, programme);
        return result with { Changes = request.Previous?.Compare(result, period.FromYear) };
    }

    private static StrategyOutcome Row(Strategy strategy, Outcome outcome) =>
        new(strategy, outcome.ExpectedCost, outcome.Risk, outcome.YearsBelow, outcome.DetailsBelow);

    private static BudgetOutcome Row(double budget, Outcome outcome) =>
        new(budget, outcome.ExpectedCost, outcome.Risk, outcome.YearsBelow, outcome.DetailsBelow);

    /// <summary>Thousands of details may have the same warning, so each kind is told once, in the words of the first that has it.</summary>
    private List<PlannedDetail> Forecast(Computation computation)
    {
        RecordChecks.Warn([request.Detection], run);
        var forecasts = new DetailForecasts(request, period);
        var details = new List<PlannedDetail>();
        var warnings = new List<(string Id, ResultWarning Warning)>();
        foreach (var (detail, own) in computation.InOrder(inputs.Count, index => forecasts.Of(inputs[(int)index], run.Alone())))
        {
            warnings.AddRange(own.DistinctBy(warning => warning.Code).Select(warning => (inputs[details.Count].Id, warning)));
            details.Add(detail);
            computation.Report((double)details.Count / inputs.Count);
        }

        // A known crack puts no doubt on a programme, which deals with it.
        foreach (var alike in warnings.GroupBy(one => one.Warning.Code).Where(alike => alike.Key != Warning.KindOf<DetailCracked>().Code))
        {
            var others = alike.Skip(1).Select(one => one.Id).ToList();
            var (id, first) = alike.First();
            run.Warn(first with { Message = $"'{id}': {first.Message}{(others.Count > 0 ? $" Likewise {SomeIds.Of(others)}." : "")}" });
        }

        return details;
    }

    private IEnumerable<ProgrammeAction> Actions(ProgrammeDetailInput input, DetailProgramme planned) =>
        from action in planned.Actions
        let screening = input.Detail.Screening is not null
        select new ProgrammeAction(
            input.Id, period.FromYear + action.Year, action.Work, action.Reason, action.Spend, action.RiskRemoved, action.CostOfWaiting,
            screening, ActionWording.Why(action, screening, request.HoldTargets), input.Bridge ?? input.Request.BridgeId);

    private ProgrammeYear Row(Programme programme, int year) => new(
        period.FromYear + year,
        programme.Spend.ElementAtOrDefault(year),
        year == 0 ? 0 : programme.Details.Sum(detail => detail.Failures[year - 1]),
        programme.Details.Count(detail => detail.Plan.BelowTarget.Has(Math.Min(year, period.Count - 1))),
        programme.Details.Count(detail => detail.Plan.Plan.Inspections.Has(year)),
        programme.Details.Count(detail => detail.Plan.Plan.Repairs.Has(year)));

    private ProgrammeDetail Row(ProgrammeDetailInput input, PlannedDetail detail, DetailProgramme planned) => new(
        input.Id,
        planned.Plan.ExpectedCost,
        planned.DoNothing.ExpectedCost,
        Math.Min(planned.Failures.Sum(), 1),
        planned.Plan.YearsBelow,
        detail.Cracked,
        Screening: input.Detail.Screening is not null,
        Unattainable: !planned.CanHoldTarget,
        planned.Plan.YearsBelow > 0 ? period.FromYear + planned.Plan.BelowTarget.First : null,
        input.Bridge ?? input.Request.BridgeId,
        input.Detail.Name);

    private void Warn(ProgrammeResult result, Programme programme)
    {
        List<string> waiting =
            [.. result.Details.Where((one, i) => one.Cracked && !programme.Details[i].Plan.Years.Has(0)).Select(one => one.Id)];
        List<string> screenings = [.. result.Actions.Where(action => action.Screening).Select(action => action.Detail).Distinct()];
        run.WarnIf(waiting.Count > 0, new CrackWaits(waiting));
        run.WarnIf(screenings.Count > 0, new ScreeningPlanned(screenings));
        run.WarnIf(
            programme.OvercommittedYears.Count > 0,
            new CommittedOverBudget(programme.OvercommittedYears.Select(year => period.FromYear + year)));
    }
}
