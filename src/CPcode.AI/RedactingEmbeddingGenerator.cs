using Microsoft.Extensions.AI;

namespace CPcode.AI;

internal sealed class RedactingEmbeddingGenerator<TEmbedding>(
    IEmbeddingGenerator<string, TEmbedding> inner,
    CpRedactor redactor,
    PromptLog log
) : DelegatingEmbeddingGenerator<string, TEmbedding>(inner)
    where TEmbedding : Embedding
{
    public override Task<GeneratedEmbeddings<TEmbedding>> GenerateAsync(
        IEnumerable<string> values,
        EmbeddingGenerationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(values);
        List<string> texts = [.. values];
        if (redactor.OnlyObserves)
        {
            using var trial = redactor.StartConversation();
            var observed = new TextRedactor(redactor, trial, CpUnreadableContent.Withhold);
            texts.ForEach(text => observed.Redact(text));
            log.Observed("embedding input", observed);
            return base.GenerateAsync(texts, options, cancellationToken);
        }

        var safeOptions = options?.Clone();
        foreach (var (name, value) in options?.AdditionalProperties ?? [])
        {
            safeOptions!.AdditionalProperties![name] = value is string text ? redactor.Redact(text, name) : value;
        }

        return base.GenerateAsync(texts.ConvertAll(Redact), safeOptions, cancellationToken);
    }

    private string Redact(string text) => TextRedactor.IsRtf(text) ? CpRedactor.Withheld : redactor.Redact(text);
}
