namespace CPcode.Scanning;

/// <summary>
/// Where a finding lies in the file that its text was drawn from. The offset and the length count bytes.
/// </summary>
internal sealed record FilePlace(long Offset, long Length, long Line, long Column);
