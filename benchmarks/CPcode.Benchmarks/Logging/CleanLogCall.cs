using BenchmarkDotNet.Attributes;
using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CPcode.Benchmarks.Logging;

/// <summary>A clean entry through the JSON console formatter, with the default rules and without redaction. The output is thrown away.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class CleanLogCall : IDisposable
{
    private static readonly Action<ILogger, int, string, double, Exception?>[] Entries =
    [
        Define(LogLevel.Debug),
        Define(LogLevel.Information),
    ];

    private readonly List<ServiceProvider> _providers = [];
    private readonly ILogger _plain;
    private readonly ILogger _redacting;

    public CleanLogCall() => (_plain, _redacting) = (CreateLogger(redacts: false), CreateLogger(redacts: true));

    [Params(true, false)]
    public bool IsEnabled { get; set; }

    [Benchmark(Baseline = true)]
    public void WithoutRedaction() => Log(_plain);

    [Benchmark]
    public void WithDefaultRules() => Log(_redacting);

    public void Dispose()
    {
        _providers.ForEach(provider => provider.Dispose());
        GC.SuppressFinalize(this);
    }

    private static Action<ILogger, int, string, double, Exception?> Define(LogLevel level) =>
        LoggerMessage.Define<int, string, double>(level, 1, "Order {OrderId} shipped to {Warehouse} in {Elapsed} ms");

    private void Log(ILogger logger) => Entries[IsEnabled ? 1 : 0](logger, 2048171, "Rotterdam North", 12.5, null);

    private ILogger CreateLogger(bool redacts)
    {
        var services = new ServiceCollection().AddCPcode(ReadyRules.Default);
        services.AddLogging(logging =>
            _ = redacts ? logging.AddJsonConsole().AddCPcodeRedaction() : logging.AddJsonConsole()
        );
        _providers.Add(services.BuildServiceProvider());

        // The console provider keeps the writer that it finds when it is made.
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        var logger = _providers[^1].GetRequiredService<ILogger<CleanLogCall>>();
        Console.SetOut(console);
        return logger;
    }
}
