using System.Globalization;

namespace CPcode.Cli.Git;

/// <summary>Reads the content of a repository's files, for any number of threads, through one Git process.</summary>
internal sealed class BlobReader(string folder) : IDisposable
{
    private const int LargestInMemory = 32 << 20;

    private readonly Lock _turn = new();
    private GitProcess? _git;

    private static ReadOnlySpan<byte> LfsPointer => "version https://git-lfs.github.com/spec/"u8;

    /// <exception cref="IOException">The repository does not hold the content.</exception>
    public Stream Open(string id)
    {
        var content = Fetch(id);
        var isPointer =
            content is MemoryStream memory && memory.GetBuffer().AsSpan(0, (int)memory.Length).StartsWith(LfsPointer);
        return isPointer ? throw new IOException("Git LFS keeps its content elsewhere.") : content;
    }

    public void Dispose() => _git?.Dispose();

    private static Stream RoomFor(long size)
    {
        if (size <= LargestInMemory)
        {
            return new MemoryStream((int)size);
        }

        var options = new FileStreamOptions { Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose };
        return new FileStream(Path.GetTempFileName(), options);
    }

    private static void Copy(Stream source, Stream destination, long size)
    {
        var block = new byte[Math.Min(size, 64 << 10)];
        for (var left = size; left > 0; left -= block.Length)
        {
            var piece = block.AsSpan(0, (int)Math.Min(left, block.Length));
            source.ReadExactly(piece);
            destination.Write(piece);
        }
    }

    private Stream Fetch(string id)
    {
        lock (_turn)
        {
            _git ??= new GitProcess(folder, "cat-file", "--batch");
            Stream? content = null;
            try
            {
                _git.Send(id);
                var size = _git.ReadUntil('\n')?.Split(' ') is [_, "blob", var digits]
                    ? long.Parse(digits, CultureInfo.InvariantCulture)
                    : throw new IOException("The repository lacks its content, as a partial clone does.");
                content = RoomFor(size);
                Copy(_git.Output, content, size);
                _git.ReadUntil('\n');
                content.Position = 0;
                return content;
            }
            catch
            {
                // What is left of this answer would be taken for the next.
                content?.Dispose();
                _git.Dispose();
                _git = null;
                throw;
            }
        }
    }
}
