using CPcode.Content;

namespace CPcode.Cli.Git;

/// <summary>A large file's content as Git writes it, so that it needs neither memory nor a copy on disk.</summary>
internal sealed class BlobStream(GitProcess git, long size) : ForwardStream
{
    private long _left = size;
    private bool _isClosed;

    protected override int ReadSome(Span<byte> buffer)
    {
        var wanted = buffer[..(int)Math.Min(buffer.Length, _left)];
        git.Output.ReadExactly(wanted);
        _left -= wanted.Length;
        return wanted.Length;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !_isClosed)
        {
            _isClosed = true;
            git.Dispose();
        }

        base.Dispose(disposing);
    }
}
