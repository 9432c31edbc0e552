namespace CPcode.Redaction;

/// <summary>A template's words, or one of the values between them.</summary>
/// <param name="Text">As the message shows it.</param>
/// <param name="Name">The value's name, or nothing for words.</param>
/// <param name="Redacted">
/// How the message shows the value after its redaction, or null if that left it as it was.
/// </param>
internal sealed record MessagePart(string Text, string Name = "", string? Redacted = null);
