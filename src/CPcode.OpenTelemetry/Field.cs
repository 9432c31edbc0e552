namespace CPcode.OpenTelemetry;

/// <summary>A text of a span, with the key of its tag. A name or a description has an empty key.</summary>
internal readonly record struct Field(string Key, string Text);
