namespace CPcode.Enforcement;

/// <summary>How costly a check is, from the cheapest up. A check waits only behind others of its own kind.</summary>
internal enum Workload
{
    /// <summary>A short text, which is checked at once on the caller's thread.</summary>
    Quick,

    /// <summary>A longer or compressed text, or a mail that holds only text.</summary>
    Text,

    /// <summary>A small document, archive or picture. Its size does not tell how long it takes.</summary>
    Document,

    /// <summary>Anything that is large, as it came or once it is decompressed.</summary>
    Large,
}
