using System.Globalization;

namespace CPcode.Cli.Git;

/// <summary>Reads a repository's objects, for any number of threads, through one Git process.</summary>
internal sealed class BlobReader(string folder) : IDisposable
{
    private const int LargestInMemory = 32 << 20;

    private readonly Lock _turn = new();
    private GitProcess? _git;

    /// <exception cref="IOException">The repository does not hold the content.</exception>
    public Stream Open(string id)
    {
        lock (_turn)
        {
            var git = _git ?? new GitProcess(folder, "cat-file", "--batch");
            _git = null;
            try
            {
                git.Send(id);
                var size = git.ReadUntil('\n')?.Split(' ') is [_, "blob" or "tag", var digits]
                    ? long.Parse(digits, CultureInfo.InvariantCulture)
                    : throw new IOException("The repository lacks its content, as a partial clone does.");
                if (size > LargestInMemory)
                {
                    // The stream keeps this process, so that other threads need not wait for it.
                    return new BlobStream(git, size);
                }

                var content = new byte[size];
                git.Output.ReadExactly(content);
                git.ReadUntil('\n');
                _git = git;
                return new MemoryStream(content);
            }
            catch
            {
                // What is left of this answer would be taken for the next.
                git.Dispose();
                throw;
            }
        }
    }

    public void Dispose() => _git?.Dispose();
}
