using CPcode.Rules;
using Microsoft.Extensions.AI;

namespace CPcode.Benchmarks.Prompts;

/// <summary>Shows that redacting a conversation takes time in proportion to its messages. Each of the user's has a new value.</summary>
internal static class LongConversation
{
    public const string Command = "conversation";

    public static void Run()
    {
        using var client = new SilentModel()
            .AsBuilder()
            .UseCPcodeRedaction(chat => chat.Redactor = new(new CpScanner(ReadyRules.Default)))
            .Build();
        List<ChatMessage> history = [];
        foreach (var serial in Enumerable.Range(1000, 3000))
        {
            history.Add(new(ChatRole.User, $"My SSN is 536-90-{serial}, thanks"));
            history.Add(new(ChatRole.Assistant, "Noted. What is the next SSN?"));
        }

        var times = Turns.Fastest(100, Turns.ProcessorTime, () => Send(600), () => Send(6000));
        var (shorter, longer) = (times[0].TotalMilliseconds, times[1].TotalMilliseconds);
        Console.WriteLine(
            $"600 messages {shorter:0.0} ms, 6,000 messages {longer:0.0} ms, ratio {longer / shorter:0.0}"
        );

        void Send(int count) => client.GetResponseAsync(history[..count]).GetAwaiter().GetResult();
    }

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
