using BenchmarkDotNet.Attributes;
using CPcode.Rules;
using Microsoft.Extensions.AI;

namespace CPcode.Benchmarks.Prompts;

/// <summary>Shows that redacting a conversation takes time in proportion to its messages. Each of the user's has a new value.</summary>
public class LongConversation
{
    private readonly IChatClient _client = new SilentModel()
        .AsBuilder()
        .UseCPcodeRedaction(chat => chat.Redactor = new(new CpScanner(ReadyRules.Default)))
        .Build();
    private readonly ChatMessage[] _history =
    [
        .. Enumerable
            .Range(1000, 3000)
            .SelectMany(serial =>
                (ChatMessage[])
                    [
                        new(ChatRole.User, $"My SSN is 536-90-{serial}, thanks"),
                        new(ChatRole.Assistant, "Noted. What is the next SSN?"),
                    ]
            ),
    ];

    [Benchmark(Baseline = true)]
    public Task SixHundred() => _client.GetResponseAsync(_history[..600]);

    [Benchmark]
    public Task SixThousand() => _client.GetResponseAsync(_history);

    private sealed class SilentModel : IChatClient
    {
        public Task<ChatResponse> GetResponseAsync(
            IEnumerable<ChatMessage> messages,
            ChatOptions? options,
            CancellationToken cancellationToken
        ) =>
            messages.Any(message => message.Text.Contains("536-90", StringComparison.Ordinal))
                ? throw new InvalidOperationException("A value reached the model.")
                : Task.FromResult(new ChatResponse());

        public IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
            IEnumerable<ChatMessage> messages,
            ChatOptions? options,
            CancellationToken cancellationToken
        ) => throw new NotSupportedException();

        public object? GetService(Type serviceType, object? serviceKey) => null;

        public void Dispose() { }
    }
}
