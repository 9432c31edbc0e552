namespace CPcode.Redaction;

/// <summary>
/// Lets the set-up of logging recognize Serilog's wrapper, without a reference between their packages.
/// </summary>
internal interface IRedactingSink
{
    /// <summary>Gives the app's redactor to a wrapper that was made without one.</summary>
    void Offer(CpRedactor redactor);
}
