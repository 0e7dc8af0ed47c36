namespace BridgeReliability.Host.Work.Assessments;

internal sealed class AssessmentRuns(BridgeDb db, IBackgroundJobClient jobs, TimeProvider time, ILogger log)
{
    /// <summary>The caller saves the assessment, and then dispatches it.</summary>
    public Assessment Add(JsonNode request, AssessmentTrigger trigger, string? scheduleId = null) => db.Add(new Assessment
    {
        Name = (string?)request["name"],
        Request = request.ToJsonString(),
        Trigger = trigger,
        ScheduleId = scheduleId,
        CreatedAt = time.GetUtcNow(),
    }).Entity;

    /// <summary>If the database fails here, or the process dies first, <see cref="FollowAsync"/> does it.</summary>
    public async Task DispatchAsync(string id)
    {
        try
        {
            var jobId = long.Parse(jobs.Enqueue<AssessmentJob>(job => job.RunAsync(id, default)));
            await db.Database.ExecuteSqlAsync($"UPDATE assessments SET job_id = {jobId} WHERE id = {id}");
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            log.Warning("Assessment {AssessmentId} will be dispatched when the database is back", id);
        }
    }

    /// <summary>Brings each unfinished assessment up to date and returns it. One that has lost its job gets another.</summary>
    public async Task<List<Assessment>> FollowAsync()
    {
        var counted = new List<Assessment>();
        foreach (var id in await db.Assessments.Where(row => row.EndedAt == null).Select(row => row.Id).ToListAsync())
        {
            await using (await db.Database.BeginTransactionAsync())
            {
                if (await LockUnfinishedAsync(id) is { StartedAt: not null } assessment)
                {
                    await CommitCountsAsync(assessment, cancelled: false);
                    counted.Add(assessment);
                }
            }

            var jobless = await db.Database.ExecuteSqlAsync($"""
                UPDATE assessments SET touched_at = now()
                WHERE id = {id} AND ended_at IS NULL AND (started_at IS NULL OR expanded < total)
                    AND touched_at < now() - interval '3 seconds' AND NOT EXISTS (SELECT FROM hangfire.jobqueue WHERE jobid = job_id)
                """);
            if (jobless > 0)
            {
                await DispatchAsync(id);
            }
        }

        return counted;
    }

    /// <summary>
    /// What has succeeded stands. The rest may be thousands of analyses, so they end together, with no event of their own.
    /// </summary>
    public async Task CancelAsync(string id)
    {
        await using var change = await db.LockBridgesAsync();
        if (await LockUnfinishedAsync(id) is { } assessment)
        {
            await db.Database.ExecuteSqlAsync($"""
                UPDATE analyses SET status = 'Cancelled', ended_at = {time.GetUtcNow()}, queue = ''
                WHERE assessment_id = {id} AND status IN ('Queued', 'Running');
                UPDATE assessment_items SET status = 'Cancelled' WHERE assessment_id = {id} AND status = 'Queued'
                """);
            await CommitCountsAsync(assessment, cancelled: true);
        }
    }

    /// <summary>Forgets all that the context tracked, and locks an assessment. Null if it has ended or is gone.</summary>
    public async Task<Assessment?> LockUnfinishedAsync(string id)
    {
        db.ChangeTracker.Clear();
        var found = db.Assessments.FromSql($"SELECT * FROM assessments WHERE id = {id} AND ended_at IS NULL FOR NO KEY UPDATE");
        return (await found.ToListAsync()).SingleOrDefault();
    }

    private async Task CommitCountsAsync(Assessment assessment, bool cancelled)
    {
        var groups = await db.AssessmentItems.Where(item => item.AssessmentId == assessment.Id)
            .GroupBy(item => item.Status)
            .Select(group => new { Status = group.Key, All = group.Count(), Reused = group.Count(item => item.Reused) })
            .ToListAsync();
        int Count(AnalysisStatus status) => groups.Find(group => group.Status == status)?.All ?? 0;
        assessment.Succeeded = Count(AnalysisStatus.Succeeded);
        assessment.Reused = groups.Sum(group => group.Reused);
        assessment.Failed = Count(AnalysisStatus.Failed);
        assessment.Cancelled = Count(AnalysisStatus.Cancelled);
        if (Count(AnalysisStatus.Queued) == 0)
        {
            var now = time.GetUtcNow();
            assessment.EndedAt = now;
            assessment.Status = cancelled ? AnalysisStatus.Cancelled
                : assessment.Succeeded > 0 ? AnalysisStatus.Succeeded
                : assessment is { Failed: > 0 } or { Total: 0 } ? AnalysisStatus.Failed
                : AnalysisStatus.Cancelled;
            var fallen = db.History.AsNoTracking().Where(entry => entry.FellBelow && entry.AssessmentId == assessment.Id);
            await db.AnnounceBelowTargetAsync(await fallen.ToListAsync(), now);
            await db.AnnounceAsync(WebhookEvents.AssessmentEnded, new AssessmentView(assessment), now);
        }

        await db.CommitAsync();
    }
}
