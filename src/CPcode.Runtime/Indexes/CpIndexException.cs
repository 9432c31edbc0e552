namespace CPcode;

/// <summary>
/// An index cannot be built or used. The message names the cause, such as a wrong key or a damaged file.
/// </summary>
/// <param name="message">The cause.</param>
/// <param name="innerException">The failure behind it, if any.</param>
public sealed class CpIndexException(string message, Exception? innerException = null)
    : IOException(message, innerException);
