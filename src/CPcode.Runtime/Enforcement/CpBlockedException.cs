namespace CPcode;

/// <summary>A request or a prompt was not sent, since it breaks a rule or could not be checked.</summary>
/// <remarks>It is no <see cref="HttpRequestException"/>, so that nothing sends the request again.</remarks>
/// <param name="message">Why. A rule's message may quote the content.</param>
/// <param name="result">What the scan found, if there was one.</param>
public sealed class CpBlockedException(string message, CpScanResult? result = null) : Exception(message)
{
    /// <summary>What the scan found, or null where the content could not be scanned at all.</summary>
    public CpScanResult? Result { get; } = result;
}
