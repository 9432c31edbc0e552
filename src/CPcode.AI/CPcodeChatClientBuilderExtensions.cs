using CPcode;
using CPcode.AI;
using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.Extensions.AI;

/// <summary>Adds redaction to a chat client.</summary>
public static class CPcodeChatClientBuilderExtensions
{
    /// <summary>Replaces sensitive values on their way to the model, and restores them in its answer.</summary>
    /// <remarks>
    /// Call it after <c>UseFunctionInvocation</c>. Otherwise tool results would pass
    /// it by, and so building the client throws.
    /// </remarks>
    /// <param name="builder">The builder.</param>
    /// <param name="configure">Sets the options.</param>
    public static ChatClientBuilder UseCPcodeRedaction(
        this ChatClientBuilder builder,
        Action<CpChatOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Use(
            (inner, services) =>
            {
                if (inner.GetService<FunctionInvokingChatClient>() is not null)
                {
                    throw new InvalidOperationException(
                        "Tool results would reach the model as they are. Call UseCPcodeRedaction after UseFunctionInvocation."
                    );
                }

                var options = new CpChatOptions();
                configure?.Invoke(options);
                var redactor = options.Redactor
                    ?? services.GetService<CpRedactor>()
                    ?? throw new InvalidOperationException(
                        "There is no CpRedactor. Call Services.AddCPcode, or set CpChatOptions.Redactor."
                    );
                return new RedactingChatClient(
                    inner,
                    redactor.ForPrompts(options, ReadyRules.People),
                    options,
                    PromptLog.From(services)
                );
            }
        );
    }
}
