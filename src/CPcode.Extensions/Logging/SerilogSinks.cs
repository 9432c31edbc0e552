using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using CPcode.Redaction;
using Microsoft.Extensions.Logging;

namespace CPcode.Extensions.Logging;

/// <summary>
/// Checks that all of Serilog's sinks lie within <c>WriteTo.CPcodeRedacted</c>. Request logging, <c>LogContext</c> and
/// the static <c>Log</c> never pass an <see cref="ILogger"/>, so only that wrapper can redact them. Serilog does not
/// list its sinks, so this follows the fields that hold a logger or a sink. What it cannot follow is refused.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Refused)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Refused)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Refused)]
internal static class SerilogSinks
{
    private const string Refused = "Where the fields cannot be read, the app refuses to start.";
    private const string SinkInterface = "Serilog.Core.ILogEventSink";
    private const string ProvidersSink = "Serilog.Extensions.Logging.LoggerProviderCollectionSink";

    /// <summary>Whether a logger factory, a provider or a function that makes one comes from Serilog.</summary>
    public static bool IsSerilogs(Type? type) =>
        type?.Assembly.GetName().Name is "Serilog.Extensions.Logging" or "Serilog.Extensions.Hosting";

    /// <summary>
    /// Checks the sinks of a logger and of the static <c>Log</c>, and offers their wrappers the redactor.
    /// </summary>
    /// <param name="logger">A logger that writes to Serilog.</param>
    /// <param name="redactor">The app's redactor.</param>
    /// <param name="areProvidersWrapped">Whether the providers that Serilog writes to are redacted.</param>
    /// <exception cref="InvalidOperationException">A sink lies outside the wrapper, or there is no wrapper.</exception>
    public static void Check(ILogger logger, CpRedactor redactor, bool areProvidersWrapped)
    {
        var shared = Type.GetType("Serilog.Log, Serilog")?.GetProperty("Logger")?.GetValue(null);
        var own = EndsOf(logger).ToList();
        var ends = own.Concat(shared is null ? [] : EndsOf(shared)).ToList();
        var bare = ends.Where(end => end is not IRedactingSink)
            .Select(end => end.GetType())
            .Where(type => Implements(type, SinkInterface) && !(areProvidersWrapped && type.FullName == ProvidersSink))
            .Select(type => type.Name)
            .Distinct()
            .ToList();
        if (bare.Count > 0 || !own.Exists(end => Implements(end.GetType(), SinkInterface)))
        {
            throw new InvalidOperationException(
                "Serilog's request logging, LogContext and static Log bypass ILogger, so they would not be redacted. "
                    + "Put all sinks within WriteTo.CPcodeRedacted, from the package CPcode.Serilog. "
                    + (bare.Count > 0 ? $"These lie outside it: {string.Join(", ", bare)}." : "No sink was found.")
            );
        }

        ends.OfType<IRedactingSink>().ToList().ForEach(wrapper => wrapper.Offer(redactor));
    }

    /// <summary>The wrappers that events reach from a logger, and whatever else passes them on no further.</summary>
    private static IEnumerable<object> EndsOf(object logger)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        for (var pending = new Stack<object>([logger]); pending.TryPop(out var current); )
        {
            var links = current is IRedactingSink ? [] : LinksOf(current.GetType()).ToList();
            if (links.Count == 0)
            {
                yield return current;
            }

            foreach (var value in links.Select(link => link.GetValue(current)))
            {
                var targets = value as object?[] ?? [value];
                targets.OfType<object>().Where(seen.Add).ToList().ForEach(pending.Push);
            }
        }
    }

    private static IEnumerable<FieldInfo> LinksOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field =>
                (field.FieldType.GetElementType() ?? field.FieldType) is var target
                && (Implements(target, SinkInterface) || Implements(target, "Serilog.ILogger"))
            );

    private static bool Implements(Type type, string name) =>
        type.FullName == name || type.GetInterface(name) is not null;
}
