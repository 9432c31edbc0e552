using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace SupportChat;

/// <summary>Stands for a real model's client. It repeats the question, and says how many digits it was shown.</summary>
internal sealed class EchoModel : IChatClient
{
    public Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var question = messages.Last().Text;
        var answer = $"You asked: {question} Digits that I saw: {question.Count(char.IsDigit)}.";
        return Task.FromResult(new ChatResponse(new ChatMessage(ChatRole.Assistant, answer)));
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
}
