using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

internal sealed class RedactingChatClient(IChatClient inner, CpRedactor redactor, CpChatOptions settings)
    : DelegatingChatClient(inner)
{
    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var call = Begin([.. messages], options);
        var response = await base.GetResponseAsync(call.Messages, call.Options, cancellationToken)
            .ConfigureAwait(false);
        foreach (var message in response.Messages)
        {
            message.Contents = [.. call.Answer.Restore(message.Contents), .. call.Answer.Flush()];
        }

        return response;
    }

    public override async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        using var call = Begin([.. messages], options);
        ChatResponseUpdate? last = null;
        await foreach (
            var update in base.GetStreamingResponseAsync(call.Messages, call.Options, cancellationToken)
                .ConfigureAwait(false)
        )
        {
            last = update.Clone();
            last.Contents =
            [
                .. call.Answer.Restore(update.Contents),
                .. update.FinishReason is null ? [] : call.Answer.Flush(),
            ];
            yield return last;
        }

        if (call.Answer.Flush() is { Count: > 0 } rest)
        {
            yield return new(last!.Role, rest) { MessageId = last.MessageId, ResponseId = last.ResponseId };
        }
    }

    private Call Begin(List<ChatMessage> history, ChatOptions? options)
    {
        var given = settings.Conversation?.Invoke(options);
        var conversation = given ?? StartConversation(history, options);
        var request = new RequestRedactor(conversation, settings.UnreadableContent);
        var safeOptions = options?.Clone();
        if (safeOptions?.Instructions is { } instructions)
        {
            safeOptions.Instructions = conversation.Redact(instructions);
        }

        var answer = new AnswerRestorer(
            conversation,
            settings.TrustedTools,
            isJson: options?.ResponseFormat is ChatResponseFormatJson
        );
        return new(history.ConvertAll(request.Redact), safeOptions, answer, given is null ? conversation : null);
    }

    /// <summary>A history's opening never changes, so each of its calls gets the same placeholders.</summary>
    private CpConversation StartConversation(List<ChatMessage> history, ChatOptions? options)
    {
        // The service holds earlier placeholders that we cannot see, and new ones must not look like those.
        if (options?.ConversationId is not null)
        {
            return redactor.StartConversation();
        }

        var opening = history.Take(history.FindIndex(message => message.Role == ChatRole.User) + 1);
        return redactor.StartConversation(string.Join('\0', opening.Select(message => message.Text)));
    }

    private sealed record Call(
        List<ChatMessage> Messages,
        ChatOptions? Options,
        AnswerRestorer Answer,
        CpConversation? Owned
    ) : IDisposable
    {
        public void Dispose() => Owned?.Dispose();
    }
}
