using System.Collections.ObjectModel;

namespace CPcode.Extensions.Logging;

/// <summary>A log entry's or a scope's properties and text, in the form that providers expect.</summary>
internal sealed class RedactedState(IList<KeyValuePair<string, object?>> properties, string message)
    : ReadOnlyCollection<KeyValuePair<string, object?>>(properties)
{
    public static RedactedState Withheld { get; } = new([], CpRedactor.Withheld);

    public override string ToString() => message;
}
