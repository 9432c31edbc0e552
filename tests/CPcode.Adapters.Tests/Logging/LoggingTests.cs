using System.Diagnostics;
using System.Text.Json;
using CPcode.Extensions;
using Microsoft.Extensions.Compliance.Classification;
using Microsoft.Extensions.Compliance.Redaction;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Formatting.Json;
using static CPcode.Adapters.Tests.Logging.Providers;
using static CPcode.Adapters.Tests.Planted;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace CPcode.Adapters.Tests.Logging;

public sealed partial class LoggingTests
{
    [Theory]
    [InlineData("simple")]
    [InlineData("json")]
    [InlineData("opentelemetry")]
    [InlineData("serilog")]
    [InlineData("enriched")]
    public void No_planted_value_reaches_a_provider(string provider)
    {
        var output = Logged(provider, LogInEveryWay);

        AssertAbsentFrom(output);
        Assert.All(
            ["payment-card", "us-ssn", "password-in-url", "account", "Ann Lee", "TimeoutException", nameof(Throw)],
            kept => Assert.Contains(kept, output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_redacted_entry_keeps_its_template_and_its_other_properties() =>
        Assert.Contains(
            """
            "Message":"{a} paid 12.50 with [payment-card]","State":{"Amount":12.5,"Card":"[payment-card]","{OriginalFormat}":"{{a}} paid {Amount:0.00} with {Card}"}
            """,
            Logged("json", logger => logger.LogInformation("{{a}} paid {Amount:0.00} with {Card}", 12.5, Card)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Clean_state_is_passed_on_as_it_is_and_a_disabled_level_is_not_formatted()
    {
        var (builder, provider) = (Builder(), new Recorder());
        builder.Logging.AddProvider(provider).AddCPcodeRedaction();
        using var host = builder.Build();
        var logger = host.Services.GetRequiredService<ILogger<LoggingTests>>();
        var (state, exception) = (
            new List<KeyValuePair<string, object?>> { new("Order", 7) },
            new TimeoutException("late")
        );

        logger.Log(LogLevel.Debug, default, state, null, (_, _) => throw new InvalidOperationException());
        logger.Log(LogLevel.Warning, default, state, exception, (_, _) => "Order 7");

        Assert.Equal([(state, exception)], provider.Entries);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Set_up_that_displaces_the_redaction_fails_before_the_first_entry(bool isSerilog)
    {
        var builder = Builder();
        builder.Logging.AddCPcodeRedaction();
        _ = isSerilog
            ? builder.Services.AddSerilog(_ => { })
            : builder.Logging.EnableRedaction().Services.AddRedaction();
        using var withoutHost = builder.Services.BuildServiceProvider();

        Assert.All<Func<object>>([builder.Build, withoutHost.GetRequiredService<ILogger<LoggingTests>>], make =>
            Assert.Contains(
                "Call AddCPcodeRedaction after",
                Assert.Throws<InvalidOperationException>(make).Message,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void A_displaced_factory_cannot_be_made_by_itself_either()
    {
        var failure = Assert.Throws<InvalidOperationException>(() =>
            LoggerFactory.Create(logging =>
                logging.AddCPcodeRedaction().EnableEnrichment().Services.AddCPcode(Rules.ReadyRules.Default)
            )
        );

        Assert.Contains("Call AddCPcodeRedaction after", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("simple")]
    [InlineData("json")]
    [InlineData("opentelemetry")]
    [InlineData("enriched")]
    public void Tags_and_baggage_are_redacted_in_scopes(string provider)
    {
        var output = Logged(
            provider,
            logger =>
            {
                using var activity = new Activity("pay").AddBaggage("ssn", Ssn).AddBaggage("shop", "Oslo").Start();
                using var scope = logger.BeginScope("Till {Till}", "North");
                activity.SetTag("note", Card);
                logger.LogInformation("Paid");
            },
            builder =>
                builder.Logging.Configure(options =>
                    options.ActivityTrackingOptions =
                        ActivityTrackingOptions.Tags | ActivityTrackingOptions.Baggage | ActivityTrackingOptions.TraceId
                )
        );

        AssertAbsentFrom(output);
        Assert.All(["[us-ssn]", "Oslo", "North", "TraceId"], kept =>
            Assert.Contains(kept, output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_exporter_sees_the_name_of_a_redacted_exception_s_type()
    {
        var recorder = Recorded(logger => logger.LogError(new TimeoutException(Url, new IOException(Card)), "Failed"));

        var copy = Assert.Single(recorder.Entries).Exception!;
        AssertAbsentFrom($"{copy} {copy.Message} {copy.InnerException!.Message}");
        Assert.Equal("System.TimeoutException", copy.GetType().FullName);
        Assert.Equal("IOException", copy.InnerException.GetType().Name);
    }

    [Fact]
    public void A_clean_object_is_passed_on_and_one_with_a_secret_keeps_its_members()
    {
        var (clean, secret) = (new Node("Ann Lee", "none"), new Node("Ann Lee", Ssn));
        (clean.Next, secret.Next) = (clean, secret);

        var logged = Recorded(logger =>
            Array.ForEach([clean, secret], node => logger.LogInformation("Saved {@Order}", node))
        )
            .Entries.ConvertAll(entry => ((IEnumerable<KeyValuePair<string, object?>>)entry.State!).First().Value);

        Assert.Same(clean, logged[0]);
        Assert.Equal("""{"Name":"Ann Lee","Ssn":"[us-ssn]","Next":null}""", JsonSerializer.Serialize(logged[1]));
        Assert.Equal(secret.ToString(), logged[1]!.ToString());
    }

    [Fact]
    public void The_compliance_redactor_hides_findings_in_a_classified_value()
    {
        var (builder, notes) = (Builder(), new DataClassification("Shop", "Notes"));
        builder.Services.AddRedaction(redaction => redaction.SetRedactor<CpComplianceRedactor>(notes));
        using var host = builder.Build();

        var redactor = host.Services.GetRequiredService<IRedactorProvider>().GetRedactor(notes);

        Assert.Equal("pay [payment-card]", redactor.Redact($"pay {Card}".AsSpan()));
    }

    [Fact]
    public void The_Serilog_sink_covers_templates_nested_properties_and_exceptions()
    {
        var redactor = new CpRedactor(new CpScanner(Rules.ReadyRules.Default));

        var output = Output(() =>
        {
            using var log = new LoggerConfiguration()
                .Enrich.WithProperty("Database", Url)
                .WriteTo.CPcodeRedacted(redactor, sinks => sinks.Console(new JsonFormatter(renderMessage: true)))
                .CreateLogger();
            log.Information("Paid with " + Card + " by {Name}", "Ann Lee");
            log.Information("The ssn is {Value}", Ssn);
            log.Information(
                "Saved {@Order}",
                new { Buyer = new { Name = "Ann Lee", Ssn = 536904399 }, Cards = new[] { Card } }
            );
            log.Information("Seen {Counts}", new Dictionary<string, string> { [Card] = "once", ["ssn"] = Ssn });
            log.Error(Thrown(), "Failed");
        });

        AssertAbsentFrom(output);
        Assert.Contains("\"MessageTemplate\":\"Paid with [payment-card] by {Name}\"", output, StringComparison.Ordinal);
        Assert.Contains("\"Buyer\":{\"Name\":\"Ann Lee\",\"Ssn\":\"[us-ssn]\"}", output, StringComparison.Ordinal);
        Assert.Contains(
            "System.TimeoutException: cannot reach postgres://app:[password-in-url]",
            output,
            StringComparison.Ordinal
        );
    }

    private static void LogInEveryWay(ILogger logger)
    {
        var late = new Dictionary<string, object> { ["Database"] = "none" };
        using var named = logger.BeginScope(new Dictionary<string, object> { ["Ssn"] = Ssn });
        using var templated = logger.BeginScope("For {Card}", Card);
        using var plain = logger.BeginScope($"At {Url}");
        using var changing = logger.BeginScope(late);
        late["Database"] = Url;

        logger.LogInformation($"Interpolated {Card}, {Account} and {{braces}}");
        logger.LogInformation("{Name} has {Ssn}, or {Ssn2:000-00-0000}", "Ann Lee", 536904399, 536904399);
        logger.LogInformation("The ssn is {Value}", Ssn);
        logger.LogInformation("Server=db.corp.test;User Id=app;Password={Value};", Password);
        logger.LogInformation("Parts {A} {B}", Card[..9], Card[10..]);
        logger.LogInformation(
            "Cards {Items} for {Buyer}",
            new List<string> { "none", Card },
            new Buyer("Ann Lee", Ssn)
        );
        logger.LogInformation("Hidden {@Order}", new Order());
        logger.LogInformation("Nested {Map}", new Dictionary<string, object> { ["ssn"] = new[] { Ssn } });
        logger.Log(LogLevel.Information, default, new Buyer("Ann Lee", Ssn), null, (_, _) => "A state of its own");
        logger.Log(LogLevel.Information, default, new Dictionary<string, object?> { ["v"] = Ssn }, null, (state, _) =>
            $"ssn {state["v"]}"
        );
        LogGenerated(logger, Ssn, Card);
        logger.LogError(Thrown(), "Failed");
    }

    [LoggerMessage(LogLevel.Information, "Generated {Card} {Ssn}")]
    private static partial void LogGenerated(ILogger logger, string ssn, string card);

    private static Exception Thrown() => Record.Exception(Throw);

    private static void Throw() =>
        throw new AggregateException(
            new FormatException("no secret"),
            new InvalidOperationException(
                "outer",
                new TimeoutException($"cannot reach {Url}") { Data = { ["ssn"] = Ssn } }
            )
        );

    private static Recorder Recorded(Action<ILogger> log)
    {
        var (builder, recorder) = (Builder(), new Recorder());
        builder.Logging.AddProvider(recorder).AddCPcodeRedaction();
        using var host = builder.Build();
        log(host.Services.GetRequiredService<ILogger<LoggingTests>>());
        return recorder;
    }

    private sealed class Node(string name, string ssn)
    {
        public string Name => name;

        public string Ssn => ssn;

        public Node? Next { get; set; }
    }

    private sealed record Buyer(string Name, string Ssn);

    private sealed class Order
    {
        public string Number { get; } = Card;
    }

    private sealed class Recorder : ILoggerProvider, ILogger
    {
        public List<(object? State, Exception? Exception)> Entries { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Entries.Add((state, exception));

        public void Dispose() { }
    }
}
