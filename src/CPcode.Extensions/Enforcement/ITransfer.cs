namespace CPcode.Enforcement;

/// <summary>Content on its way out, whose bytes have all come.</summary>
internal interface ITransfer
{
    /// <summary>Whether it is a short text, whose check is not worth a thread of its own.</summary>
    bool IsQuick { get; }

    /// <summary>Whether it goes on to a server, which will act on it.</summary>
    bool IsRequest { get; }

    /// <summary>It is called once for each scan, and its parts are read as that goes.</summary>
    CpMessage Read(Inspection inspection);

    /// <summary>The same with its findings hidden, or null where its format does not allow that.</summary>
    ITransfer? Redact(Decision decision, GuardSettings settings);
}

/// <summary>Turns a body or an upload into parts.</summary>
internal interface IFileReader
{
    /// <summary>Whether a file is read in this process, and in time in proportion to its size.</summary>
    bool IsText(ReadOnlySpan<byte> file);

    IEnumerable<CpPart> Read(ArraySegment<byte> file, string place, string? fileName, Inspection inspection);
}

/// <summary>What one scan's readers are told, and tell.</summary>
/// <param name="Policy">The policy.</param>
/// <param name="BeforeWaiting">Must be called before a reader waits for another process.</param>
/// <param name="Cancellation">Ends the scan.</param>
internal sealed record Inspection(CpPolicy Policy, Action BeforeWaiting, CancellationToken Cancellation) : IDisposable
{
    private IDisposable? _owned;

    public int UnreadPictures { get; set; }

    /// <summary>Has a reader closed once the scan is over, however that ends.</summary>
    public T Own<T>(T reader)
        where T : IDisposable
    {
        _owned = reader;
        return reader;
    }

    public void Dispose() => _owned?.Dispose();
}
