using System.Collections.Concurrent;

namespace CPcode.Files;

/// <summary>
/// The bytes of a file or a body, with the lines and tables that have been read from them. Threads may share it.
/// </summary>
internal sealed class FileContent(string name, byte[] bytes, string? charset = null)
{
    /// <summary>Small enough that the text fits a string, and its UTF-8 an array, in any encoding.</summary>
    public const int MaxSize = 512 * 1024 * 1024;

    private const char Detected = '\0';

    private ConcurrentDictionary<char, Lazy<Table>>? _tables;
    private CpList? _lines;

    public CpString Bytes { get; } = CpString.Wrap(bytes);

    /// <summary>
    /// The lines from that byte on. They are charged even when cached, so that no result depends on what ran before.
    /// </summary>
    public CpList ReadLines(Budget budget, int start)
    {
        if (start == 0 && _lines is { } known)
        {
            budget.Charge(known.Size);
            return known;
        }

        // The whole is checked, however little is left.
        budget.Work(Bytes.Length);
        var lines = Lines.Split(budget, TextDecoder.ToUtf8(name, Bytes, start, charset));
        if (start == 0)
        {
            _lines = lines;
        }

        return lines;
    }

    /// <summary>
    /// The content as a table. A failure is remembered too, so that a broken table is parsed only once.
    /// </summary>
    public Table ReadTable(char? separator) =>
        LazyInitializer
            .EnsureInitialized(ref _tables, static () => new())
            .GetOrAdd(
                separator ?? Detected,
                static (key, content) => content.ParseLater(key == Detected ? null : key),
                this
            )
            .Value;

    private Lazy<Table> ParseLater(char? separator) =>
        new(() => TableParser.Parse(name, TextDecoder.ToUtf8(name, Bytes, 0, charset).ToString(), separator));
}
