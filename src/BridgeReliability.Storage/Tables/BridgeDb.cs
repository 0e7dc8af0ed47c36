using Npgsql;

namespace BridgeReliability.Storage.Tables;

/// <summary>The service's database. Tables and columns have the names of these properties in snake case.</summary>
public sealed class BridgeDb(DbContextOptions<BridgeDb> options) : DbContext(options)
{
    public DbSet<Analysis> Analyses => Set<Analysis>();

    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    public DbSet<Assessment> Assessments => Set<Assessment>();

    public DbSet<AssessmentItem> AssessmentItems => Set<AssessmentItem>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<Bridge> Bridges => Set<Bridge>();

    public DbSet<ChangeBatch> ChangeBatches => Set<ChangeBatch>();

    public DbSet<Change> Changes => Set<Change>();

    public DbSet<CycleCounts> CycleCounts => Set<CycleCounts>();

    public DbSet<Dataset> Datasets => Set<Dataset>();

    public DbSet<DatasetRevision> DatasetRevisions => Set<DatasetRevision>();

    public DbSet<StoredUpload> DatasetUploads => Set<StoredUpload>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();

    public DbSet<Detail> Details => Set<Detail>();

    public DbSet<HistoryEntry> History => Set<HistoryEntry>();

    public DbSet<OriginalPart> OriginalParts => Set<OriginalPart>();

    public DbSet<ResultPattern> ResultPatterns => Set<ResultPattern>();

    public DbSet<StoredResult> Results => Set<StoredResult>();

    public DbSet<SampledBlocks> SampledBlocks => Set<SampledBlocks>();

    public DbSet<Schedule> Schedules => Set<Schedule>();

    public DbSet<StoredSeries> Series => Set<StoredSeries>();

    public DbSet<SeriesChunk> SeriesChunks => Set<SeriesChunk>();

    public DbSet<StoredSeriesRevision> SeriesRevisions => Set<StoredSeriesRevision>();

    public DbSet<SeriesUploadLog> SeriesUploadLogs => Set<SeriesUploadLog>();

    public DbSet<SeriesUpload> SeriesUploads => Set<SeriesUpload>();

    public DbSet<Standing> Standings => Set<Standing>();

    public DbSet<StoredChunk> VehicleChunks => Set<StoredChunk>();

    public DbSet<Webhook> Webhooks => Set<Webhook>();

    public DbContextOptions<BridgeDb> Options { get; } = options;

    public IQueryable<Analysis> UnfinishedAnalyses =>
        Analyses.Where(row => row.Status == AnalysisStatus.Queued || row.Status == AnalysisStatus.Running);

    public static DbContextOptions<BridgeDb> OptionsFor(NpgsqlDataSource source) => new DbContextOptionsBuilder<BridgeDb>()
        .UseNpgsql(source)
        .UseSnakeCaseNamingConvention()
        .Options;

    /// <summary>
    /// Begins a transaction that waits for, and then shuts out, every other begun with the same name in any process. Unlike a
    /// row lock, it also guards a row that does not exist yet.
    /// </summary>
    public async Task<IAsyncDisposable> LockAsync(string name, CancellationToken cancellation = default)
    {
        var transaction = await Database.BeginTransactionAsync(cancellation);
        await Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtextextended({name}, 0))", cancellation);
        return transaction;
    }

    /// <summary>One lock serves all bridges and details, so that a bulk import can take it too.</summary>
    public Task<IAsyncDisposable> LockBridgesAsync(CancellationToken cancellation = default) => LockAsync("bridges", cancellation);

    /// <summary>Begins a transaction that shuts out <see cref="LockBridgesAsync"/>, but no other of its own kind.</summary>
    public async Task<IAsyncDisposable> ShareBridgesAsync()
    {
        var transaction = await Database.BeginTransactionAsync();
        await Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock_shared(hashtextextended('bridges', 0))");
        return transaction;
    }

    /// <summary>Locks a dataset or a series, and waits as long as another upload takes.</summary>
    public Task<IAsyncDisposable> LockSourceAsync(string name, CancellationToken cancellation)
    {
        Database.SetCommandTimeout(0);
        return LockAsync(name, cancellation);
    }

    public async Task CommitAsync(CancellationToken cancellation = default)
    {
        await SaveChangesAsync(cancellation);
        await Database.CommitTransactionAsync(cancellation);
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder) => TableLayout.Describe(modelBuilder);
}
