namespace CPcode.Extensions.Logging;

/// <summary>
/// Stands in for an object: its members for providers that take it apart, and its text for the others.
/// </summary>
internal sealed class RedactedObject(string text) : Dictionary<string, object?>
{
    public override string ToString() => text;
}
