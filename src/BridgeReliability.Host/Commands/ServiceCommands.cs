using BridgeReliability.Host.Commands.Demo;

namespace BridgeReliability.Host.Commands;

internal static class ServiceCommands
{
    public const string AnyLoopbackPort = "http://127.0.0.1:0";

    private const string DefaultUrl = "http://127.0.0.1:5080";

    public static Command Serve()
    {
        var urls = Urls(DefaultUrl);
        var noWorkers = new Option<bool>("--no-workers") { Description = "Serve the API alone, and leave analyses to worker processes." };
        var command = new Command("serve", "Run the API and the workers.") { urls, CommandLine.Data, noWorkers };
        command.SetAction((given, stop) => RunAsync(Options(given, urls) with { Workers = !given.GetValue(noWorkers) }, stop));
        return command;
    }

    public static Command Worker()
    {
        var urls = Urls(AnyLoopbackPort);
        var command = new Command("worker", "Run workers alone. They serve only their health and metrics.") { urls, CommandLine.Data };
        command.SetAction((given, stop) => RunAsync(Options(given, urls) with { Api = false }, stop));
        return command;
    }

    public static Command Demo()
    {
        var urls = Urls(DefaultUrl);
        var exit = new Option<bool>("--exit") { Description = "Stop after the verdict. Without --urls, any free port is then used." };
        var command = new Command("demo", "Start the service, and assess an example bridge under synthetic traffic. This is the default.")
        {
            urls, CommandLine.Data, exit,
        };
        command.SetAction(async (given, stop) =>
        {
            var options = Options(given, urls) with { Settings = new() { ["Serilog:MinimumLevel:Default"] = "Warning" } };
            var anyPort = given.GetValue(exit) && given.GetResult(urls) is not { Implicit: false };
            await using var service = await Service.StartAsync(anyPort ? options with { Urls = AnyLoopbackPort } : options, stop);
            using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = service.Url };
            await new ExampleAssessment(http, Console.Out, stop).RunAsync();
            if (!given.GetValue(exit))
            {
                Console.WriteLine($"\nThe service is at {service.Url} and its API reference at {service.Url}swagger. Ctrl+C stops it.");
                await service.App.WaitForShutdownAsync(stop);
            }
        });
        return command;
    }

    public static string[] DemoByDefault(string[] args) =>
        args is [] or [['-', '-', ..] and not ("--help" or "--version"), ..] ? ["demo", .. args] : args;

    private static Option<string> Urls(string byDefault) => new("--urls")
    {
        Description = "The addresses to listen on, separated by semicolons. Any but loopback needs API keys or OIDC.",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable("ASPNETCORE_URLS") ?? byDefault,
    };

    private static ServiceOptions Options(ParseResult given, Option<string> urls) =>
        new(given.GetRequiredValue(CommandLine.Data), given.GetRequiredValue(urls));

    private static async Task RunAsync(ServiceOptions options, CancellationToken stop)
    {
        await using var service = await Service.StartAsync(options with { Rehearses = true }, stop);
        await service.App.WaitForShutdownAsync(stop);
    }
}
