namespace CPcode.Extensions;

/// <summary>A request was not sent, since the policy blocks it or it could not be checked. The message is the rule's, and may quote the content.</summary>
/// <remarks>It is no <see cref="HttpRequestException"/>, so that nothing sends the request again.</remarks>
public sealed class CpBlockedException : Exception
{
    internal CpBlockedException(string message, CpScanResult? result)
        : base(message) => Result = result;

    /// <summary>What the scan found, or null where a limit kept the request from being scanned.</summary>
    public CpScanResult? Result { get; }
}
