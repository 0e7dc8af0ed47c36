using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace BridgeReliability.Storage.Migrations
{
    /// <inheritdoc />
    public partial class PackedResults : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_analyses_idempotency_key",
                table: "analyses");

            migrationBuilder.DropIndex(
                name: "ix_analyses_input_hash",
                table: "analyses");

            migrationBuilder.DropIndex(
                name: "ix_analyses_status_number",
                table: "analyses");

            migrationBuilder.AlterColumn<string>(
                name: "json",
                table: "results",
                type: "text",
                nullable: true,
                oldClrType: typeof(string),
                oldType: "text");

            migrationBuilder.AddColumn<byte[]>(
                name: "packed",
                table: "results",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "pattern_id",
                table: "results",
                type: "uuid",
                nullable: true);

            // Counts of an earlier engine are never read, and some rows are only claims.
            migrationBuilder.Sql("TRUNCATE cycle_counts;");

            migrationBuilder.AlterColumn<byte[]>(
                name: "counts",
                table: "cycle_counts",
                type: "bytea",
                nullable: false,
                oldClrType: typeof(byte[]),
                oldType: "bytea",
                oldNullable: true);

            migrationBuilder.CreateTable(
                name: "result_patterns",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    subject = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    packed = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_result_patterns", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "sampled_blocks",
                columns: table => new
                {
                    key = table.Column<string>(type: "text", nullable: false),
                    first_block = table.Column<long>(type: "bigint", nullable: false),
                    end_block = table.Column<long>(type: "bigint", nullable: false),
                    outcomes = table.Column<byte[]>(type: "bytea", nullable: true),
                    claimed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_sampled_blocks", x => new { x.key, x.first_block });
                })
                .Annotation("Npgsql:UnloggedTable", true);

            // Compressing these would only cost time: the first are read at once, and the others are compressed already.
            migrationBuilder.Sql("ALTER TABLE sampled_blocks ALTER COLUMN outcomes SET STORAGE EXTERNAL;");
            migrationBuilder.Sql("ALTER TABLE original_parts ALTER COLUMN data SET STORAGE EXTERNAL;");

            migrationBuilder.CreateIndex(
                name: "ix_results_pattern_id",
                table: "results",
                column: "pattern_id");

            migrationBuilder.CreateIndex(
                name: "ix_analyses_idempotency_key",
                table: "analyses",
                column: "idempotency_key",
                unique: true,
                filter: "idempotency_key IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_analyses_input_hash",
                table: "analyses",
                column: "input_hash")
                .Annotation("Npgsql:IndexMethod", "hash");

            migrationBuilder.CreateIndex(
                name: "ix_analyses_status_number",
                table: "analyses",
                columns: new[] { "status", "number" },
                filter: "status <> 'Succeeded'");

            migrationBuilder.CreateIndex(
                name: "ix_result_patterns_subject",
                table: "result_patterns",
                column: "subject");

            migrationBuilder.AddForeignKey(
                name: "fk_results_result_patterns_pattern_id",
                table: "results",
                column: "pattern_id",
                principalTable: "result_patterns",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("Earlier versions cannot read packed results. Restore a backup instead.");
    }
}
