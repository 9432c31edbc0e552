using System.Text;
using BenchmarkDotNet.Attributes;

namespace CPcode.Benchmarks.RuleCode;

/// <summary>
/// Compiled rules against hand-written C# and three script engines. CPcode is called through its public methods, ticks and all;
/// the engines already hold their inputs, and are entered once for all of them.
/// </summary>
[MemoryDiagnoser]
public class RuleCodeBenchmarks : IDisposable
{
    private readonly Checks _checks = new();
    private readonly NLua.Lua _lua = new();
    private readonly LuaJit _luaJit = new(Source("checks.lua"));
    private readonly Jint.Engine _jint = new();
    private readonly HandWritten _handWritten;
    private string[] _texts = [];
    private byte[][] _bytes = [];

    public RuleCodeBenchmarks() => _handWritten = new HandWritten(_checks.Domains);

    [ParamsAllValues]
    public Work Work { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _texts = RuleInputs.For(Work, _checks.Domains);
        _bytes = [.. _texts.Select(Encoding.UTF8.GetBytes)];
        string[] arguments = [$"{Work}", string.Join('\n', _texts), string.Join('\n', _checks.Domains)];
        _lua.DoString(Source("checks.lua"));
        _lua.GetFunction("prepare").Call([.. arguments]);
        _luaJit.Call("prepare", arguments);
        _jint.Execute(Source("checks.js")).Invoke("prepare", [.. arguments]);

        int[] answers = [CSharp(), CPcode(), LuaJit(), Lua(), Jint()];
        if (answers[0] == 0 || answers.Distinct().Count() > 1)
        {
            throw new InvalidOperationException($"The sides disagree: {string.Join(", ", answers)}.");
        }
    }

    [Benchmark(Baseline = true)]
    public int CSharp() =>
        Work switch
        {
            Work.Luhn => Total(_texts, static (_, text) => HandWritten.Luhn(text) ? 1 : 0),
            Work.Iban => Total(_texts, static (_, text) => HandWritten.Iban(text) ? 1 : 0),
            Work.ProjectCode => Total(_texts, static (_, text) => HandWritten.ProjectCode(text) ? 1 : 0),
            Work.Lookup => Total(_texts, static (self, text) => self._handWritten.Listed(text) ? 1 : 0),
            _ => Total(_texts, static (_, text) => HandWritten.CountWords(text)),
        };

    [Benchmark]
    public int CPcode() =>
        Work switch
        {
            Work.Luhn => Total(_bytes, static (self, text) => self._checks.Luhn(text) ? 1 : 0),
            Work.Iban => Total(_bytes, static (self, text) => self._checks.Iban(text) ? 1 : 0),
            Work.ProjectCode => Total(_bytes, static (self, text) => self._checks.ProjectCode(text) ? 1 : 0),
            Work.Lookup => Total(_bytes, static (self, text) => self._checks.Listed(text) ? 1 : 0),
            _ => Total(_bytes, static (self, text) => self._checks.CountWords(text)),
        };

    [Benchmark]
    public int LuaJit() => _luaJit.Call("total");

    [Benchmark]
    public int Lua() => (int)(long)_lua.GetFunction("total").Call()[0];

    [Benchmark]
    public int Jint() => (int)(double)_jint.Invoke("total").ToObject()!;

    public void Dispose()
    {
        _lua.Dispose();
        _luaJit.Dispose();
        _jint.Dispose();
        GC.SuppressFinalize(this);
    }

    private static string Source(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "RuleCode", name));

    private int Total<T>(T[] inputs, Func<RuleCodeBenchmarks, T, int> check)
    {
        var sum = 0;
        foreach (var input in inputs)
        {
            sum += check(this, input);
        }

        return sum;
    }
}
