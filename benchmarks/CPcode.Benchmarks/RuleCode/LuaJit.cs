using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Benchmarks.RuleCode;

/// <summary>Just enough of LuaJIT's C API, from Debian's libluajit-5.1-2.</summary>
internal sealed class LuaJit : IDisposable
{
    private const string Library = "libluajit-5.1.so.2";
    private const int Globals = -10002;

    private readonly nint _state = NewState();

    public LuaJit(string source)
    {
        OpenLibraries(_state);
        Check(LoadString(_state, Terminated(source)));
        Check(ProtectedCall(_state, 0, 0, 0));
    }

    public int Call(string function, params string[] arguments)
    {
        GetField(_state, Globals, Terminated(function));
        Array.ForEach(arguments, argument => PushString(_state, Terminated(argument)));
        Check(ProtectedCall(_state, arguments.Length, 1, 0));
        var result = (int)ToNumber(_state, -1);
        SetTop(_state, 0);
        return result;
    }

    public void Dispose() => Close(_state);

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private static void Check(int status) =>
        _ = status == 0 ? 0 : throw new InvalidOperationException($"LuaJIT failed with status {status}.");

    [DllImport(Library, EntryPoint = "luaL_newstate")]
    private static extern nint NewState();

    [DllImport(Library, EntryPoint = "luaL_openlibs")]
    private static extern void OpenLibraries(nint state);

    [DllImport(Library, EntryPoint = "luaL_loadstring")]
    private static extern int LoadString(nint state, byte[] source);

    [DllImport(Library, EntryPoint = "lua_pcall")]
    private static extern int ProtectedCall(nint state, int arguments, int results, int handler);

    [DllImport(Library, EntryPoint = "lua_getfield")]
    private static extern void GetField(nint state, int table, byte[] name);

    [DllImport(Library, EntryPoint = "lua_pushstring")]
    private static extern void PushString(nint state, byte[] text);

    [DllImport(Library, EntryPoint = "lua_tonumber")]
    private static extern double ToNumber(nint state, int index);

    [DllImport(Library, EntryPoint = "lua_settop")]
    private static extern void SetTop(nint state, int top);

    [DllImport(Library, EntryPoint = "lua_close")]
    private static extern void Close(nint state);
}
