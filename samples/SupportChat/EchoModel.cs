using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.Extensions.AI;

namespace SupportChat;

/// <summary>Stands for a real model's client. It prints what it was shown, and repeats that as its answer.</summary>
internal sealed partial class EchoModel : IChatClient
{
    public Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var question = messages.Last().Text;
        Console.WriteLine($"The model saw: {RandomEnding().Replace(question, "]")}");
        return Task.FromResult(new ChatResponse(new ChatMessage(ChatRole.Assistant, $"You wrote: {question}")));
    }

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        foreach (var piece in (await GetResponseAsync(messages, options, cancellationToken)).Text.Chunk(5))
        {
            yield return new(ChatRole.Assistant, new string(piece));
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) => null;

    public void Dispose() { }

    /// <summary>The letters that end a placeholder differ with each run, so they are not printed.</summary>
    [GeneratedRegex(@"-[a-z]{8}\]")]
    private static partial Regex RandomEnding();
}
