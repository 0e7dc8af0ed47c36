using System.Diagnostics;
using System.Runtime.InteropServices;
using BridgeReliability.Benchmarks.Inputs;
using Npgsql;

namespace BridgeReliability.Benchmarks;

/// <summary>One run of the benchmarks: its options, its temporary files and databases, and the table that it prints.</summary>
internal sealed class Bench(CancellationToken stop) : IAsyncDisposable
{
    private readonly string folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"bench-{Guid.NewGuid():N}")).FullName;
    private readonly List<Row> rows = [];
    private PrivatePostgres? postgres;

    public required double Scale { get; init; }

    public required Spans Spans { get; init; }

    public required int FirstPort { get; init; }

    public required string? Btls { get; init; }

    public required string? PyLife { get; init; }

    public required string? Python { get; init; }

    /// <summary>The bridge-reliability.dll that is started as the service.</summary>
    public required string Program { get; set; }

    /// <summary>That of version 0.1.0, to which some targets refer.</summary>
    public required string? Baseline { get; init; }

    public CancellationToken Stop { get; } = stop;

    public int Scaled(int size) => (int)Math.Ceiling(size * Scale);

    public string PathOf(string name) => Path.Combine(folder, name);

    public void Add(Row row)
    {
        rows.Add(row);
        Console.Error.WriteLine($"  {row}");
    }

    /// <summary>Takes a measurement with the baseline as the service. Null if none was given.</summary>
    public async Task<T?> WithBaselineAsync<T>(Func<Task<T>> measure)
        where T : class
    {
        if (Baseline is null)
        {
            return null;
        }

        var own = Program;
        Program = Baseline;
        try
        {
            return await measure();
        }
        finally
        {
            Program = own;
        }
    }

    /// <summary>The connection string of a new database, which holds nothing that could be reused.</summary>
    public async Task<string> NewDatabaseAsync()
    {
        postgres ??= await PrivatePostgres.StartAsync(PathOf("data"));
        var name = $"bench_{Guid.NewGuid():N}";
        await using var server = NpgsqlDataSource.Create(postgres.ConnectionString);
        await using var create = server.CreateCommand($"CREATE DATABASE {name}");
        await create.ExecuteNonQueryAsync(Stop);
        return new NpgsqlConnectionStringBuilder(postgres.ConnectionString) { Database = name }.ConnectionString;
    }

    /// <summary>Prints the table. A missed target is only reported; a wrong answer or an error gives false.</summary>
    public async Task<bool> RunAsync(IEnumerable<(string Name, Func<Bench, Task> Run)> benchmarks)
    {
        foreach (var (name, run) in benchmarks.TakeWhile(_ => !Stop.IsCancellationRequested))
        {
            var clock = Stopwatch.StartNew();
            await Console.Error.WriteLineAsync($"{name}…");
            try
            {
                await run(this);
            }
            catch (Exception fault)
            {
                await Console.Error.WriteLineAsync(Stop.IsCancellationRequested ? "Stopped." : $"{fault}");
                rows.Add(new Row(name, "did not finish") { Agrees = false });
            }

            await Console.Error.WriteLineAsync($"{name} took {clock.Elapsed.TotalSeconds:0} s");
        }

        Console.WriteLine(
            $"{Environment.ProcessorCount} logical cores ({RuntimeInformation.ProcessArchitecture}), {RuntimeInformation.OSDescription}, "
            + $"{RuntimeInformation.FrameworkDescription}, scale {Scale}.\n\n{Row.Heading}\n{string.Join('\n', rows)}");
        return !Stop.IsCancellationRequested && rows.TrueForAll(row => row.Agrees);
    }

    public async ValueTask DisposeAsync()
    {
        if (postgres is not null)
        {
            await postgres.DisposeAsync();
        }

        Directory.Delete(folder, recursive: true);
    }
}
