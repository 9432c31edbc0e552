using CPcode.Cli.Scanning;
using CPcode.Content;
using CPcode.Files;

namespace CPcode.Cli.Queueing;

/// <summary>The folder below which a worker reads, whatever path a batch names and wherever a link leads.</summary>
internal sealed class Share(string folder)
{
    private readonly string _root =
        Directory.Exists(folder) && RealPath.Of(Path.GetFullPath(folder)) is { } real
            ? real
            : throw new UsageException($"There is no folder '{folder}'.");

    public ScanTarget TargetOf(QueuedFile file) => file.Target with { Content = () => Open(file.InShare) };

    /// <summary>The files that have another size or time here than they were queued with, or are missing.</summary>
    public List<Difference> DifferencesIn(IEnumerable<QueuedFile> files) =>
        [
            .. from file in files
            where file.Stamp != default
            let seen = StampOf(file.InShare) ?? file.Stamp
            where !seen.Matches(file.Stamp)
            select new Difference(file.InShare, file.Stamp, seen),
        ];

    /// <summary>Null for a file that is out of reach. Opening that fails too, which makes it incomplete.</summary>
    private FileStamp? StampOf(string inShare)
    {
        try
        {
            var real = RealPath.Follow(inShare.TrimStart('/'), from: _root);
            if (!RealPath.IsWithin(_root, real))
            {
                return null;
            }

            var file = new FileInfo(real);
            return new(file.Length, file.LastWriteTimeUtc.Ticks);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            return default(FileStamp);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private Stream Open(string inShare)
    {
        try
        {
            var real = RealPath.Follow(inShare.TrimStart('/'), from: _root);
            if (!RealPath.IsWithin(_root, real))
            {
                throw new UnreadableException("It lies outside the worker's root, and was not read.");
            }

            return SpecialFiles.KindOf(real) switch
            {
                FileKind.Ordinary => new BufferedStream(LinkFreeFiles.Open(real, toWrite: false)),
                FileKind.EmptyOrSpecial => Stream.Null,
                _ => throw new UnreadableException("It is a device, a pipe or a socket."),
            };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException(FileScanner.Explain(Path.Join(_root, inShare), failure));
        }
    }
}
