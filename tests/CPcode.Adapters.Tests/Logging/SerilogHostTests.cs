using System.Text;
using CPcode.Rules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Context;
using static CPcode.Adapters.Tests.Planted;

namespace CPcode.Adapters.Tests.Logging;

/// <summary>Serilog as an app's logger, where entries also come by ways that bypass ILogger.</summary>
public sealed class SerilogHostTests
{
    private const string Settings = """
        {
          "Serilog": {
            "Using": ["CPcode.Serilog", "Serilog.Sinks.Console"],
            "Enrich": ["FromLogContext"],
            "WriteTo": [{
              "Name": "CPcodeRedacted",
              "Args": { "sinks": [{ "Name": "Console", "Args": { "outputTemplate": "{Message:lj} {Properties}{NewLine}" } }] }
            }]
          }
        }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Request_logging_the_log_context_and_the_static_log_are_redacted(bool writesToProviders)
    {
        var output = Providers.Output(() =>
        {
            var builder = WebApplication.CreateSlimBuilder();
            builder.WebHost.UseUrls("http://127.0.0.1:0");
            builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(Settings)));
            builder.Services.AddCPcode(ReadyRules.Default);
            builder.Host.UseSerilog(
                (context, serilog) => serilog.ReadFrom.Configuration(context.Configuration),
                writeToProviders: writesToProviders
            );
            builder.Logging.AddCPcodeRedaction();
            using var app = builder.Build();
            app.UseSerilogRequestLogging();
            app.MapGet("/card/{card}", (string card, IDiagnosticContext request) =>
            {
                request.Set("Password", Password);
                using var _ = LogContext.PushProperty("Ssn", Ssn);
                Log.Information("Paid with {Card}", card);
            });
            Task.Run(() => CallAsync(app)).Wait();
        });

        AssertAbsentFrom(output);
        Assert.All(["Paid with [payment-card]", "[us-ssn]", "[password]", "responded 200"], kept =>
            Assert.Contains(kept, output, StringComparison.Ordinal)
        );
        Assert.Equal(
            writesToProviders,
            output.Contains("Serilog.AspNetCore.RequestLoggingMiddleware[0]", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("alone")]
    [InlineData("beside")]
    [InlineData("sub-logger")]
    [InlineData("provider")]
    public void A_sink_outside_the_wrapper_stops_the_build(string place)
    {
        var builder = Builder();
        _ = place switch
        {
            "alone" => builder.Services.AddSerilog(serilog => serilog.WriteTo.Console()),
            "beside" => builder.Services.AddSerilog(serilog => Wrapped(serilog).WriteTo.Console()),
            "sub-logger" => builder.Services.AddSerilog(serilog =>
                Wrapped(serilog).WriteTo.Logger(sub => sub.WriteTo.Console())
            ),
            _ => builder.Logging.AddSerilog(new LoggerConfiguration().WriteTo.Console().CreateLogger()).Services,
        };
        builder.Logging.AddCPcodeRedaction();

        var failure = Assert.Throws<InvalidOperationException>(builder.Build);
        Log.CloseAndFlush();

        Assert.Contains("WriteTo.CPcodeRedacted", failure.Message, StringComparison.Ordinal);
        Assert.Contains("outside it: ConsoleSink.", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Until_the_host_is_built_a_wrapper_without_a_redactor_withholds()
    {
        var output = Providers.Output(() =>
        {
            Log.Logger = Wrapped(new()).CreateBootstrapLogger();
            Log.Information("Early {Card}", Card);
            var builder = Builder();
            builder.Services.AddSerilog(serilog => Wrapped(serilog));
            builder.Logging.AddCPcodeRedaction();
            using var host = builder.Build();
            Log.Information("Late {Card}", Card);
            Log.CloseAndFlush();
        });

        AssertAbsentFrom(output);
        Assert.Contains(
            "[withheld: not checked] CPcodeRedacted has no redactor yet.",
            output,
            StringComparison.Ordinal
        );
        Assert.Contains("Late [payment-card]", output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_object_keeps_its_structure_and_Serilog_s_policies_hold()
    {
        var output = Providers.Output(() =>
        {
            var builder = Builder();
            builder.Services.AddSerilog(serilog =>
                Wrapped(serilog).Destructure.ByTransforming<Buyer>(buyer => new { buyer.Ssn })
            );
            builder.Logging.AddCPcodeRedaction();
            using var host = builder.Build();
            var logger = host.Services.GetRequiredService<ILogger<SerilogHostTests>>();
            logger.LogInformation("Saved {@Order}", new Order(7, null));
            logger.LogInformation("Saved {@Order}", new Order(8, new("Ann Lee", Ssn)));
        });

        Assert.Contains("""{"Id": 7, "Buyer": null, "$type": "Order"}""", output, StringComparison.Ordinal);
        Assert.Contains(
            """{"Id": 8, "Buyer": {"Ssn": "[us-ssn]"}, "$type": "Order"}""",
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void As_one_provider_among_others_Serilog_gets_the_redactor_too()
    {
        var output = Providers.Logged(
            "simple",
            logger => logger.LogInformation("Saved {@Buyer}", new Buyer("Ann Lee", Ssn)),
            builder => builder.Logging.AddSerilog(Wrapped(new()).CreateLogger(), dispose: true)
        );

        AssertAbsentFrom(output);
        Assert.Equal(2, output.Split('\n').Count(line => line.Contains("Ssn = [us-ssn]", StringComparison.Ordinal)));
    }

    private static LoggerConfiguration Wrapped(LoggerConfiguration serilog) =>
        serilog.WriteTo.CPcodeRedacted(sinks => sinks.Console());

    private static async Task CallAsync(WebApplication app)
    {
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await client.GetStringAsync(new Uri($"{app.Urls.First()}/card/{Card.Replace(" ", "")}"));
        await app.StopAsync();
    }

    private sealed record Buyer(string Name, string Ssn);

    private sealed record Order(int Id, Buyer? Buyer);
}
