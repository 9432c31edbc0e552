using System.Runtime.InteropServices;

namespace CPcode.Benchmarks.Scanning;

/// <summary>A Hyperscan database in block mode, which looks for the ends of matches and reports none.</summary>
internal sealed class Hyperscan : IDisposable
{
    private const string Library = "libhs.so.5";
    private const uint BlockMode = 1;

    private readonly nint _database;
    private readonly nint _scratch;

    public Hyperscan(string[] patterns)
    {
        var texts = Array.ConvertAll(patterns, Marshal.StringToCoTaskMemUTF8);
        var flags = new uint[patterns.Length];
        uint[] ids = [.. patterns.Select((_, index) => (uint)index)];
        Check(hs_compile_multi(texts, flags, ids, (uint)patterns.Length, BlockMode, 0, out _database, out _));
        Array.ForEach(texts, Marshal.FreeCoTaskMem);
        Check(hs_alloc_scratch(_database, ref _scratch));
    }

    // Without a handler, Hyperscan does not pay for calls into .NET.
    public void Scan(byte[] text) => Check(hs_scan(_database, text, (uint)text.Length, 0, _scratch, handler: 0, 0));

    public void Dispose()
    {
        Check(hs_free_scratch(_scratch));
        Check(hs_free_database(_database));
    }

    private static void Check(int status) => Agreement.Require(status == 0, $"Hyperscan succeeds (status {status})");

    [DllImport(Library)]
    private static extern int hs_compile_multi(
        nint[] patterns,
        uint[] flags,
        uint[] ids,
        uint count,
        uint mode,
        nint platform,
        out nint database,
        out nint error
    );

    [DllImport(Library)]
    private static extern int hs_alloc_scratch(nint database, ref nint scratch);

    [DllImport(Library)]
    private static extern int hs_scan(
        nint database,
        byte[] text,
        uint length,
        uint flags,
        nint scratch,
        nint handler,
        nint context
    );

    [DllImport(Library)]
    private static extern int hs_free_scratch(nint scratch);

    [DllImport(Library)]
    private static extern int hs_free_database(nint database);
}
