using System.Runtime.CompilerServices;
using CPcode.Redaction;
using Microsoft.Extensions.AI;

namespace CPcode.AI;

internal sealed class RedactingChatClient(IChatClient inner, CpRedactor redactor, CpChatOptions settings, PromptLog log)
    : DelegatingChatClient(inner)
{
    private readonly OpenExchanges _open = new();

    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var call = Begin([.. messages], options);
        var response = await base.GetResponseAsync(call.Messages, call.Options, cancellationToken)
            .ConfigureAwait(false);
        foreach (var message in response.Messages)
        {
            message.Contents = [.. call.Answer.Restore(message.Contents), .. call.Answer.Flush()];
        }

        _open.Answered(options?.ConversationId, response.ConversationId, call.Answer.Next);
        return response;
    }

    public override async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var call = Begin([.. messages], options);
        ChatResponseUpdate? last = null;
        string? conversationId = null;
        await foreach (
            var update in base.GetStreamingResponseAsync(call.Messages, call.Options, cancellationToken)
                .ConfigureAwait(false)
        )
        {
            conversationId = update.ConversationId ?? conversationId;
            last = update.Clone();
            last.Contents =
            [
                .. call.Answer.Restore(update.Contents),
                .. update.FinishReason is null ? [] : call.Answer.Flush(),
            ];
            yield return last;
        }

        _open.Answered(options?.ConversationId, conversationId, call.Answer.Next);
        if (call.Answer.Flush() is { Count: > 0 } rest)
        {
            yield return new(last!.Role, rest) { MessageId = last.MessageId, ResponseId = last.ResponseId };
        }
    }

    private Call Begin(List<ChatMessage> history, ChatOptions? options)
    {
        var observes = redactor.OnlyObserves;
        var exchange = _open.Find(options?.ConversationId) ?? new();
        var conversation = settings.Conversation?.Invoke(options)
            ?? exchange.Conversation
            ?? StartConversation(history, options);
        if (settings.KnownValues?.Invoke(options)?.ToList() is { } known)
        {
            known.ForEach(conversation.Hide);
            KnownValuesOfSpans.Share(known);
        }

        var texts = new TextRedactor(redactor, conversation, settings.UnreadableContent);
        var request = new RequestRedactor(texts, exchange);
        var safeOptions = options is null ? null : new OptionsRedactor(texts, request).Redact(options);
        var safeHistory = history.ConvertAll(request.Redact);
        var answer = new AnswerRestorer(
            conversation,
            settings.TrustedTools,
            isJson: options?.ResponseFormat is ChatResponseFormatJson
        );
        if (observes)
        {
            log.Observed("prompt", texts);
            return new(history, options, answer);
        }

        return texts.MustBlock
            ? throw new CpBlockedException(
                $"The rules cannot read a message's {texts.FirstUnreadable}, so nothing was sent. See CpChatOptions.UnreadableContent."
            )
            : new(safeHistory, safeOptions, answer);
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

    private sealed record Call(List<ChatMessage> Messages, ChatOptions? Options, AnswerRestorer Answer);
}
