using CPcode;
using CPcode.Enforcement;
using CPcode.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Enforces the rules on what an <see cref="HttpClient"/> sends.</summary>
public static class CPcodeHttpClientBuilderExtensions
{
    /// <summary>
    /// Checks the URL, the headers and the body of each request. One that is blocked throws a
    /// <see cref="CpBlockedException"/>.
    /// </summary>
    /// <param name="client">The client. Add the handler after any that changes requests.</param>
    /// <param name="configure">Changes the app's policy for this client.</param>
    public static IHttpClientBuilder AddCPcodeHandler(
        this IHttpClientBuilder client,
        Action<CpPolicy>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        return client.AddHttpMessageHandler(services => new GuardHandler(
            services.GetGuard(),
            HostFileReader.For(services.GetRequiredService<IOptions<CPcodeOptions>>().Value.ReadFile, services),
            configure
        ));
    }

    internal static Guard GetGuard(this IServiceProvider services) =>
        services.GetService<Guard>()
        ?? throw new InvalidOperationException("There are no rules to enforce. Call services.AddCPcode(rules) first.");
}
