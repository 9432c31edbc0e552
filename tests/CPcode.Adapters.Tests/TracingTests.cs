using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CPcode.Rules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Trace;
using static CPcode.Adapters.Tests.Planted;

namespace CPcode.Adapters.Tests;

public sealed class TracingTests : IDisposable
{
    private const string Name = nameof(TracingTests);
    private const long CardNumber = 4539918146843953;

    private readonly ActivitySource _source = new(Name);
    private readonly Exporter _exporter = new();

    public void Dispose() => _source.Dispose();

    [Fact]
    public void Every_part_of_a_span_is_redacted()
    {
        using var host = Start();
        var link = new ActivityLink(
            new(ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom(), default, $"a={CardNumber}"),
            new() { ["ssn"] = Ssn }
        );

        using (_source.StartActivity("outer")!.AddBaggage("ssn", Ssn).AddBaggage("tenant", "7"))
        using (var span = _source.StartActivity($"charge {Card}", ActivityKind.Internal, null, links: [link])!)
        {
            span.TraceStateString = $"a={CardNumber}";
            span.SetTag("customer.ssn", Ssn).SetTag($"seen.{Account}", true).AddBaggage("card", Card);
            span.SetStatus(ActivityStatusCode.Error, $"No route to {Url}");
            span.AddEvent(new($"declined {Card}", tags: new() { ["password"] = Password, ["try"] = 2 }));
        }

        var inner = _exporter.Spans.First();
        AssertAbsentFrom(_exporter.Text);
        Assert.Equal("charge [payment-card]", inner.DisplayName);
        Assert.Equal("[us-ssn]", inner.GetTagItem("customer.ssn"));
        Assert.Equal("declined [payment-card]", inner.Events.Single().Name);
        Assert.Equal([new("password", "[password]"), new("try", 2)], inner.Events.Single().Tags);
        Assert.Equal(link.Context.SpanId, inner.Links.Single().Context.SpanId);
        Assert.Equal(("[us-ssn]", "7"), (inner.GetBaggageItem("ssn"), inner.GetBaggageItem("tenant")));
    }

    public static TheoryData<string, object, string> Values =>
        new()
        {
            { "number", CardNumber, "\"[payment-card]\"" },
            { "ssn", 536904399, "\"[us-ssn]\"" },
            { "ssn", (string?[])[Ssn, null, "none"], """["[us-ssn]",null,"none"]""" },
            { "numbers", (long[])[7, CardNumber], """["7","[payment-card]"]""" },
            { "body", Encoding.UTF8.GetBytes(Card), "\"[payment-card]\"" },
            { "body", Card.ToCharArray(), "\"[payment-card]\"" },
            { "note", new StringBuilder(Card), "\"[payment-card]\"" },
            {
                "user",
                new Dictionary<string, string> { ["ssn"] = Ssn },
                """{"ssn":"[us-ssn]"}"""
            },
            {
                "ssn",
                new Dictionary<string, string> { ["value"] = Ssn },
                """{"value":"[us-ssn]"}"""
            },
            { "user.has_password", true, "true" },
            { "user", new Unprintable(), $"\"{CpRedactor.Withheld}\"" },
            { "password", "correct horse battery", "\"[password]\"" },
            { "url.query", $"?page=2&ssn={Ssn}", "\"?page=2&ssn=[us-ssn]\"" },
            { "url.path", "/cards/4539%209181%204684%203953", "\"/cards/[payment-card]\"" },
            { "url.full", $"https://shop.test/?q={CardNumber}", "\"https://shop.test/?q=[payment-card]\"" },
            { "order.id", 536904399, "536904399" },
            { "sizes", (int[])[1, 2], "[1,2]" },
            { "gen_ai.usage.input_tokens", 48213377, "48213377" },
        };

    [Theory]
    [MemberData(nameof(Values), DisableDiscoveryEnumeration = true)]
    public void A_tag_is_checked_in_the_form_that_is_exported(string key, object value, string expected)
    {
        using var host = Start();

        _source.StartActivity("work")!.SetTag(key, value).Stop();

        var exported = JsonSerializer.SerializeToNode(_exporter.Spans.Single().GetTagItem(key));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), exported), exported?.ToJsonString());
    }

    [Fact]
    public void Neighbours_are_evidence_also_for_a_tag_that_was_clean_before()
    {
        using var host = Start();

        _source.StartActivity("work")!.SetTag("cvv", 482).SetTag("hint", Password).Stop();
        _source
            .StartActivity("work")!
            .SetTag("card", Card)
            .SetTag("cvv", 482)
            .SetTag("password", Password)
            .SetTag("hint", Password)
            .Stop();

        Assert.Equal([482, Password], _exporter.Spans.First().TagObjects.Select(tag => tag.Value));
        Assert.All(_exporter.Spans.Last().TagObjects, tag => Assert.Matches(@"^\[[a-z-]+\]$", $"{tag.Value}"));
    }

    [Fact]
    public void A_tag_that_was_clean_is_checked_anew_when_the_settings_change()
    {
        using var host = Start();
        var settings = (IConfigurationRoot)host.Services.GetRequiredService<IConfiguration>();

        _source.StartActivity("work")!.SetTag("nickname", "Bo").Stop();
        settings["CPcode:HiddenFields:0"] = "nickname";
        settings.Reload();
        _source.StartActivity("work")!.SetTag("nickname", "Bo").Stop();

        Assert.Equal(["Bo", "[hidden-field]"], _exporter.Spans.Select(span => span.GetTagItem("nickname")));
    }

    [Fact]
    public void A_long_array_is_redacted_item_by_item()
    {
        using var host = Start();
        var numbers = Enumerable.Range(1000, 9000).Select(serial => $"53690{serial}").ToArray();

        _source.StartActivity("work")!.SetTag("ssn", numbers).Stop();

        Assert.Equal(Enumerable.Repeat("[us-ssn]", 9000), (string[])_exporter.Spans.Single().GetTagItem("ssn")!);
    }

    [Fact]
    public void A_value_that_changes_after_the_check_is_exported_as_it_was()
    {
        using var host = Start();
        var (note, items) = (new StringBuilder("new"), new[] { "new" });

        _source.StartActivity("work")!.SetTag("note", note).SetTag("items", items).Stop();
        items[0] = note.Append(Card).ToString();

        AssertAbsentFrom(Exporter.TextOf(_exporter.Spans.Single()));
    }

    [Fact]
    public void An_exception_keeps_its_type_and_loses_its_values()
    {
        using var host = Start();

        _source
            .StartActivity("work")!
            .AddException(new InvalidOperationException($"Declined {Card}", new OrderIdException("536-90-4399")))
            .Stop();

        AssertAbsentFrom(_exporter.Text);
        Assert.Contains("System.InvalidOperationException: Declined [payment-card]", _exporter.Text);
        Assert.Contains("OrderIdException: [us-ssn]", _exporter.Text);
    }

    [Theory]
    [InlineData("redact export enrich export")]
    [InlineData("export enrich export redact")]
    [InlineData("enrich redact export")]
    [InlineData("redact enrich redact enrich export")]
    public void The_order_of_the_calls_does_not_matter(string calls)
    {
        var builder = Builder();
        builder.Configuration["CPcode:DefaultRedaction"] = "Hash";
        builder.Configuration["CPcode:HashKey"] = new('k', 16);
        builder.Configuration["CPcode:Traces:HiddenFields:0"] = "nickname";
        foreach (var call in calls.Split(' '))
        {
            builder
                .Services.AddOpenTelemetry()
                .WithTracing(tracing =>
                    _ = call switch
                    {
                        "redact" => tracing.AddSource(Name).AddCPcodeRedaction(),
                        "enrich" => tracing.AddProcessor(new Enricher()),
                        _ => tracing.AddProcessor(new SimpleActivityExportProcessor(_exporter)),
                    }
                );
        }

        using var host = builder.Build();
        host.Start();
        _source.StartActivity($"charge {Card}")!.SetTag("password", Password).SetTag("nickname", "Bo").Stop();

        var (span, redactor) = (_exporter.Spans.Last(), host.Services.GetRequiredService<CpRedactor>());
        AssertAbsentFrom(_exporter.Text);
        Assert.Equal(redactor.Redact(Ssn, "ssn"), span.GetTagItem("ssn"));
        Assert.Equal(redactor.Redact(Password, "password"), span.GetTagItem("password"));
    }

    [Fact]
    public void A_provider_without_a_host_takes_a_redactor_or_refuses_to_start()
    {
        var printed = Planted.Console(() =>
        {
            using var provider = Sdk.CreateTracerProviderBuilder()
                .AddSource(Name)
                .AddConsoleExporter()
                .AddCPcodeRedaction(new(new CpScanner(ReadyRules.Default)))
                .Build();
            _source.StartActivity("work")!.AddEvent(new($"paid by {Card}")).Stop();
        });

        Assert.Contains("paid by [payment-card]", printed);
        var error = Assert.Throws<InvalidOperationException>(() =>
            Sdk.CreateTracerProviderBuilder().AddCPcodeRedaction().Build()
        );
        Assert.Contains("AddCPcode,", error.Message);
    }

    [Fact]
    public void Traces_have_rules_and_fields_of_their_own()
    {
        using var host = Start(
            ("Traces:Only:0", "us-ssn"),
            ("Traces:HiddenFields:0", "nickname"),
            ("Traces:AllowedFields:0", "test.ssn")
        );

        _source
            .StartActivity("work")!
            .SetTag("card", Card)
            .SetTag("user.nickname", "Bo")
            .SetTag("test.ssn", "536-90-4398")
            .SetTag("ssn", Ssn)
            .Stop();

        Assert.Equal(
            [Card, "[hidden-field]", "536-90-4398", "[us-ssn]"],
            _exporter.Spans.Single().TagObjects.Select(tag => tag.Value)
        );
    }

    [Fact]
    public void A_hidden_field_is_hidden_whatever_its_type()
    {
        using var host = Start(("Traces:HiddenFields:0", "diagnosis"));

        _source
            .StartActivity("work")!
            .SetTag("has.diagnosis", true)
            .SetTag("diagnosis", new Dictionary<string, object?> { ["first"] = "asthma" })
            .Stop();

        Assert.Equal(
            """["[hidden-field]",{"first":"[hidden-field]"}]""",
            JsonSerializer.Serialize(_exporter.Spans.Single().TagObjects.Select(tag => tag.Value))
        );
    }

    [Fact]
    public void What_cannot_be_checked_is_withheld_or_not_exported()
    {
        using var host = Start();
        var picture = Convert.ToBase64String([0x89, .. "PNG\r\n\u001a\n\0\0\0\rIHDR"u8, .. new byte[600]]);

        _source.StartActivity("first")!.SetTag("photo", $"data:image/png;base64,{picture}").Stop();
        _source.StartActivity("second")!.SetTag("entries", Failing()).SetTag("card", Card).Stop();

        var span = Assert.Single(_exporter.Spans);
        Assert.Equal(("first", CpRedactor.Withheld), (span.DisplayName, span.GetTagItem("photo")));

        static IEnumerable<KeyValuePair<string, object?>> Failing()
        {
            yield return new("a", 1);
            throw new IOException();
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_request_leaks_into_neither_spans_nor_the_baggage_header(bool instrumentsClient)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Configuration["OTEL_DOTNET_EXPERIMENTAL_ASPNETCORE_DISABLE_URL_QUERY_REDACTION"] = "true";
        builder.Services.AddCPcode(ReadyRules.Default);
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing =>
                (instrumentsClient ? tracing.AddHttpClientInstrumentation() : tracing)
                    .AddSource(Name)
                    .AddAspNetCoreInstrumentation(options => options.RecordException = true)
                    .AddProcessor(new SimpleActivityExportProcessor(_exporter))
                    .AddCPcodeRedaction()
            );
        await using var app = builder.Build();
        var baggage = "";
        app.MapGet("/cards/{card}", string (string card, HttpRequest request) =>
        {
            baggage = request.Headers.Baggage.ToString();
            throw new InvalidOperationException($"Declined {card}");
        });
        await app.StartAsync();
        using var client = new HttpClient { BaseAddress = new(app.Urls.Single()) };

        using (var span = _source.StartActivity("call")!)
        {
            foreach (var (key, value) in (ReadOnlySpan<(string, string)>)[("card", Card), ("ssn", Ssn), ("id", "7")])
            {
                _ = instrumentsClient ? Baggage.SetBaggage(key, value) : (object)span.AddBaggage(key, value);
            }

            await client.GetAsync($"/cards/{Card}?ssn={Ssn}&password={Password}&page=2");
        }

        await app.StopAsync();
        var served = _exporter.Spans.Single(span => span.Kind == ActivityKind.Server);
        AssertAbsentFrom(_exporter.Text.Replace(client.BaseAddress.Port.ToString(), "") + baggage);
        Assert.Contains("card=%5Bpayment-card%5D", baggage);
        Assert.Matches("id ?= ?7", baggage);
        Assert.Equal("GET /cards/{card}", served.DisplayName);
        Assert.Equal("?ssn=[us-ssn]&password=[password]&page=2", served.GetTagItem("url.query"));
        Assert.Contains("Declined [payment-card]", _exporter.Text);
        Assert.Equal(instrumentsClient, _exporter.Text.Contains("url.full"));
    }

    [Fact]
    public async Task The_messages_of_a_model_are_redacted_as_a_conversation()
    {
        const string OtherSsn = "536904398";
        using var host = Start();
        using var server = new ModelServer(request =>
            request.Contains("\"tool\"") ? new($"I have {Ssn} and {OtherSsn}.") : new("", ("get_ssn", "Ann"))
        );
        using var client = new OpenAI.OpenAIClient(
            new System.ClientModel.ApiKeyCredential("none"),
            new() { Endpoint = server.Address }
        )
            .GetChatClient("m")
            .AsIChatClient()
            .AsBuilder()
            .UseFunctionInvocation()
            .UseOpenTelemetry(sourceName: Name, configure: telemetry => telemetry.EnableSensitiveData = true)
            .Build();

        var answer = await client.GetResponseAsync(
            [
                new(
                    ChatRole.User,
                    [new TextContent($"Charge\n{Card}"), new DataContent(new byte[] { 1, 2, 3 }, "image/png")]
                ),
                new(ChatRole.Assistant, "What is your Social Security number?"),
                new(ChatRole.User, Ssn),
                new(ChatRole.Assistant, "And your password?"),
                new(ChatRole.User, Password),
            ],
            new()
            {
                Instructions = $"The database is {Url}",
                Tools = [AIFunctionFactory.Create((string value) => OtherSsn, "get_ssn")],
            }
        );

        var last = _exporter.Spans.Last(span => span.GetTagItem("gen_ai.output.messages") is not null);
        var input = JsonNode.Parse((string)last.GetTagItem("gen_ai.input.messages")!)!;
        Assert.Contains(Ssn, answer.Text);
        AssertAbsentFrom(_exporter.Text);
        Assert.DoesNotContain(OtherSsn, _exporter.Text);
        Assert.Contains("gen_ai.tool.call.result", _exporter.Text);
        Assert.Equal(CpRedactor.Withheld, (string?)input[0]!["parts"]![1]!["content"]);
        Assert.Equal("What is your Social Security number?", (string?)input[1]!["parts"]![0]!["content"]);
        Assert.Equal("And your password?", (string?)input[3]!["parts"]![0]!["content"]);
    }

    private IHost Start(params (string Key, string Value)[] settings)
    {
        var builder = Builder();
        builder.Configuration.AddInMemoryCollection(
            settings.Select(setting => KeyValuePair.Create($"CPcode:{setting.Key}", (string?)setting.Value))
        );
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing =>
                tracing.AddSource(Name).AddProcessor(new SimpleActivityExportProcessor(_exporter)).AddCPcodeRedaction()
            );
        var host = builder.Build();
        host.Start();
        return host;
    }

    /// <summary>Notes all that a span shows at the moment of its export.</summary>
    private sealed class Exporter : BaseExporter<Activity>
    {
        private readonly ConcurrentQueue<string> _texts = [];

        public ConcurrentQueue<Activity> Spans { get; } = [];

        public string Text => string.Join('\n', _texts);

        public static string TextOf(Activity span) =>
            string.Join(
                '\n',
                [
                    $"{span.DisplayName} {span.OperationName} {span.StatusDescription} {span.TraceStateString}",
                    .. span.Baggage.Select(item => item.ToString()),
                    .. span.Events.Select(@event => @event.Name),
                    .. span.Links.Select(link => link.Context.TraceState),
                    .. span
                        .TagObjects.Concat(span.Events.SelectMany(@event => @event.Tags))
                        .Concat(span.Links.SelectMany(link => link.Tags ?? []))
                        .Select(tag =>
                            $"{tag.Key}: {(tag.Value is string[] items ? string.Concat(items) : tag.Value)}"
                        ),
                ]
            );

        public override ExportResult Export(in Batch<Activity> batch)
        {
            foreach (var span in batch)
            {
                _texts.Enqueue(TextOf(span));
                Spans.Enqueue(span);
            }

            return ExportResult.Success;
        }
    }

    private sealed class Enricher : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data) => data.SetTag("ssn", Ssn);
    }

    private sealed class Unprintable
    {
        public override string ToString() => throw new FormatException();
    }

    private sealed class OrderIdException(string message) : Exception(message);
}
