using System.IO.MemoryMappedFiles;
using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace CPcode.Indexes;

/// <summary>
/// The bytes of an index: a copy of a small one, or a map of a large one. The map ends when this is collected.
/// </summary>
internal sealed unsafe class IndexBytes
{
    private readonly CpString _copy;
    private readonly SafeFileHandle? _file;
    private readonly MemoryMappedViewAccessor? _view;
    private readonly byte* _mapped;

    public IndexBytes(CpString bytes) => (_copy, Length) = (bytes, bytes.Length);

    private IndexBytes(SafeFileHandle file, long length)
    {
        const MemoryMappedFileAccess Read = MemoryMappedFileAccess.Read;
        using var map = MemoryMappedFile.CreateFromFile(
            file,
            null,
            0,
            Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        (_file, _view, Length) = (file, map.CreateViewAccessor(0, 0, Read), length);
        _mapped = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle() + _view.PointerOffset;

        // Else a server that reloads an index might keep the old files, and their room on the disk, for days.
        GC.AddMemoryPressure(length);
    }

    ~IndexBytes()
    {
        if (_view is not null)
        {
            GC.RemoveMemoryPressure(Length);
        }
    }

    public long Length { get; }

    /// <summary>Takes over an open file.</summary>
    public static IndexBytes Of(FileStream file, int largestCopy)
    {
        if (file.Length > largestCopy)
        {
            return new(file.SafeFileHandle, file.Length);
        }

        using (file)
        {
            var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
            file.ReadExactly(bytes);
            return new(CpString.Wrap(bytes));
        }
    }

    /// <summary>The caller must keep this object alive while it uses the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Slice(long start, int length) =>
        _mapped is null ? _copy.Span.Slice((int)start, length) : new(_mapped + start, length);

    /// <summary>
    /// Whether the mapped file has been written over, as <c>cp</c> does. Its bytes would then mean something else, and
    /// to read beyond its new end would kill the process.
    /// </summary>
    public bool IsOverwritten(ReadOnlySpan<byte> header) =>
        _file is not null
        && (RandomAccess.GetLength(_file) != Length || !Slice(0, header.Length).SequenceEqual(header));
}
