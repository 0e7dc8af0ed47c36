using System.CommandLine;
using BridgeReliability.Benchmarks;
using BridgeReliability.Benchmarks.Inputs;
using BridgeReliability.Benchmarks.Library;
using BridgeReliability.Benchmarks.Service;

const string Nightly = "nightly";
var benchmarks = new OrderedDictionary<string, Func<Bench, Task>>
{
    ["wim"] = TrafficBenchmarks.FileToCyclesAsync,
    ["maxima"] = TrafficBenchmarks.BlockMaximaAsync,
    ["monte-carlo"] = NumericBenchmarks.MonteCarloAsync,
    ["form"] = NumericBenchmarks.FormAsync,
    ["rainflow"] = NumericBenchmarks.RainflowAsync,
    ["gev"] = NumericBenchmarks.GevAsync,
    ["sweep"] = AnalysisBenchmarks.SweepAsync,
    ["scan"] = ScanBenchmarks.ScanAsync,
    ["analyses"] = AnalysisBenchmarks.AnalysesAsync,
    ["life"] = LifeBenchmarks.RunAsync,
    ["start"] = StartBenchmarks.RunAsync,
    ["sampling"] = ServiceBenchmarks.SamplingAsync,
    ["latency"] = ServiceBenchmarks.LatencyAsync,
    ["threads"] = ServiceBenchmarks.ThreadsAsync,
    ["workers"] = ServiceBenchmarks.WorkersAsync,
    ["vehicles"] = ScalingBenchmarks.VehiclesAsync,
    ["series"] = SeriesBenchmarks.RunAsync,
    ["space"] = SpaceBenchmark.RunAsync,
    ["samples"] = ScalingBenchmarks.SamplesAsync,
    ["bridges"] = ScalingBenchmarks.BridgesAsync,
    ["inventory"] = InventoryBenchmarks.RunAsync,
    ["register"] = RegisterBenchmark.RunAsync,
    ["programme"] = ProgrammeBenchmark.RunAsync,
    [Nightly] = NightlyJob.RunAsync,
};

var names = new Argument<string[]>("names") { Description = $"What to measure. By default everything but {Nightly}." };
names.AcceptOnlyFromAmong([.. benchmarks.Keys]);
var btls = Program("--btls", "The BTLS executable.");
var pylife = Program("--pylife", "A Python that has pyLife.");
var python = Program("--python", "A Python that has numpy and OpenTURNS. By default micromamba installs one in artifacts/peers.");
var program = Program("--program", "A published bridge-reliability.dll to run as the service. By default this checkout's build.");
var baseline = Program("--baseline", "The bridge-reliability.dll of version 0.1.0.");
var scale = new Option<double>("--scale") { Description = "Shrinks the work, from 0.01 to 1.", DefaultValueFactory = _ => 1 };
var lines = new Option<Spans>("--lines") { Description = "The nightly job's bridges.", DefaultValueFactory = _ => Spans.Simple };
var port = new Option<ushort>("--port") { Description = "The first of three loopback ports. By default any that are free." };
scale.Validators.Add(given =>
{
    if (given.Tokens is [var token] && double.TryParse(token.Value, out var value) && value is not (>= 0.01 and <= 1))
    {
        given.AddError("--scale must be from 0.01 to 1.");
    }
});

var command = new RootCommand("Measures this engine and its peers on the same input. It fails if their answers differ.")
{
    names, btls, pylife, python, program, baseline, scale, lines, port,
};
command.SetAction(async (given, stop) =>
{
    await using var bench = new Bench(stop)
    {
        Scale = given.GetValue(scale),
        Spans = given.GetValue(lines),
        FirstPort = given.GetValue(port),
        Btls = given.GetValue(btls)?.FullName,
        PyLife = given.GetValue(pylife)?.FullName,
        Python = given.GetValue(python)?.FullName,
        Program = given.GetValue(program)?.FullName ?? Path.Combine(AppContext.BaseDirectory, "bridge-reliability.dll"),
        Baseline = given.GetValue(baseline)?.FullName,
    };
    var chosen = given.GetValue(names) is [_, ..] some ? some : benchmarks.Keys.Where(name => name != Nightly);
    return await bench.RunAsync(chosen.Select(name => (name, benchmarks[name]))) ? 0 : 1;
});

// After Ctrl+C, the processes that were started need time to stop.
return await command.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromMinutes(1) });

static Option<FileInfo> Program(string name, string description) =>
    new Option<FileInfo>(name) { Description = description }.AcceptExistingOnly();
