using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Content;

/// <summary>How <see cref="CpContent"/> reads. Any number of threads may share one instance.</summary>
/// <remarks>What lies beyond a limit is an unreadable part, which makes a scan's result incomplete.</remarks>
public sealed class CpContentOptions
{
    // Each level takes stack, also while the scanner reads the innermost stream.
    private const int MaxNestingLimit = 100;

    private CpPictures _pictures = CpPictures.Read;
    private Action<string>? _onSkipped;

    /// <summary>How many archives, mails and documents may lie around a file. 20 by default, and at most 100.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 1 to 100.</exception>
    public int NestingLimit
    {
        get;
        init => field = (int)InRange(value, MaxNestingLimit);
    } = 20;

    /// <summary>
    /// How many archive entries, attachments and embedded files are read of each message. 500,000 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int EntryLimit
    {
        get;
        init => field = (int)InRange(value);
    } = 500_000;

    /// <summary>How many bytes may be unpacked from each message, over all levels. 8 GiB by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long ExpandedSizeLimit
    {
        get;
        init => field = InRange(value);
    } = 8L << 30;

    /// <summary>How many times its own size a file may expand to, once past 256 MiB. 200 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int ExpansionRatioLimit
    {
        get;
        init => field = (int)InRange(value);
    } = 200;

    /// <summary>
    /// The most bytes of anything that must be held in memory to be read, such as a mail
    /// or a zip within a zip. 512 MiB by default.
    /// </summary>
    /// <remarks>Reading it takes several times as much.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int BufferSizeLimit
    {
        get;
        init => field = (int)InRange(value);
    } = 512 << 20;

    /// <summary>
    /// The code page of text that is not Unicode and declares none. Without it, such text is incomplete.
    /// </summary>
    public Encoding? LegacyEncoding { get; init; }

    /// <summary>
    /// Formats of your own. They are asked in order, before the built-in ones, at every level of a file.
    /// </summary>
    /// <exception cref="ArgumentNullException">The value is null, or holds a null.</exception>
    public IReadOnlyList<CpFormat> Formats
    {
        get;
        init => field = value?.Contains(null) == false ? [.. value] : throw new ArgumentNullException(nameof(Formats));
    } = [];

    /// <summary>
    /// Called with the location of each skipped picture, sound, film, obfuscated font or signature. These are not read,
    /// and leave a result clean.
    /// </summary>
    /// <remarks>It is called during the scan, on its thread. If it throws, that makes an unreadable part.</remarks>
    public Action<string>? OnSkipped
    {
        get => _onSkipped;
        init => _onSkipped = value;
    }

    /// <summary>What becomes of pictures. They are read by default, which needs the package CPcode.Pictures.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is none of the enum's.</exception>
    public CpPictures Pictures
    {
        get => _pictures;
        init =>
            _pictures = value is >= CpPictures.Skip and <= CpPictures.Read
                ? value
                : throw new ArgumentOutOfRangeException(nameof(Pictures));
    }

    /// <summary>
    /// Whether documents and mail are parsed in other processes, so that a parser which crashes, stalls or eats memory
    /// makes only its file incomplete.
    /// </summary>
    public bool IsolateParsers { get; init; }

    /// <summary>How long a picture may take, and an isolated parser for each MiB that it gives.</summary>
    /// <remarks>Two minutes by default.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive, or more than a day.</exception>
    public TimeSpan TimeLimit
    {
        get;
        init => field = TimeSpan.FromTicks(InRange(value.Ticks, TimeSpan.TicksPerDay));
    } = TimeSpan.FromMinutes(2);

    /// <summary>Ends the processes that the reading of one file waits for.</summary>
    internal CancellationToken Cancellation { get; private set; }

    internal ReadWatcher? Watcher { get; private set; }

    /// <summary>Told the format and the place of each file, before it is read.</summary>
    internal Action<Format, Spot>? OnFormat { get; init; }

    internal CpContentOptions With(CancellationToken cancellation) => For(Pictures, Watcher, cancellation);

    /// <summary>A copy that tells one more listener of skipped files.</summary>
    internal CpContentOptions AlsoOnSkipped(Action<string> listener)
    {
        var copy = (CpContentOptions)MemberwiseClone();
        copy._onSkipped = listener + _onSkipped;
        return copy;
    }

    /// <summary>A copy for one file.</summary>
    internal CpContentOptions For(CpPictures pictures, ReadWatcher? watcher, CancellationToken cancellation)
    {
        var copy = (CpContentOptions)MemberwiseClone();
        (copy._pictures, copy.Watcher, copy.Cancellation) = (pictures, watcher, cancellation);
        return copy;
    }

    private static long InRange(long value, long most = long.MaxValue, [CallerMemberName] string name = "")
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return value;
    }
}
