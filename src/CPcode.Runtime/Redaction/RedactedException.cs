using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace CPcode.Redaction;

/// <summary>Stands in for an exception in a log, since an exception's message cannot be changed.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "ExceptionNamesakes derives from it at run time.")]
internal class RedactedException(string message, string text, Exception? inner) : Exception(message, inner)
{
    private readonly string _text = text;

    public override string? StackTrace => OriginalTrace;

    private string? OriginalTrace { get; set; }

    public static Exception Of(Exception exception, CpRedactor redactor)
    {
        // An exception's text holds those within it, so only the outermost needs that checked.
        var text = exception.ToString();
        var redacted = redactor.Redact(text);
        return redacted == text && IsClean(exception, redactor) ? exception : Copy(exception, redacted, redactor);
    }

    public override string ToString() => _text;

    private static IEnumerable<Exception> Within(Exception outermost)
    {
        for (var pending = new Stack<Exception>([outermost]); pending.TryPop(out var exception); )
        {
            yield return exception;
            if (exception is AggregateException all)
            {
                all.InnerExceptions.Reverse().ToList().ForEach(pending.Push);
            }
            else if (exception.InnerException is { } inner)
            {
                pending.Push(inner);
            }
        }
    }

    private static IEnumerable<(string Key, string Value)> DataOf(Exception exception) =>
        exception.Data.Keys.Cast<object>().Select(key => (TextOf(key), TextOf(exception.Data[key])));

    private static string TextOf(object? value) =>
        value is IEnumerable items and not string
            ? string.Join(", ", items.Cast<object?>())
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static bool IsClean(Exception outermost, CpRedactor redactor) =>
        Within(outermost)
            .SelectMany(exception => DataOf(exception).Append((Key: "", Value: exception.Message)))
            .All(entry =>
                redactor.Redact(entry.Key) == entry.Key && redactor.Redact(entry.Value, entry.Key) == entry.Value
            );

    /// <summary>The copies form one chain, in which those of an aggregate follow each other.</summary>
    private static RedactedException Copy(Exception outermost, string text, CpRedactor redactor)
    {
        var all = Within(outermost)
            .Select(exception => (Exception: exception, Message: redactor.Redact(exception.Message)))
            .ToList();

        // In the whole text, the name of an exception's type can pass for the label of its message.
        text = all.Where(entry => entry.Message != entry.Exception.Message)
            .Aggregate(text, (whole, entry) =>
                whole.Replace(entry.Exception.Message, entry.Message, StringComparison.Ordinal)
            );

        RedactedException? copy = null;
        foreach (var (exception, message) in Enumerable.Reverse(all))
        {
            var type = exception.GetType();
            copy = ExceptionNamesakes.Create(type, message, exception == outermost ? text : $"{type}: {message}", copy);
            copy.OriginalTrace = exception.StackTrace is { } trace ? redactor.Redact(trace) : null;
            copy.HResult = exception.HResult;
            foreach (var (key, value) in DataOf(exception))
            {
                copy.Data[redactor.Redact(key)] = redactor.Redact(value, key);
            }
        }

        return copy!;
    }
}
