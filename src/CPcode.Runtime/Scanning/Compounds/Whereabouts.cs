namespace CPcode.Scanning;

/// <summary>
/// Where a finding lies in the text that rules see, for <c>near</c>. It counts bytes, however the text came.
/// </summary>
/// <param name="Start">Its start.</param>
/// <param name="End">Its end.</param>
/// <param name="Record">The start of its row or record, if it has one.</param>
/// <param name="IsInBase64">Whether these count within decoded base64.</param>
internal sealed record Whereabouts(long Start, long End, long? Record, bool IsInBase64);
