using System.Runtime.InteropServices;

namespace CPcode.Cli.Terminal;

/// <summary>
/// Standard output or standard error, without a buffer. A command ends when its output cannot be written, and goes on
/// when only its messages cannot. Disposing leaves the stream open.
/// </summary>
internal sealed class StandardStream : Stream
{
    private readonly Stream _console;
    private IOException? _failure;
    private long _writes;

    private StandardStream(Stream console) => _console = console;

    public static StandardStream Output { get; } = new(Console.OpenStandardOutput());

    public static StandardStream Error { get; } = new(Console.OpenStandardError());

    /// <summary>It grows while the reader takes what is written.</summary>
    public long Writes => Interlocked.Read(ref _writes);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            while (!buffer.IsEmpty && _failure is null)
            {
                buffer = buffer[WriteSome(buffer)..];
                Interlocked.Increment(ref _writes);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Messages are tried anew each time, since the disk may have room again.
            _failure = this == Output ? new($"Standard output cannot be written: {failure.Message}", failure) : null;
        }

        Flush();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <exception cref="IOException">Some output was lost, now or earlier.</exception>
    public override void Flush()
    {
        if (_failure is not null)
        {
            throw _failure;
        }
    }

    /// <summary>Lets writing go on after a failure, for a caller that still has what was not written.</summary>
    public void ForgetFailure() => _failure = null;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint WriteToDescriptor(int descriptor, ref byte bytes, nint count);

    /// <summary>The console's stream takes a closed pipe for success, so on Unix the system is asked first.</summary>
    private int WriteSome(ReadOnlySpan<byte> bytes)
    {
        const int OutputDescriptor = 1;
        const int BrokenPipe = 32;
        const int MostAtOnce = 64 << 10;
        bytes = bytes[..Math.Min(bytes.Length, MostAtOnce)];
        if (this == Output && !OperatingSystem.IsWindows())
        {
            var written = WriteToDescriptor(OutputDescriptor, ref MemoryMarshal.GetReference(bytes), bytes.Length);
            if (written >= 0)
            {
                return (int)written;
            }

            if (Marshal.GetLastPInvokeError() == BrokenPipe)
            {
                throw new IOException("Its reader has closed it.");
            }
        }

        // It waits for a pipe that is only full, and has the words for every other failure.
        _console.Write(bytes);
        return bytes.Length;
    }
}
