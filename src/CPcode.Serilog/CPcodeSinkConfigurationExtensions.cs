using CPcode;
using CPcode.Serilog;
using Serilog.Configuration;

namespace Serilog;

/// <summary>Adds redaction to Serilog.</summary>
public static class CPcodeSinkConfigurationExtensions
{
    /// <summary>
    /// Writes to some sinks, with each event redacted first. An enricher could not do that, since it cannot change a
    /// template or an exception.
    /// </summary>
    /// <param name="writeTo">The logger's <c>WriteTo</c>.</param>
    /// <param name="redactor">The redactor.</param>
    /// <param name="sinks">Adds the sinks.</param>
    public static LoggerConfiguration CPcodeRedacted(
        this LoggerSinkConfiguration writeTo,
        CpRedactor redactor,
        Action<LoggerSinkConfiguration> sinks
    )
    {
        ArgumentNullException.ThrowIfNull(writeTo);
        ArgumentNullException.ThrowIfNull(redactor);
        return writeTo.Sink(LoggerSinkConfiguration.Wrap(inner => new RedactingSink(inner, redactor), sinks));
    }

    /// <summary>
    /// Writes to some sinks, with each event redacted first by the app's redactor.
    /// Serilog's settings can name this one.
    /// </summary>
    /// <param name="writeTo">The logger's <c>WriteTo</c>.</param>
    /// <param name="sinks">Adds the sinks.</param>
    /// <remarks>
    /// <c>AddCPcodeRedaction</c> hands the redactor over when the host is built. Until then events are withheld.
    /// </remarks>
    public static LoggerConfiguration CPcodeRedacted(
        this LoggerSinkConfiguration writeTo,
        Action<LoggerSinkConfiguration> sinks
    )
    {
        ArgumentNullException.ThrowIfNull(writeTo);
        return writeTo.Sink(LoggerSinkConfiguration.Wrap(inner => new RedactingSink(inner, redactor: null), sinks));
    }
}
