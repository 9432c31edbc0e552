using System.ClientModel;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CPcode.AI;
using CPcode.Rules;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenAI;
using static CPcode.Adapters.Tests.Planted;

#pragma warning disable OPENAI001, MEAI001 // The Responses client is experimental.

namespace CPcode.Adapters.Tests;

public sealed class PromptTests
{
    private static readonly CpRedactor Redactor = new(new CpScanner(ReadyRules.Default));

    [Theory]
    [InlineData("What is your Social Security number?", Ssn, Ssn)]
    [InlineData("Please give me your SSN and your order number.", $"Sure, {Ssn}", Ssn)]
    [InlineData("What is your password?", $"It is {Password}.", Password)]
    [InlineData("What is your password?", "Sunshine", "Sunshine")]
    [InlineData("What is your password?", "I forgot it, unfortunately", null)]
    [InlineData("And the CVV?", "482", "482")]
    [InlineData("What is your order number?", Ssn, null)]
    public async Task A_question_labels_its_answer(string question, string answer, string? hidden)
    {
        var sent = await Send([
            new(ChatRole.User, Card),
            new(ChatRole.Assistant, question),
            new(ChatRole.User, answer),
        ]);

        Assert.Equal(hidden is null, sent.Contains(hidden ?? answer));
    }

    [Theory]
    [InlineData("get_ssn", Ssn, true)]
    [InlineData("get_ssn", $$"""{"result":{{Ssn}}}""", true)]
    [InlineData("get_order", Ssn, false)]
    [InlineData("reset_password", "\"Success\"", false)]
    public async Task A_tool_labels_its_result(string tool, string json, bool isHidden)
    {
        var sent = await Send([
            new(ChatRole.Assistant, [new FunctionCallContent("1", tool)]),
            new(ChatRole.Tool, [new FunctionResultContent("1", JsonElement.Parse(json))]),
        ]);

        Assert.Equal(isHidden, !sent.Contains(Ssn) && !sent.Contains("Success"));
    }

    [Fact]
    public async Task Rtf_names_and_options_are_checked()
    {
        const string Rtf = @"{\rtf1 4539 9181 {\b 4684} 3953}";
        var sent = await Send(
            [
                new(ChatRole.User, [new TextContent(Rtf), new DataContent(Encoding.UTF8.GetBytes(Rtf), "text/rtf")]),
                new(
                    ChatRole.Assistant,
                    [new FunctionCallContent("1", "pay", new Dictionary<string, object?> { [Card] = 12 })]
                ),
            ],
            new()
            {
                StopSequences = [Card],
                Tools = [AIFunctionFactory.Create((string card = Card) => card, "pay", $"Pays by {Card}")],
            }
        );

        AssertAbsentFrom(sent);
        Assert.Contains("Pays by [payment-card-1", sent);
    }

    [Fact]
    public async Task Hosted_tools_get_redacted_inputs()
    {
        using var server = new ModelServer(_ => new(""));
        ChatOptions? seen = null;
        using var client = OpenAI(server)
            .GetChatClient("m")
            .AsIChatClient()
            .AsBuilder()
            .UseCPcodeRedaction(chat => chat.Redactor = Redactor)
            .ConfigureOptions(options => seen = options)
            .Build();
        var tool = new HostedCodeInterpreterTool
        {
            Inputs =
            [
                new DataContent(Encoding.UTF8.GetBytes(Card), "text/csv"),
                new DataContent(new byte[9], "image/png"),
            ],
        };

        await client.GetResponseAsync("Sum it", new() { Tools = [tool] });

        var inputs = Assert.IsType<HostedCodeInterpreterTool>(seen!.Tools![0]).Inputs!;
        Assert.StartsWith("[payment-card-1", Encoding.UTF8.GetString(((DataContent)inputs[0]).Data.Span));
        Assert.Equal(CpRedactor.Withheld, inputs[1].ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Rounds_that_the_service_keeps_share_their_values(bool isStreamed)
    {
        var (round, card, charged) = (0, "", "");
        using var server = new ModelServer(request =>
        {
            card = round == 0 ? Placeholder(request) : card;
            var reply = Response(
                ++round,
                round switch
                {
                    1 => Call("get_ssn", "x"),
                    2 => Call("charge", card),
                    _ =>
                        $$"""{"type":"message","id":"m","role":"assistant","content":[{"type":"output_text","text":"{{card}} paid. Your password?","annotations":[]}]}""",
                }
            );
            return request.Contains("\"stream\":true") ? Streamed(reply) : reply;
        });
        using var client = Client(OpenAI(server).GetResponsesClient().AsIChatClient("m"));
        AITool[] tools =
        [
            AIFunctionFactory.Create(() => Ssn, "get_ssn"),
            AIFunctionFactory.Create((string value) => charged = value, "charge"),
        ];

        var answer = isStreamed
            ? await client.GetStreamingResponseAsync($"Charge {Card}", new() { Tools = tools }).ToChatResponseAsync()
            : await client.GetResponseAsync($"Charge {Card}", new() { Tools = tools });
        await client.GetResponseAsync(Password, new() { ConversationId = answer.ConversationId });

        Assert.Equal((Card, $"{Card} paid. Your password?"), (charged, answer.Text));
        Assert.Contains("previous_response_id", server.Requests[2]);
        Assert.All(server.Requests, AssertAbsentFrom);

        static string Call(string tool, string value) =>
            $$"""{"type":"function_call","id":"f","call_id":"{{tool}}","name":"{{tool}}","arguments":"{\"value\":\"{{value}}\"}"}""";
    }

    [Fact]
    public async Task Approvals_searches_and_signed_reasoning_go_back_to_the_model()
    {
        using var server = new ModelServer(request =>
            Response(
                1,
                $$$"""
                {"type":"reasoning","id":"rs_1","encrypted_content":"signed","summary":[{"type":"summary_text","text":"Use {{{Placeholder(
                        request
                    ).Trim('[', ']')}}} now"}]},
                {"type":"web_search_call","id":"ws_1","status":"completed","action":{"type":"search","query":"fees"}},
                {"type":"mcp_approval_request","id":"ap_1","server_label":"bank","name":"pay","arguments":"{}"}
                """
            )
        );
        using var client = Client(OpenAI(server).GetResponsesClient().AsIChatClient("m"));
        List<ChatMessage> history = [new(ChatRole.User, Card)];

        history.AddMessages(await client.GetResponseAsync(history));
        var contents = history[1].Contents;
        history.Add(new(ChatRole.User, [contents.OfType<ToolApprovalRequestContent>().Single().CreateResponse(true)]));
        await client.GetResponseAsync(history);

        var items = JsonNode.Parse(server.Requests[1])!["input"]!.AsArray();
        Assert.Equal(
            ["message", "reasoning", "web_search_call", "mcp_approval_request", "mcp_approval_response"],
            items.Select(item => (string?)item!["type"])
        );
        Assert.Equal($"Use {Card} now", contents.OfType<TextReasoningContent>().Single().Text);
        Assert.Matches(@"Use payment-card-1-\w+ now", server.Requests[1]);
        AssertAbsentFrom(server.Requests[1]);
    }

    [Fact]
    public async Task Approvals_searches_and_reasoning_of_a_stored_history_pass_redacted()
    {
        using var server = new ModelServer(_ => new(""));
        var sent = "";
        using var client = OpenAI(server)
            .GetChatClient("m")
            .AsIChatClient()
            .AsBuilder()
            .UseCPcodeRedaction(chat => chat.Redactor = Redactor)
            .Use(
                (messages, _, _, _) =>
                {
                    sent = JsonSerializer.Serialize(messages, AIJsonUtilities.DefaultOptions);
                    return Task.FromResult(new ChatResponse());
                },
                getStreamingResponseFunc: null
            )
            .Build();
        var approval = new ToolApprovalRequestContent(
            "ap_1",
            new McpServerToolCallContent("1", "pay", "bank")
            {
                Arguments = new Dictionary<string, object?> { ["ssn"] = Ssn },
            }
        );

        await client.GetResponseAsync([
            new(
                ChatRole.Assistant,
                [
                    new TextReasoningContent($"Look up {Card}") { ProtectedData = "signed" },
                    new WebSearchToolCallContent("ws_1") { Queries = [$"issuer of {Card}"] },
                    approval,
                ]
            ),
            new(ChatRole.User, [approval.CreateResponse(approved: false, $"Not {Card}")]),
        ]);

        AssertAbsentFrom(sent);
        Assert.All(
            ["Look up [payment-card", "signed", "issuer of [payment-card", "[us-ssn", "Not [payment-card"],
            text => Assert.Contains(text, sent)
        );
    }

    [Fact]
    public async Task Random_passwords_reach_a_trusted_tool_and_not_the_model()
    {
        var random = new Random(1);
        using var server = new ModelServer(request =>
            request.Contains("call0") ? new("Done") : new("", ("charge", $@"\{Placeholder(request).TrimEnd(']')}\]"))
        );
        using var client = Client(OpenAI(server).GetChatClient("m").AsIChatClient());
        for (var run = 0; run < 40; run++)
        {
            var (password, given) = ($"Tq7{new string(random.GetItems<char>("abcXYZ019\"\\/&<>'!#%+=@", 10))}Zx9", "");
            ChatMessage[] history =
                run % 2 == 0
                    ? [new(ChatRole.Assistant, "What is your password?"), new(ChatRole.User, password)]
                    :
                    [
                        new(
                            ChatRole.Tool,
                            [
                                new FunctionResultContent(
                                    "1",
                                    new Dictionary<string, object?> { ["password"] = password }
                                ),
                            ]
                        ),
                    ];

            await client.GetResponseAsync(
                history,
                new() { Tools = [AIFunctionFactory.Create((string value) => given = value, "charge")] }
            );

            Assert.Equal(password, given);
        }

        Assert.DoesNotContain(server.Requests, request => request.Contains("Tq7") || request.Contains("Zx9"));
    }

    [Theory]
    [InlineData(@"\[", @"\]", Card)]
    [InlineData("", "", Card)]
    [InlineData("[", "", $"[{Card}")]
    [InlineData("&#91;", "&#93;", Card)]
    [InlineData("%5B", "%5D", "4539%209181%204684%203953")]
    public void A_placeholder_is_restored_with_any_brackets_in_any_pieces(string open, string close, string expected)
    {
        using var conversation = Redactor.StartConversation();
        var written = open + conversation.Redact(Card)[1..^1] + close;
        var text = $"pay {written}, {written.ToUpperInvariant()}";

        Assert.All(Enumerable.Range(1, text.Length), size =>
        {
            var restorer = conversation.CreateRestorer();
            var pieces = string.Concat(text.Chunk(size).Select(piece => restorer.Restore(new(piece))));
            Assert.Equal($"pay {expected}, {expected}", pieces + restorer.Flush());
        });
    }

    [Fact]
    public async Task A_long_conversation_takes_memory_in_proportion()
    {
        var (small, large) = (await Allocated(600), await Allocated(6000));

        Assert.InRange(large, small, 20 * small);

        static async Task<long> Allocated(int count)
        {
            var before = GC.GetTotalAllocatedBytes();
            var sent = await Send([
                .. Enumerable
                    .Range(1000, count)
                    .Select(number => new ChatMessage(ChatRole.User, $"SSN 536-90-{number}")),
            ]);
            Assert.DoesNotContain("536-90", sent);
            return GC.GetTotalAllocatedBytes() - before;
        }
    }

    [Fact]
    public async Task Prompts_and_embeddings_have_their_own_fields()
    {
        using var conversation = Redactor.StartConversation();
        using var server = new ModelServer(request =>
            request.Contains("messages")
                ? new("")
                : new("")
                {
                    Body =
                        """{"data":[{"index":0,"embedding":"AAAAAA=="}],"model":"m","usage":{"prompt_tokens":1,"total_tokens":1}}""",
                }
        );
        using var client = Client(OpenAI(server).GetChatClient("m").AsIChatClient(), chat =>
        {
            chat.HiddenFields.Add("diagnosis");
            chat.Conversation = _ => conversation;
        });
        using var generator = OpenAI(server)
            .GetEmbeddingClient("m")
            .AsIEmbeddingGenerator()
            .AsBuilder()
            .UseCPcodeRedaction(entry => entry.HiddenFields.Add("diagnosis"), Redactor)
            .Build();
        const string Text = $$"""{"diagnosis":"asthma","card":"{{Card}}"}""";

        await client.GetResponseAsync(Text);
        await generator.GenerateAsync(Text);

        Assert.Equal(
            [true, true],
            server.Requests.Select(request => request.Contains("[hidden-field") && !request.Contains("asthma"))
        );
        Assert.All(server.Requests, AssertAbsentFrom);
    }

    [Fact]
    public void An_observed_prompt_passes_with_a_warning()
    {
        using var server = new ModelServer(_ => new(""));
        var output = Planted.Console(() =>
        {
            var builder = Builder();
            builder.Configuration["CPcode:ObserveOnly"] = "true";
            builder.Logging.AddSimpleConsole();
            builder.Services.AddChatClient(OpenAI(server).GetChatClient("m").AsIChatClient()).UseCPcodeRedaction();
            using var host = builder.Build();
            host.Services.GetRequiredService<IChatClient>()
                .GetResponseAsync($"{Card} or {Card}")
                .GetAwaiter()
                .GetResult();
        });

        Assert.Contains(Card, server.Requests.Single());
        Assert.Contains("Would have redacted prompt: 2 payment-card", output);
        AssertAbsentFrom(output);
    }

    private static string Placeholder(string request) => Regex.Match(request, @"\[[a-z-]+-1-\w+\]").Value;

    private static ModelServer.Reply Response(int id, string items) =>
        new("")
        {
            Body =
                $$"""{"id":"resp_{{id}}","object":"response","created_at":1,"status":"completed","model":"m","output":[{{items}}]}""",
        };

    private static ModelServer.Reply Streamed(ModelServer.Reply reply)
    {
        var item = JsonNode.Parse(reply.Body!)!["output"]![0]!;
        var pieces = ((string?)item["content"]?[0]!["text"] ?? "").Chunk(3);
        string[] events =
        [
            $$"""{"type":"response.created","response":{{reply.Body}}}""",
            $$"""{"type":"response.output_item.added","item":{{item.ToJsonString()}}}""",
            .. pieces.Select(piece => $$"""{"type":"response.output_text.delta","delta":"{{new string(piece)}}"}"""),
            $$"""{"type":"response.output_item.done","item":{{item.ToJsonString()}}}""",
            $$"""{"type":"response.completed","response":{{reply.Body}}}""",
        ];
        return reply with { Body = string.Concat(events.Select(data => $"data: {data}\n\n")) };
    }

    private static OpenAIClient OpenAI(ModelServer server) =>
        new(new ApiKeyCredential("none"), new() { Endpoint = server.Address });

    private static IChatClient Client(IChatClient model, Action<CpChatOptions>? configure = null) =>
        model
            .AsBuilder()
            .UseFunctionInvocation()
            .UseCPcodeRedaction(chat =>
            {
                chat.Redactor = Redactor;
                chat.TrustedTools.Add("charge");
                configure?.Invoke(chat);
            })
            .Build();

    private static async Task<string> Send(ChatMessage[] history, ChatOptions? options = null)
    {
        using var server = new ModelServer(_ => new("Seen"));
        using var client = Client(OpenAI(server).GetChatClient("m").AsIChatClient());
        await client.GetResponseAsync(history, options);
        return server.Requests.Single();
    }
}
