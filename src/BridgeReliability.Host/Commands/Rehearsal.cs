using BridgeReliability.Host.Api.Analyses;

namespace BridgeReliability.Host.Commands;

/// <summary>
/// A new process would spend over a second on compiling the code and the queries of its first analysis. Starting leaves the other cores
/// idle, so they do that meanwhile, by an analysis of which nothing is kept.
/// </summary>
internal static class Rehearsal
{
    private const string Request = """
        {"type": "fatigue-reliability", "detail": {
          "curve": {"type": "en1993", "category": 71},
          "influenceLines": [{"lane": 1, "line": {"type": "beam", "spansM": [20], "sectionM": 10, "sectionModulusM3": 0.04}}],
          "loading": {"type": "vehicle-mix", "model": "flm4-long", "vehiclesPerYear": 500000}}}
        """;

    /// <summary>The part that needs no database. It gives the result.</summary>
    public static Task<string> ComputeAsync() => LongWork.RunAsync(() =>
    {
        var data = new NoStoredData();
        var accepted = Json.Write(AcceptedAnalysis.Accept(Json.Parse(Request), data, DateTimeOffset.UtcNow));
        var result = Json.Read<AcceptedAnalysis>(accepted).Run(data, new Computation(threads: 1));
        return StoredResult.Of("", result, pattern: null).ReadJson();
    });

    public static async Task StoreAsync(IServiceProvider services, Task<string> result)
    {
        await using var scope = services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<BridgeDb>();
        var data = scope.ServiceProvider.GetRequiredService<StoredData>();
        var analysis = AnalysisIntake.Accept(Json.Parse(Request), data, DateTimeOffset.UtcNow, Queues.Quick);

        // This transaction is never committed.
        await using (await db.Database.BeginTransactionAsync())
        {
            db.AddRange(analysis, StoredResult.Of(analysis.Id, await result, pattern: null));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
            await AnalysisEndpoints.GetAsync(analysis.Id, db);
            await db.RequireResultAsync(analysis.Id);
            await db.StalenessAsync(analysis.Id);
        }

        await scope.ServiceProvider.GetRequiredService<AnalysisQueue>().CancelAsync(analysis.Id);
    }
}
