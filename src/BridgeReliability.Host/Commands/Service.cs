using System.Net.Sockets;
using BridgeReliability.Host.Api;
using BridgeReliability.Host.Web;
using BridgeReliability.Host.Work;

namespace BridgeReliability.Host.Commands;

/// <param name="DataFolder">Holds the private PostgreSQL, unless the settings name a database.</param>
/// <param name="Settings">They override those of the environment, by keys such as <c>Serilog:MinimumLevel:Default</c>.</param>
internal sealed record ServiceOptions(
    string DataFolder, string Urls, bool Api = true, bool Workers = true, Dictionary<string, string?>? Settings = null)
{
    /// <summary>Whether the start includes a <see cref="Rehearsal"/>.</summary>
    public bool Rehearses { get; init; }
}

internal sealed class Service(WebApplication app, Database database) : IAsyncDisposable
{
    public WebApplication App => app;

    public Uri Url => new(app.Urls.First());

    public static async Task<Service> StartAsync(ServiceOptions options, CancellationToken cancellation = default)
    {
        var rehearsed = options.Rehearses ? Rehearsal.ComputeAsync() : null;
        var builder = CreateBuilder(options);
        var log = builder.AddLogs();
        var database = await Database.OpenAsync(builder.Configuration, options.DataFolder, cancellation);
        WebApplication? app = null;
        try
        {
            database.AddTo(builder.Services);
            builder.AddJobStore(database);
            builder.AddTelemetry();
            builder.AddWork(options.Workers);
            builder.AddApi();

            app = builder.Build();
            var services = app.Services;
            var rehearsal = rehearsed is null ? Task.CompletedTask : Task.Run(
                () => Rehearsal.StoreAsync(services, rehearsed), cancellation);
            app.UseApi();
            if (options.Api)
            {
                app.MapResources();
                app.MapWebPage();
            }

            await ListenAsync(app, options.Urls, cancellation);
            await rehearsal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (rehearsal.Exception is { } fault)
            {
                log.Warning(fault, "The rehearsal of an analysis failed");
            }

            log.Information("{Role:l} listening on {Urls:l}", options.Api ? "API" : "Worker", string.Join(" and ", app.Urls));
            return new(app, database);
        }
        catch
        {
            await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
            await database.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await using (database)
        await using (app)
        {
            await app.StopAsync();
        }
    }

    private static WebApplicationBuilder CreateBuilder(ServiceOptions options)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(Service).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
        builder.Configuration.AddInMemoryCollection(options.Settings);
        builder.WebHost.UseKestrelHttpsConfiguration().UseUrls(options.Urls);
        return builder;
    }

    private static async Task ListenAsync(WebApplication app, string urls, CancellationToken cancellation)
    {
        // Resolving this points Hangfire at the service's log.
        app.Services.GetRequiredService<IGlobalConfiguration>();

        // Whether there are keys decides which addresses may be bound.
        await app.Services.GetRequiredService<KeyRing>().RefreshAsync();
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception fault)
            when (fault is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new SetupException($"Cannot listen on {urls}: {fault.Message} Choose another address with --urls.", fault);
        }
    }
}
