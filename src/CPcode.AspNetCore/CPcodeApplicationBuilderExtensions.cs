using CPcode;
using CPcode.AspNetCore;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Enforces the rules of <c>AddCPcode</c> in an app's pipeline.</summary>
public static class CPcodeApplicationBuilderExtensions
{
    /// <summary>
    /// Checks the URL, headers and body of each request, and the messages of gRPC and WebSockets, and answers one that
    /// is blocked with problem details.
    /// </summary>
    /// <remarks>
    /// It must come after routing, for endpoints to set their policy, and before anything that reads bodies.
    /// </remarks>
    /// <exception cref="InvalidOperationException"><c>AddCPcode</c> was not called.</exception>
    public static IApplicationBuilder UseCPcode(this IApplicationBuilder app)
    {
        ArgumentNullException.ThrowIfNull(app);
        var (guard, files) = (app.ApplicationServices.GetGuard(), new ContentReader(app.ApplicationServices));
        return app.Use(next => new GuardMiddleware(next, guard, files).InvokeAsync);
    }

    /// <summary>Changes the app's policy for some endpoints.</summary>
    public static TBuilder WithCPcodePolicy<TBuilder>(this TBuilder endpoints, Action<CpPolicy> configure)
        where TBuilder : IEndpointConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(configure);
        return endpoints.WithMetadata(new EndpointPolicy(configure));
    }

    /// <summary>
    /// Lets some endpoints' requests pass unchecked. A login needs only <see cref="CpEntryOptions.AllowedFields"/>.
    /// </summary>
    public static TBuilder DisableCPcode<TBuilder>(this TBuilder endpoints)
        where TBuilder : IEndpointConventionBuilder => endpoints.WithMetadata(new DisableCPcodeAttribute());

    /// <summary>
    /// Adds <c>POST /v1/scan</c>, <c>POST /v1/redact</c> and their OpenAPI document at <c>/v1/openapi.json</c>.
    /// </summary>
    /// <returns>The endpoints, for the app's authorization.</returns>
    /// <exception cref="InvalidOperationException"><c>AddCPcode</c> was not called.</exception>
    public static IEndpointConventionBuilder MapCPcodeApi(this IEndpointRouteBuilder routes)
    {
        ArgumentNullException.ThrowIfNull(routes);
        var api = new ScanApi(routes.ServiceProvider.GetGuard(), new(routes.ServiceProvider));
        var group = routes.MapGroup("/v1").DisableCPcode();
        group.MapPost("/scan", api.ScanAsync);
        group.MapPost("/redact", api.RedactAsync);
        group.MapGet("/openapi.json", ScanApi.DescribeAsync);
        return group;
    }
}
