namespace BridgeReliability.Host.Work.Standings;

internal static class StoredStandings
{
    public static readonly string[] Types =
    [
        .. AnalysisTypes.All
            .Where(type => type.Request.IsAssignableTo(typeof(DetailRequest)) && type.Result.IsAssignableTo(typeof(ReliabilityResult)))
            .Select(type => type.Name),
    ];

    /// <summary>The other types that judge a detail, though only in its bridge's report.</summary>
    public static readonly string[] CheckTypes = ["fatigue-damage", "code-check"];

    public const string LatestSources = """
        SELECT 'dataset ' || id || ' ' || fingerprint FROM datasets JOIN dataset_revisions ON dataset_key = key AND number = revision
        UNION ALL
        SELECT 'growth ' || id || ' ' || coalesce(left(encode(sha256(convert_to(growth, 'UTF8')), 'hex'), 32), '') FROM datasets
        UNION ALL
        SELECT 'series ' || id || ' '
            || whole_fingerprint FROM series JOIN series_revisions ON series_key = key AND number = revision
        """;

    /// <param name="withSources">False if no basis that is to be judged has a source, which saves a query.</param>
    public static async Task<PresentState> PresentAsync(this BridgeDb db, DateTimeOffset now, bool withSources) => new(
        now.Year, AcceptedAnalysis.EngineVersion, withSources ? await db.Database.SqlQueryRaw<string>(LatestSources).ToHashSetAsync() : []);

    /// <summary>
    /// Why a result no longer answers for its details, and whether one of them is cracked now. Newer traffic does not count against
    /// it: a result names the revision that it read, and a station may add one every hour.
    /// </summary>
    public static async Task<ResultStaleness> StalenessAsync(this BridgeDb db, string analysisId)
    {
        var analysis = await db.Analyses.Where(row => row.Id == analysisId)
            .Select(row => new { row.StandingBasis, row.EngineVersion, row.DetailDeleted, row.CreatedAt })
            .SingleOrDefaultAsync() ?? throw ProblemException.NotFound("analysis", analysisId);
        var then = analysis.DetailDeleted ? [] : analysis.StandingBasis?.Details ?? [];
        var now = then.Count == 0 ? [] : await db.VersionsAsync([.. then.Select(detail => (detail.BridgeId, detail.DetailId))]);
        var present = await db.PresentAsync(DateTimeOffset.UtcNow, withSources: false);
        var causes = present.StaleCauses(new(then, Sources: []), now, analysis.EngineVersion);
        return new(
            analysis.DetailDeleted ? [.. causes, StaleCause.Deleted] : [.. causes], now.Exists(one => one.Cracked), analysis.CreatedAt);
    }

    /// <summary>Null unless the analysis is one that gives its detail a standing.</summary>
    public static StandingBasis? BasisOfStanding(Analysis analysis) =>
        analysis is { StandingBasis.OfStoredDetail: true, DetailDeleted: false } && Types.Contains(analysis.Type)
            ? analysis.StandingBasis : null;

    /// <summary>What an analysis that has ended does to its detail's standing; null if it does nothing.</summary>
    /// <param name="analysisId">That of the analysis, or of an earlier one whose result it reuses.</param>
    /// <param name="result">Null if it failed.</param>
    public static StandingChange? ChangeBy(Analysis analysis, string analysisId, string? result, DateTimeOffset now)
    {
        if (BasisOfStanding(analysis) is not { Details: [var detail] } basis)
        {
            return null;
        }

        var attempt = new HistoryEntry(
            detail.BridgeId, detail.DetailId, analysis.Type, now, analysisId, analysis.AssessmentId, analysis.Error);
        return Json.Read<ResultOutline>(result) is not { } outline ? new(attempt, standings => standings.Fail(attempt, analysis.CreatedAt))
            : outline.Figures(ServiceYears.IsCalendar(outline.StartYear)) is { } figures
                ? new(attempt, standings => standings.Succeed(attempt, analysis.CreatedAt, figures, basis, analysis.EngineVersion))
            : null;
    }

    /// <summary>
    /// Applies attempts and adds them to the history, unless their detail is gone. The caller saves the changes, and the details stay
    /// locked until it commits.
    /// </summary>
    public static async Task ApplyAsync(this BridgeDb db, IEnumerable<StandingChange> changes)
    {
        var byDetail = changes.ToLookup(change => (change.Attempt.BridgeId, change.Attempt.DetailId));
        if (byDetail.Count == 0)
        {
            return;
        }

        // Locking in one order keeps two callers from waiting for each other.
        var details = await db.VersionsAsync([.. byDetail.Select(own => own.Key)], "ORDER BY bridge_id, d.id FOR NO KEY UPDATE OF d");
        var bridgeIds = details.ConvertAll(detail => detail.BridgeId);
        var detailIds = details.ConvertAll(detail => detail.DetailId);
        var stored = await db.Standings
            .FromSql($"SELECT * FROM standings WHERE (bridge_id, detail_id) IN (SELECT * FROM unnest({bridgeIds}, {detailIds}))")
            .ToListAsync();
        var margins = details.ConvertAll(detail =>
        {
            var before = stored.FindAll(row => row.BridgeId == detail.BridgeId && row.DetailId == detail.DetailId);
            var standings = new DetailStandings(detail, [.. before]);
            foreach (var change in byDetail[(detail.BridgeId, detail.DetailId)])
            {
                change.Apply(standings);
                db.Add(change.Attempt);
            }

            db.AddRange(standings.All.Except(before));
            db.RemoveRange(before.Except(standings.All));
            return standings.Margin;
        });
        await db.Database.ExecuteSqlAsync($"""
            UPDATE details d SET margin = n.margin FROM unnest({bridgeIds}, {detailIds}, {margins}) n (bridge_id, id, margin)
            WHERE d.bridge_id = n.bridge_id AND d.id = n.id AND d.margin <> n.margin
            """);
    }

    /// <summary>Deletes the standings of one type, and returns how many details were chosen.</summary>
    public static async Task<int> WithdrawAsync(this BridgeDb db, string type, string? bridgeId, string? detailId)
    {
        await using var change = await db.LockBridgesAsync();
        var details = db.Details.Where(row => (bridgeId == null || row.BridgeId == bridgeId) && (detailId == null || row.Id == detailId));

        // An update that changes nothing takes the locks under which standings may change.
        var chosen = await details.ExecuteUpdateAsync(set => set.SetProperty(row => row.Margin, row => row.Margin));
        await db.Standings
            .Where(row => row.Type == type && details.Any(detail => detail.BridgeId == row.BridgeId && detail.Id == row.DetailId))
            .ExecuteDeleteAsync();
        await details.ExecuteUpdateAsync(set => set.SetProperty(detail => detail.Margin, detail =>
            db.Standings.Where(row => row.BridgeId == detail.BridgeId && row.DetailId == detail.Id).Min(row => row.Margin)
            ?? DetailStandings.Unranked));
        await db.CommitAsync();
        return chosen;
    }

    private static Task<List<DetailVersion>> VersionsAsync(this BridgeDb db, (string BridgeId, string Id)[] details, string locking = "")
    {
        var sql = $$"""
            SELECT bridge_id, d.id AS detail_id, fingerprint, opened_year, renewed_year, cracked, screening, structure_fingerprint,
                growth_fingerprint
            FROM details d JOIN bridges b ON b.id = bridge_id WHERE (bridge_id, d.id) IN (SELECT * FROM unnest({0}, {1})) {{locking}}
            """;
        object[] ids = [Array.ConvertAll(details, detail => detail.BridgeId), Array.ConvertAll(details, detail => detail.Id)];
        return db.Database.SqlQueryRaw<DetailVersion>(sql, ids).ToListAsync();
    }
}

internal sealed record StandingChange(HistoryEntry Attempt, Action<DetailStandings> Apply);

internal sealed record ResultStaleness(List<StaleCause> Causes, bool Cracked, DateTimeOffset AskedAt);
