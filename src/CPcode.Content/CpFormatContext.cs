namespace CPcode.Content;

/// <summary>
/// Makes the parts that a <see cref="CpFormat"/> gives. Their places are added to the file's own, and may be empty.
/// </summary>
public sealed class CpFormatContext
{
    private readonly ReadContext _context;

    internal CpFormatContext(ReadContext context) => _context = context;

    /// <summary>A text of the file. It counts towards the limits on expansion.</summary>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public CpPart Text(string place, string text)
    {
        ArgumentNullException.ThrowIfNull(place);
        ArgumentNullException.ThrowIfNull(text);
        _context.Budget.Charge(text.Length);
        return _context.Text(place, text);
    }

    /// <summary>Stands for content that cannot be read, and makes the result incomplete.</summary>
    /// <exception cref="ArgumentException">The place is null, or the reason is blank.</exception>
    public CpPart Unreadable(string place, string reason)
    {
        ArgumentNullException.ThrowIfNull(place);
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        return _context.Unreadable(place, reason);
    }

    /// <summary>The parts of a file of any format that lies within this one. Its name is searched too.</summary>
    /// <param name="name">The inner file's name, which is also its place.</param>
    /// <param name="open">Opens the inner file when its turn comes. The stream is disposed of afterwards.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public IEnumerable<CpPart> ReadFile(string name, Func<Stream> open)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(open);
        return _context.At(name, name).ReadNested("", open).Append(_context.Metadata("entry names", name));
    }
}
