namespace CPcode.Content;

/// <summary>Gives the context in which a file's next message is read.</summary>
/// <param name="size">The size of a mail, or 0 where the message is the whole file.</param>
internal delegate ReadContext BeginMessage(long size);

/// <summary>Reads a file that may hold several messages, or one with a sender and recipients.</summary>
internal delegate IEnumerable<CpMessage> MessageReader(Input input, BeginMessage begin);

/// <summary>One row of the <see cref="FormatTable"/>: how a format is known, and what reads it.</summary>
internal sealed class Format
{
    public Format(string name, FileReader read) => (Name, ReadParts) = (name, read);

    public Format(string name, MessageReader read) => (Name, ReadMessages) = (name, read);

    /// <summary>By this a worker is told the format.</summary>
    public string Name { get; }

    /// <summary>What <c>global:FILETYPES</c> calls it.</summary>
    public string FileType
    {
        get => field ?? Name.ToLowerInvariant();
        init;
    }

    /// <summary>Knows the format by a file's first bytes.</summary>
    public Func<ReadOnlySpan<byte>, bool>? ByBytes { get; init; }

    /// <summary>Knows the format by those bytes as text. It is asked only if no format is known by its bytes.</summary>
    public Func<TextHead, bool>? ByText { get; init; }

    /// <summary>
    /// Set only for a reader of parts that no file can crash or stall. All others
    /// run in a worker, if parsers are isolated.
    /// </summary>
    public bool NeedsNoIsolation { get; init; }

    /// <summary>Null where the format has <see cref="ReadMessages"/>.</summary>
    public FileReader? ReadParts { get; }

    /// <summary>Null where the format has <see cref="ReadParts"/>.</summary>
    public MessageReader? ReadMessages { get; }

    /// <summary>Runs the reader in this process.</summary>
    public IEnumerable<CpMessage> Parse(Input input, BeginMessage begin)
    {
        if (ReadParts is not { } read)
        {
            return ReadMessages!(input, begin);
        }

        var context = begin(size: 0);
        return [new() { Parts = context.Guard(() => read(input, context)) }];
    }
}
