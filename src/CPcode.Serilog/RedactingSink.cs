using CPcode.Redaction;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace CPcode.Serilog;

/// <summary>
/// Passes a clean event on as it is, a redacted copy of any other, and a notice for one that it cannot check.
/// </summary>
internal sealed class RedactingSink(ILogEventSink inner, CpRedactor? redactor) : ILogEventSink, IRedactingSink
{
    private const string NoRedactor =
        " CPcodeRedacted has no redactor yet. Pass it one, or call AddCPcodeRedaction after AddSerilog.";

    // A rule's host function may log, which must not call that rule again without end.
    [ThreadStatic]
    private static bool _isRedacting;

    private volatile EventRedactor? _events = redactor is null ? null : new(redactor.For(redactor.Logs));

    public void Offer(CpRedactor redactor) => _events ??= new(redactor.For(redactor.Logs));

    public void Emit(LogEvent logEvent) => inner.Emit(Redact(logEvent));

    private static LogEvent Withheld(LogEvent logEvent, string reason = "") =>
        EventRedactor.Copy(logEvent, null, new([new TextToken(CpRedactor.Withheld + reason)]), []);

    private LogEvent Redact(LogEvent logEvent)
    {
        if (_events is not { } events)
        {
            return Withheld(logEvent, NoRedactor);
        }

        if (_isRedacting)
        {
            return Withheld(logEvent);
        }

        _isRedacting = true;
        try
        {
            return events.Redact(logEvent);
        }
        catch (Exception)
        {
            // A value's ToString has failed. Serilog would drop the event without a trace.
            return Withheld(logEvent);
        }
        finally
        {
            _isRedacting = false;
        }
    }
}
