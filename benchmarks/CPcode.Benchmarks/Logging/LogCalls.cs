using System.Reflection;
using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Core;
using Serilog.Formatting.Json;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace CPcode.Benchmarks.Logging;

/// <summary>Times clean entries with the default rules and without redaction, by turns. The output is JSON, and is thrown away.</summary>
internal static class LogCalls
{
    public const string Command = "log-calls";

    private const int Rounds = 20;
    private const int CallsInRound = 20_000;

    private static readonly string[] Towns = ["Rotterdam North", "Lyon", "Bergen Harbour", "Porto East", "Gdansk"];

    // The name Card is a label, so the last entry takes the full check.
    private static readonly (string Name, Action<ILogger, int, string, double, Exception?> Write)[] Entries =
    [
        ("enabled", Define(LogLevel.Information, "Order {OrderId} shipped to {Warehouse} in {Elapsed} ms")),
        ("disabled", Define(LogLevel.Debug, "Order {OrderId} shipped to {Warehouse} in {Elapsed} ms")),
        ("with a label", Define(LogLevel.Information, "Card {CardId} shipped to {Warehouse} in {Elapsed} ms")),
    ];

    /// <param name="peer">The path of Serilog.Enrichers.Sensitive.dll, or null to leave that out.</param>
    public static void Run(string? peer)
    {
        // The console provider keeps the writer that it finds when it is made.
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        List<(string Name, ILogger Logger)> consoles =
        [
            ("ILogger", Create(logging => logging.AddJsonConsole())),
            ("ILogger, CPcode", Create(logging => logging.AddJsonConsole().AddCPcodeRedaction())),
        ];
        List<(string Name, ILogger Logger)> serilogs =
        [
            ("Serilog", Create(logging => AddSerilog(logging, log => log.WriteTo.Console(new JsonFormatter())))),
            (
                "Serilog, CPcode",
                Create(logging =>
                    AddSerilog(logging, log => log.WriteTo.CPcodeRedacted(sinks => sinks.Console(new JsonFormatter())))
                        .AddCPcodeRedaction()
                )
            ),
        ];
        if (peer is not null)
        {
            var type = Assembly.LoadFrom(peer).GetType("Serilog.Enrichers.Sensitive.SensitiveDataEnricher")!;
            var enricher = (ILogEventEnricher)Activator.CreateInstance(type, (Action<object>)(_ => { }))!;
            serilogs.Add(
                (
                    "Serilog, Sensitive",
                    Create(logging =>
                        AddSerilog(logging, log => log.Enrich.With(enricher).WriteTo.Console(new JsonFormatter()))
                    )
                )
            );
        }

        foreach (var (entry, write) in Entries)
        {
            Compare(console, entry, write, consoles);
            Compare(console, entry, write, serilogs);
        }
    }

    private static void Compare(
        TextWriter report,
        string entry,
        Action<ILogger, int, string, double, Exception?> write,
        List<(string Name, ILogger Logger)> sides
    )
    {
        // Processor time also counts the thread that the console provider hands each entry to.
        var times = sides.ConvertAll(_ => new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, side) in sides.Index())
            {
                var start = Environment.CpuUsage.TotalTime;
                for (var call = round * CallsInRound; call < (round + 1) * CallsInRound; call++)
                {
                    write(side.Logger, 2048171 + call, Towns[call % Towns.Length], call % 997 / 10.0, null);
                }

                times[index].Add((Environment.CpuUsage.TotalTime - start).TotalNanoseconds / CallsInRound);
            }
        }

        // The first half warms up.
        var typical = times.ConvertAll(all => all.Skip(Rounds / 2).Order().ElementAt(Rounds / 4));
        foreach (var (side, time) in sides.Zip(typical))
        {
            report.WriteLine($"{entry, -14}{side.Name, -20}{time, 8:0} ns{time / typical[0], 7:0.00}");
        }
    }

    private static Action<ILogger, int, string, double, Exception?> Define(LogLevel level, string template) =>
        LoggerMessage.Define<int, string, double>(level, 1, template);

    private static ILoggingBuilder AddSerilog(ILoggingBuilder logging, Action<LoggerConfiguration> configure)
    {
        logging.Services.AddSerilog(configure, preserveStaticLogger: true);
        return logging;
    }

    private static ILogger Create(Action<ILoggingBuilder> configure) =>
        new ServiceCollection()
            .AddCPcode(ReadyRules.Default)
            .AddLogging(configure)
            .BuildServiceProvider()
            .GetRequiredService<ILoggerFactory>()
            .CreateLogger("Shop.Orders");
}
