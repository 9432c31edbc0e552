using System.Runtime.InteropServices;

namespace CPcode.Benchmarks.Scanning;

/// <summary>A Hyperscan database in block mode, which reports every end of a match, and if asked its leftmost start.</summary>
internal sealed class Hyperscan : IDisposable
{
    private const string Library = "libhs.so.5";
    private const uint LeftmostStart = 256;
    private const uint BlockMode = 1;

    private readonly nint _database;
    private readonly nint _scratch;

    public Hyperscan(string[] patterns, bool findsStarts)
    {
        var texts = Array.ConvertAll(patterns, Marshal.StringToCoTaskMemUTF8);
        uint[] flags = [.. patterns.Select(_ => findsStarts ? LeftmostStart : 0)];
        uint[] ids = [.. patterns.Select((_, index) => (uint)index)];
        Check(hs_compile_multi(texts, flags, ids, (uint)patterns.Length, BlockMode, 0, out _database, out _));
        Array.ForEach(texts, Marshal.FreeCoTaskMem);
        Check(hs_alloc_scratch(_database, ref _scratch));
    }

    /// <summary>Gives 0 to go on.</summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate int MatchHandler(int pattern, long start, long end, uint flags, nint context);

    public void Scan(byte[] text, MatchHandler? handler) =>
        Check(hs_scan(_database, text, (uint)text.Length, 0, _scratch, handler, 0));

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
        MatchHandler? handler,
        nint context
    );

    [DllImport(Library)]
    private static extern int hs_free_scratch(nint scratch);

    [DllImport(Library)]
    private static extern int hs_free_database(nint database);
}
