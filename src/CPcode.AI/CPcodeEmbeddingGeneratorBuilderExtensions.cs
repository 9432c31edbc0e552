using CPcode;
using CPcode.AI;
using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.Extensions.AI;

/// <summary>Adds redaction to an embedding generator.</summary>
public static class CPcodeEmbeddingGeneratorBuilderExtensions
{
    /// <summary>Redacts each text on its way to the model. Equal texts stay equal, so their vectors do too.</summary>
    /// <param name="builder">The builder.</param>
    /// <param name="configure">Chooses rules and fields, on top of those for prompts.</param>
    /// <param name="redactor">The redactor, or null for the one in the services.</param>
    public static EmbeddingGeneratorBuilder<string, TEmbedding> UseCPcodeRedaction<TEmbedding>(
        this EmbeddingGeneratorBuilder<string, TEmbedding> builder,
        Action<CpPromptOptions>? configure = null,
        CpRedactor? redactor = null
    )
        where TEmbedding : Embedding
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Use(
            (inner, services) =>
            {
                var options = new CpPromptOptions();
                configure?.Invoke(options);
                var ofApp = redactor
                    ?? services.GetService<CpRedactor>()
                    ?? throw new InvalidOperationException(
                        "There is no CpRedactor. Call Services.AddCPcode, or pass one."
                    );
                return new RedactingEmbeddingGenerator<TEmbedding>(
                    inner,
                    ofApp.ForPrompts(options, ReadyRules.People),
                    PromptLog.From(services)
                );
            }
        );
    }
}
