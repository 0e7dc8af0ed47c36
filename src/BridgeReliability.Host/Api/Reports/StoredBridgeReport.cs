using BridgeReliability.Host.Api.Bridges;

namespace BridgeReliability.Host.Api.Reports;

internal sealed class StoredBridgeReport(
    BridgeDb db, string id, DateTimeOffset now, CancellationToken cancellation, UnitSystem system = UnitSystem.Si)
{
    private const int MaxPlots = 12;

    public async Task<string> WriteAsync()
    {
        // All is read from one snapshot, so that no figure is newer than the verdict beside it.
        await using var snapshot = await db.Database.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, cancellation);
        var bridge = await db.RequireBridgeAsync(id);
        var details = await DetailsAsync();
        foreach (var (rank, detail) in details.Take(MaxPlots).Index())
        {
            if (detail.Analyses.FirstOrDefault(analysis => analysis is { Summary: not null, Superseded: false }) is { } first)
            {
                var result = await db.Results.SingleAsync(row => row.AnalysisId == first.Id);
                var plots = new AnalysisReport(result.ReadJson(), first.AskedAt, system: system).Plots;
                details[rank] = detail with { Plot = plots is [var plot, ..] ? plot : null };
            }
        }

        var drawing = bridge.ReadStructure() is { } structure ? BridgeDrawing.Of(structure, details, now, system) : null;
        return BridgeReport.ToHtml(id, bridge.Name, bridge.OpenedYear, details, now, drawing);
    }

    /// <summary>The report's drawing alone.</summary>
    public async Task<Plot> DrawAsync(double? sectionAtM)
    {
        await using var snapshot = await db.Database.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, cancellation);
        var structure = (await db.RequireBridgeAsync(id)).ReadStructure()
            ?? throw new ProblemException(HttpStatusCode.NotFound, $"Bridge '{id}' has no structure to draw.");
        return BridgeDrawing.Of(structure, await DetailsAsync(), now, system, sectionAtM);
    }

    private async Task<DetailDigest[]> DetailsAsync()
    {
        var items = await InventoryRow.ReadAsync(db, InventoryRow.All(db, now).Where(row => row.BridgeId == id), now, cancellation);
        var analyses = await DigestsAsync([.. items.Select(item => item.Standings)]);
        var places = await db.Details.AsNoTracking().Where(row => row.BridgeId == id && row.Bridge.Structure != null)
            .ToDictionaryAsync(row => row.Id, row => BridgeStructures.PlaceIn(Json.Parse(row.Definition)), cancellation);
        var details = items.Select(item => Digest(item, analyses[item.DetailId]) with { Place = places.GetValueOrDefault(item.DetailId) });
        return [.. BridgeReport.WorstFirst(details, now)];
    }

    private static DetailDigest Digest(InventoryItem item, IEnumerable<AnalysisDigest> analyses) => new(
        item.DetailId,
        item.DetailName,
        item is { Year: { } year, Beta: { } beta, TargetBeta: { } target }
            ? new DetailReliability(year, item.Dated is true, beta, item.UpperBound is true, target, item.EndOfLifeYear)
            {
                Annual = item.Basis == TargetBasis.Annual,
                Deleted = item.AnalysisId is null,
            }
            : null,
        item.Error,
        item.StaleBecause?.InWords(),
        [.. analyses.OrderByDescending(analysis => analysis.Id == item.AnalysisId)])
    {
        Cracked = item.Cracked,
        NextAction = item.NextAction,
        Screening = item.Screening,
    };

    private async Task<ILookup<string?, AnalysisDigest>> DigestsAsync(List<DetailStandings> standings)
    {
        var present = await db.PresentAsync(now, withSources: true);
        var details = standings.ConvertAll(one => one.Detail);
        var behindStandings = standings.SelectMany(one => one.Assessed).Select(standing => standing.AnalysisId).ToList();
        var all = db.Analyses.Where(row => row.BridgeId == id && row.DetailId != null && !row.DetailDeleted);
        var checks = all.Where(row => StoredStandings.CheckTypes.Contains(row.Type));
        var succeeded = Latest(checks.Where(row => row.Status == AnalysisStatus.Succeeded));
        var ended = Latest(checks.Where(row => row.Status == AnalysisStatus.Succeeded || row.Status == AnalysisStatus.Failed));
        var digests = await ReadAsync(
            all.Where(row => behindStandings.Contains(row.Id) || succeeded.Contains(row.Number) || ended.Contains(row.Number)))
            .ToListAsync(cancellation);

        // A check with other inputs must not hide an earlier one that the detail failed.
        foreach (var (detailId, other) in digests.FindAll(one => one.Digest.Superseded))
        {
            var missed = other.Summary?.Outcome == VerdictOutcome.Missed;
            var earlier = checks.Where(
                row => row.DetailId == detailId && row.Type == other.Type && row.Status == AnalysisStatus.Succeeded && row.Id != other.Id);
            await foreach (var one in ReadAsync(earlier))
            {
                if (!one.Digest.Superseded)
                {
                    digests.Add(one);
                    break;
                }

                if (!missed && one.Digest.Summary?.Outcome == VerdictOutcome.Missed)
                {
                    digests.Add(one);
                    missed = true;
                }
            }
        }

        return digests.ToLookup(one => one.DetailId, one => one.Digest);

        static IQueryable<long> Latest(IQueryable<Analysis> rows) =>
            rows.GroupBy(row => new { row.DetailId, row.Type }).Select(group => group.Max(row => row.Number));

        // Results are read one at a time and newest first, since a bridge may have thousands.
        async IAsyncEnumerable<(string? DetailId, AnalysisDigest Digest)> ReadAsync(IQueryable<Analysis> analyses)
        {
            var rows = analyses.AsNoTracking().OrderByDescending(row => row.Number)
                .LeftJoin(db.Results, row => row.Id, result => result.AnalysisId, (row, result) => ValueTuple.Create(row, result));
            await foreach (var (row, result) in rows.AsAsyncEnumerable().WithCancellation(cancellation))
            {
                var report = result is null ? null : new AnalysisReport(result.ReadJson(), row.CreatedAt, system: system);
                var holds = row.StandingBasis is { OfStoredDetail: true } basis
                    && present.StaleCauses(basis, details, row.EngineVersion).Count == 0;
                yield return (row.DetailId, new(row.Id, row.Type, row.CreatedAt, report?.SummaryAt(now), report?.Warnings ?? [], row.Error)
                {
                    Superseded = report is not null && StoredStandings.CheckTypes.Contains(row.Type) && !holds,
                });
            }
        }
    }
}
