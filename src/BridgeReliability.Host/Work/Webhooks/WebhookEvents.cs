namespace BridgeReliability.Host.Work.Webhooks;

/// <summary>Writes an event's deliveries. Call these in the transaction of the event, so that both happen or neither does.</summary>
internal static class WebhookEvents
{
    public const string AnalysisEnded = "analysis.ended";
    public const string AssessmentEnded = "assessment.ended";
    public const string AssessmentAnalysisEnded = "assessment.analysis_ended";
    public const string BelowTarget = "detail.below_target";
    public const string Cracked = "detail.cracked";

    private const int DetailsPerEvent = 500;

    public static IReadOnlyList<string> Subscribable { get; } =
        [AnalysisEnded, AssessmentEnded, AssessmentAnalysisEnded, BelowTarget, Cracked];

    public static async Task AnnounceEndsAsync(this BridgeDb db, IEnumerable<Analysis> analyses, DateTimeOffset now)
    {
        foreach (var kind in analyses.GroupBy(row => row.AssessmentId is null ? AnalysisEnded : AssessmentAnalysisEnded))
        {
            var events = kind.Select(row =>
                new { row.Id, row.Type, row.Status, row.Error, row.BridgeId, row.DetailId, row.AssessmentId, Screening = Screening(row) });
            await db.AnnounceEachAsync(kind.Key, events, now);
        }
    }

    public static Task AnnounceBelowTargetAsync(this BridgeDb db, IEnumerable<HistoryEntry> entries, DateTimeOffset now) =>
        db.AnnounceDetailsAsync(BelowTarget, entries.OrderBy(entry => entry.Figures?.Margin).Select(entry => new FallenDetail(entry)), now);

    /// <summary>Many details share an event, so that the first assessment of an ageing network is no flood.</summary>
    public static async Task AnnounceDetailsAsync<T>(this BridgeDb db, string type, IEnumerable<T> all, DateTimeOffset now)
    {
        foreach (var details in all.Chunk(DetailsPerEvent))
        {
            await db.AnnounceAsync(type, new { details }, now);
        }
    }

    /// <summary>Returns the number of deliveries.</summary>
    /// <param name="alsoTo">A webhook that gets the event without having subscribed to it.</param>
    public static Task<int> AnnounceAsync(this BridgeDb db, string type, object data, DateTimeOffset now, string alsoTo = "") =>
        db.AnnounceEachAsync(type, [data], now, alsoTo);

    private static Task<int> AnnounceEachAsync(
        this BridgeDb db, string type, IEnumerable<object> events, DateTimeOffset now, string alsoTo = "")
    {
        string[] bodies = [.. events.Select(data => Json.Write(new { type, timestamp = now, data }))];
        return db.Database.ExecuteSqlAsync($"""
            INSERT INTO deliveries (id, webhook_id, event, body, status, created_at, due_at, attempts)
            SELECT 'msg_' || replace(gen_random_uuid()::text, '-', ''), id, {type}, body, 'Pending', {now}, now(), '[]'
            FROM webhooks, unnest({bodies}) body WHERE {type} = ANY (events) OR id = {alsoTo} FOR KEY SHARE OF webhooks
            """);
    }

    /// <summary>True if any detail of an analysis is only a screening, and else absent.</summary>
    private static bool? Screening(Analysis row) => row.StandingBasis?.Details.Any(detail => detail.Screening) is true ? true : null;

    private sealed record FallenDetail : HistoryItem
    {
        public FallenDetail(HistoryEntry entry)
            : base(entry)
        {
            BridgeId = entry.BridgeId;
            DetailId = entry.DetailId;
        }

        public string BridgeId { get; }

        public string DetailId { get; }
    }
}
