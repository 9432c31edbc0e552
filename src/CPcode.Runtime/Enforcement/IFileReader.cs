namespace CPcode.Enforcement;

/// <summary>Turns a body or an upload into parts.</summary>
internal interface IFileReader
{
    /// <summary>Whether a file is read in this process, and in time in proportion to its size.</summary>
    bool IsText(ReadOnlySpan<byte> file);

    IEnumerable<CpPart> Read(ArraySegment<byte> file, string place, string? fileName, Inspection inspection);
}

/// <summary>What one scan's readers are told, and tell.</summary>
/// <param name="Policy">The policy.</param>
/// <param name="BeforeWork">Must be called before a reader starts on more than text. It may cancel the scan.</param>
/// <param name="BeforeAllocating">
/// Must be told of the bytes that decompression will take. It may cancel the scan.
/// </param>
/// <param name="Cancellation">Ends the scan.</param>
internal sealed record Inspection(
    CpPolicy Policy,
    Action<Workload> BeforeWork,
    Action<int> BeforeAllocating,
    CancellationToken Cancellation
) : IDisposable
{
    private IDisposable? _owned;

    public int UnreadPictures { get; set; }

    public int SkippedFiles { get; set; }

    /// <summary>Has a reader closed once the scan is over, however that ends.</summary>
    public T Own<T>(T reader)
        where T : IDisposable
    {
        _owned = reader;
        return reader;
    }

    public void Dispose() => _owned?.Dispose();
}
