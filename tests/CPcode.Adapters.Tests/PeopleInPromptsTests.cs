using System.ClientModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using CPcode.AI;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenAI;
using OpenTelemetry;
using OpenTelemetry.Trace;
using static CPcode.Adapters.Tests.Planted;

namespace CPcode.Adapters.Tests;

/// <summary>An app that registered only the default rules still keeps people from its model.</summary>
public sealed class PeopleInPromptsTests : IDisposable
{
    private const string Source = nameof(PeopleInPromptsTests);
    private const string Contact = "742 Alder Street, 415-555-2671, mg@shop.example, born on 17 March 1985";
    private const string AnyPart = "Alder|555-2671|mg@|17 March";

    private readonly ModelServer _server = new(request =>
        request.Contains("messages")
            ? new(string.Join(" / ", Regex.Matches(request, @"\[[a-z-]+-\d-\w+\]").Select(match => match.Value)))
            : new("")
            {
                Body =
                    """{"data":[{"index":0,"embedding":"AAAAAA=="}],"model":"m","usage":{"prompt_tokens":1,"total_tokens":1}}""",
            }
    );
    private readonly SpanTexts _spans = new();

    public void Dispose() => _server.Dispose();

    [Theory]
    [InlineData("Prompts:HidePeople", "true", true, true)]
    [InlineData("Only:0", "secrets", true, true)]
    [InlineData("Prompts:Only:0", "secrets", true, true)]
    [InlineData("Prompts:HidePeople", "false", true, false)]
    [InlineData("Prompts:HidePeople", "true", false, false)]
    public async Task People_are_hidden_unless_one_option_is_off(string key, string value, bool ofClient, bool isHidden)
    {
        using var host = Start(key, value);
        using var client = Client(host, chat => chat.HidePeople = ofClient);
        using var generator = Service()
            .GetEmbeddingClient("m")
            .AsIEmbeddingGenerator()
            .AsBuilder()
            .UseCPcodeRedaction(entry => entry.HidePeople = ofClient)
            .Build(host.Services);

        await client.GetResponseAsync(Contact);
        await generator.GenerateAsync([Contact]);

        var shown = isHidden ? 0 : 4;
        Assert.Equal([shown, shown], _server.Requests.Select(request => Regex.Count(request, AnyPart)));
        Assert.Equal(Contact, host.Services.GetRequiredService<CpRedactor>().Redact(Contact));
    }

    [Fact]
    public async Task A_tag_of_the_registered_rules_sets_the_redaction_of_people_too()
    {
        using var host = Start("Redactions:personal", "Mask");
        using var client = Client(host, _ => { });

        await client.GetResponseAsync("Call 415-555-2671");

        Assert.Contains("Call ************", _server.Requests.Single());
    }

    [Fact]
    public async Task Spans_show_nothing_that_the_prompt_hid()
    {
        using var host = Start("Prompts:HiddenFields:0", "diagnosis");
        using var client = Client(host, chat =>
            chat.KnownValues = _ => [CpKnownValue.Name("Quince Tarragon"), new("plan", "gold-77x")]
        );

        var answer = await client.GetResponseAsync($"tarragon has gold-77x at {Contact}\ndiagnosis: asthma");

        Assert.StartsWith("Quince Tarragon / gold-77x / 742 Alder Street / 415-555-2671", answer.Text);
        Assert.Contains("[postal-address-1-", _spans.Text);
        Assert.All([_server.Requests.Single(), _spans.Text], text =>
            Assert.DoesNotMatch($"(?i){AnyPart}|tarragon|gold-77x|asthma", text)
        );
    }

    private IHost Start(string key, string value)
    {
        var builder = Builder();
        builder.Configuration.AddInMemoryCollection([new($"CPcode:{key}", value)]);
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing =>
                tracing.AddSource(Source).AddProcessor(new SimpleActivityExportProcessor(_spans)).AddCPcodeRedaction()
            );
        var host = builder.Build();
        host.Start();
        return host;
    }

    private OpenAIClient Service() => new(new ApiKeyCredential("none"), new() { Endpoint = _server.Address });

    private IChatClient Client(IHost host, Action<CpChatOptions> configure) =>
        Service()
            .GetChatClient("m")
            .AsIChatClient()
            .AsBuilder()
            .UseOpenTelemetry(sourceName: Source, configure: telemetry => telemetry.EnableSensitiveData = true)
            .UseFunctionInvocation()
            .UseCPcodeRedaction(configure)
            .Build(host.Services);

    private sealed class SpanTexts : BaseExporter<Activity>
    {
        public string Text { get; private set; } = "";

        public override ExportResult Export(in Batch<Activity> batch)
        {
            foreach (var span in batch)
            {
                Text += string.Join('\n', span.TagObjects);
            }

            return ExportResult.Success;
        }
    }
}
