using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace BridgeReliability.Storage.Tables;

internal static class TableLayout
{
    public static void Describe(ModelBuilder model)
    {
        Bridges(model);
        Sources(model);
        Series(model);
        Originals(model);
        Analyses(model);
        Assessments(model);
        Webhooks(model);
        Changes(model);
        model.Entity<CycleCounts>().IsUnlogged().HasKey(row => row.Key);
        model.Entity<SampledBlocks>().IsUnlogged().HasKey(row => new { row.Key, row.FirstBlock });
        model.Entity<ApiKey>().HasKey(row => row.Name);
        model.Entity<ApiKey>().Property(row => row.Role).HasConversion<string>();
    }

    private static PropertyBuilder<T> AsJson<T>(this PropertyBuilder<T> column) =>
        column.HasConversion(value => Json.Write(value), json => Json.Read<T>(json)!);

    private static void Bridges(ModelBuilder model)
    {
        model.Entity<Bridge>().Property(row => row.Register).AsJson();

        var details = model.Entity<Detail>();
        details.HasKey(row => new { row.BridgeId, row.Id });
        details.Property(row => row.Definition).HasColumnType("json");
        details.Property(row => row.Rank)
            .HasComputedColumnSql("CASE WHEN NOT cracked THEN margin WHEN margin = 1000 THEN -2000 ELSE margin - 1000 END", stored: true);
        details.HasIndex(row => new { row.Rank, row.BridgeId, row.Id });

        var standings = model.Entity<Standing>();
        standings.HasKey(row => new { row.BridgeId, row.DetailId, row.Type });
        standings.Property(row => row.Figures).AsJson();
        standings.HasOne<Detail>().WithMany().HasForeignKey(row => new { row.BridgeId, row.DetailId });
        standings.HasOne<Analysis>().WithMany().OnDelete(DeleteBehavior.SetNull);

        var history = model.Entity<HistoryEntry>();
        history.HasKey(row => row.Number);
        history.Property(row => row.Figures).AsJson();
        history.HasOne<Detail>().WithMany().HasForeignKey(row => new { row.BridgeId, row.DetailId });
        history.HasOne<Analysis>().WithMany().OnDelete(DeleteBehavior.SetNull);
        history.HasIndex(row => new { row.BridgeId, row.DetailId, row.Number });
        history.HasIndex(row => row.AssessmentId).HasFilter("fell_below");
    }

    private static void Sources(ModelBuilder model)
    {
        var datasets = model.Entity<Dataset>();
        datasets.HasKey(row => row.Key);
        datasets.HasIndex(row => row.Id).IsUnique();
        datasets.Property(row => row.Cleaning).HasColumnType("json");
        datasets.Property(row => row.Mapping).HasColumnType("json");
        datasets.HasMany<DatasetRevision>().WithOne();
        datasets.HasMany<StoredChunk>().WithOne();
        datasets.HasMany<StoredUpload>().WithOne();
        model.Entity<DatasetRevision>().HasKey(row => new { row.DatasetKey, row.Number });
        model.Entity<DatasetRevision>().Property(row => row.Cleaning).HasColumnType("json");
        model.Entity<StoredChunk>().HasIndex(row => new { row.DatasetKey, row.Day });
        model.Entity<StoredChunk>().ComplexProperty(row => row.Summary);
        model.Entity<StoredUpload>().HasKey(row => new { row.DatasetKey, row.Number });
        model.Entity<StoredUpload>().Property(row => row.Report)
            .HasConversion(report => PackedReport.Pack(report), stored => PackedReport.Unpack(stored));
    }

    private static void Series(ModelBuilder model)
    {
        var series = model.Entity<StoredSeries>();
        series.HasKey(row => row.Key);
        series.HasIndex(row => row.Id).IsUnique();
        series.HasMany<StoredSeriesRevision>().WithOne().HasForeignKey(row => row.SeriesKey);
        series.HasMany<SeriesUpload>().WithOne().HasForeignKey(row => row.SeriesKey);
        series.HasMany<SeriesUploadLog>().WithOne().HasForeignKey(row => row.SeriesKey);
        series.HasMany<SeriesChunk>().WithOne().HasForeignKey(row => row.SeriesKey);

        var revisions = model.Entity<StoredSeriesRevision>();
        revisions.HasKey(row => new { row.SeriesKey, row.Number });
        revisions.ComplexProperty(row => row.Whole);
        revisions.Property(row => row.BadPeriods).AsJson();

        var uploads = model.Entity<SeriesUpload>();
        uploads.HasKey(row => new { row.SeriesKey, row.Number });
        uploads.ComplexProperty(row => row.Profile);
        uploads.Property(row => row.Duplicates).AsJson();
        model.Entity<SeriesUploadLog>().HasKey(row => new { row.SeriesKey, row.Number });
        model.Entity<SeriesUploadLog>().HasIndex(row => row.Sha256);

        var chunks = model.Entity<SeriesChunk>();
        chunks.HasIndex(row => new { row.SeriesKey, row.Upload });
        chunks.ComplexProperty(row => row.Totals);
        chunks.Property(row => row.WildValues).AsJson();
    }

    private static void Originals(ModelBuilder model)
    {
        var parts = model.Entity<OriginalPart>();
        parts.HasOne<Dataset>().WithMany().HasForeignKey(row => row.DatasetKey).OnDelete(DeleteBehavior.Cascade);
        parts.HasOne<StoredSeries>().WithMany().HasForeignKey(row => row.SeriesKey).OnDelete(DeleteBehavior.Cascade);
        parts.HasIndex(row => new { row.DatasetKey, row.Hash }).HasFilter("dataset_key IS NOT NULL");
        parts.HasIndex(row => new { row.SeriesKey, row.Hash }).HasFilter("series_key IS NOT NULL");
    }

    private static void Analyses(ModelBuilder model)
    {
        var analyses = model.Entity<Analysis>();
        analyses.Property(row => row.Number).UseIdentityAlwaysColumn();
        analyses.Property(row => row.Status).HasConversion<string>();
        analyses.Property(row => row.StandingBasis).AsJson();
        analyses.Property(row => row.TouchedAt).HasDefaultValueSql("now()");
        analyses.HasIndex(row => row.Number).IsUnique();
        analyses.HasIndex(row => row.IdempotencyKey).IsUnique().HasFilter("idempotency_key IS NOT NULL");
        analyses.HasIndex(row => row.InputHash).HasMethod("hash");
        analyses.HasIndex(row => new { row.Status, row.Number }).HasFilter("status <> 'Succeeded'");
        analyses.HasIndex(row => new { row.BridgeId, row.DetailId, row.Number });
        analyses.HasOne<StoredResult>().WithOne().HasForeignKey<StoredResult>(row => row.AnalysisId);

        var results = model.Entity<StoredResult>();
        results.HasKey(row => row.AnalysisId);
        results.HasOne(row => row.Pattern).WithMany().OnDelete(DeleteBehavior.Restrict);
        results.Navigation(row => row.Pattern).AutoInclude();
        model.Entity<ResultPattern>().HasIndex(row => row.Subject);
    }

    private static void Assessments(ModelBuilder model)
    {
        var assessments = model.Entity<Assessment>();
        assessments.Property(row => row.Number).UseIdentityAlwaysColumn();
        assessments.Property(row => row.Status).HasConversion<string>();
        assessments.Property(row => row.Trigger).HasConversion<string>();
        assessments.Property(row => row.TouchedAt).HasDefaultValueSql("now()");
        assessments.HasIndex(row => row.Number).IsUnique();
        assessments.HasIndex(row => new { row.ScheduleId, row.Number });
        assessments.HasIndex(row => row.ScheduleId).IsUnique().HasFilter("ended_at IS NULL");

        var items = model.Entity<AssessmentItem>();
        items.HasKey(row => new { row.AssessmentId, row.Position });
        items.Property(row => row.Status).HasConversion<string>();
        items.HasOne<Assessment>().WithMany();
        items.HasOne<Analysis>().WithMany().OnDelete(DeleteBehavior.SetNull);
        items.HasIndex(row => new { row.AssessmentId, row.Status, row.Position });
    }

    private static void Changes(ModelBuilder model)
    {
        var changes = model.Entity<Change>();
        changes.HasKey(row => row.Number);
        changes.Property(row => row.Kind).HasConversion<string>();
        changes.Property(row => row.Action).HasConversion<string>();
        changes.HasIndex(row => new { row.Batch, row.Number });
        model.Entity<ChangeBatch>().HasKey(row => row.Number);
        model.Entity<ChangeBatch>().HasIndex(row => row.Token).IsUnique();
        model.Entity<Bridge>().Property(row => row.UpdatedAt).HasDefaultValueSql("now()").ValueGeneratedOnAddOrUpdate();
        model.Entity<Detail>().Property(row => row.UpdatedAt).HasDefaultValueSql("now()").ValueGeneratedOnAddOrUpdate();

        // A unique index would refuse an import that swaps two ids, so they are kept unique under the lock of all bridges instead.
        model.Entity<Bridge>().HasIndex(row => row.ExternalId).HasFilter("external_id IS NOT NULL");
        model.Entity<Detail>().HasIndex(row => row.ExternalId).HasFilter("external_id IS NOT NULL");
    }

    private static void Webhooks(ModelBuilder model)
    {
        var deliveries = model.Entity<Delivery>();
        deliveries.Property(row => row.Number).UseIdentityAlwaysColumn();
        deliveries.Property(row => row.Status).HasConversion<string>();
        deliveries.Property(row => row.Attempts).AsJson();
        deliveries.HasOne<Webhook>().WithMany();
        deliveries.HasIndex(row => new { row.WebhookId, row.Number });
        deliveries.HasIndex(row => new { row.WebhookId, row.DueAt }).HasFilter("due_at IS NOT NULL");
    }
}
