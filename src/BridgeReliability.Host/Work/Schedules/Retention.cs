using BridgeReliability.Host.Work.Changes;

namespace BridgeReliability.Host.Work.Schedules;

internal sealed record RetentionSettings
{
    /// <summary>How long a schedule's runs are kept, with their results.</summary>
    [Range(0, 36_500)]
    public double RunDays { get; init; } = 30;

    /// <summary>How long a detail's history keeps every entry from an assessment. After that it keeps each month's last.</summary>
    [Range(0, 36_500)]
    public double HistoryDays { get; init; } = 90;

    [Range(0, 36_500)]
    public double DeliveryDays { get; init; } = 30;

    /// <summary>How long the feed of changes keeps a deletion, and so how long a reader may stay away.</summary>
    [Range(1, 36_500)]
    public double ChangeDays { get; init; } = 90;
}

internal sealed class Retention(BridgeDb db, RetentionSettings settings, TimeProvider time)
{
    private const int BatchSize = 500;

    [JobDisplayName("Retention")]
    public async Task RunAsync(CancellationToken stopping)
    {
        var now = time.GetUtcNow();
        db.Database.SetCommandTimeout(0);
        await DeleteAsync($"""
            DELETE FROM assessments run WHERE ended_at < {now.AddDays(-settings.RunDays)}
                AND EXISTS (SELECT FROM assessments later WHERE later.schedule_id = run.schedule_id AND later.number > run.number)
            """);
        await DeleteAsync($"DELETE FROM deliveries WHERE due_at IS NULL AND created_at < {now.AddDays(-settings.DeliveryDays)}");
        await DeleteAsync($"""
            DELETE FROM history WHERE number IN (
                SELECT number FROM (
                    SELECT number, fell_below, row_number() OVER (
                        PARTITION BY bridge_id, detail_id, type, error IS NULL, date_trunc('month', at, 'UTC')
                        ORDER BY number DESC) AS place
                    FROM history WHERE assessment_id IS NOT NULL AND at < {now.AddDays(-settings.HistoryDays)}) old
                WHERE place > 1 AND NOT fell_below)
            """);

        await db.TrimChangesAsync(now, settings.ChangeDays, stopping);

        // The counts of a record that still grows are saved again every week, so older ones belong to nothing current.
        await DeleteAsync($"DELETE FROM cycle_counts WHERE saved_at < now() - interval '35 days'");

        // Only a process that died leaves these.
        await DeleteAsync($"DELETE FROM sampled_blocks WHERE claimed_at < now() - interval '2 days'");

        var orphans = db.Analyses.Where(row => row.AssessmentId != null && row.EndedAt != null
            && !db.AssessmentItems.Any(item => item.AnalysisId == row.Id) && !db.Standings.Any(standing => standing.AnalysisId == row.Id));
        foreach (var batch in (await orphans.Select(row => row.Id).ToListAsync(stopping)).Chunk(BatchSize))
        {
            // Assessments reuse results under this lock, so one may have been taken up again before it, but none during it.
            await using var change = await db.LockBridgesAsync(stopping);
            await orphans.Where(row => batch.Contains(row.Id)).ExecuteDeleteAsync(stopping);
            await db.CommitAsync(stopping);
        }

        await DeleteAsync($"""
            DELETE FROM result_patterns WHERE id IN (
                SELECT id FROM result_patterns p WHERE NOT EXISTS (SELECT FROM results WHERE pattern_id = p.id) FOR UPDATE SKIP LOCKED)
            """);

        Task DeleteAsync(FormattableString sql) => db.Database.ExecuteSqlAsync(sql, stopping);
    }
}
