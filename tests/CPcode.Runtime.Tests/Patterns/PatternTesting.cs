using System.Text;
using CPcode.CompilerServices;
using CPcode.Patterns;
using CsCheck;

namespace CPcode.Runtime.Tests.Patterns;

/// <summary>What the pattern tests share. Their strings are Latin-1: one char for each byte.</summary>
internal static class PatternTesting
{
    public static readonly AutomatonMemory Roomy = new();

    /// <summary>So small that tables are thrown away again and again.</summary>
    public static readonly AutomatonMemory Tiny = new(TableBytes: 0);

    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    public static CpString Str(string text) => new(Bytes(text));

    public static Execution NewExecution(CpOptions? options = null) =>
        Execution.Of(new CpContext(options ?? new CpOptions()));

    public static RegexMatcher Compile(
        string expression,
        PatternFlags flags = PatternFlags.None,
        AutomatonMemory? memory = null
    ) =>
        RegexMatcher.Create(Bytes(expression), flags, memory ?? Roomy, null, out PatternError? error)
        ?? throw new InvalidOperationException($"{expression}: {error}");

    public static TextList Join(IEnumerable<string> texts) =>
        SetEntries.Read(NewExecution().Budget, CpList.Wrap([.. texts.Select(text => (CpValue)Str(text))]))!.Texts;

    /// <summary>The starts and ends of the first match from a position and of its groups, or nothing.</summary>
    public static int[] Groups(RegexMatcher matcher, string text, int position = 0)
    {
        if (!matcher.TryFind(Bytes(text), position, null, out MatchSpan match))
        {
            return [];
        }

        int[] bounds = new int[2 * (matcher.Tree.GroupCount + 1)];
        matcher.Capture(Bytes(text), match, bounds, null);
        return bounds;
    }

    /// <summary>The same samples on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Samples<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 20_240_229);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out Size _));
    }

    public static void AssertSame<T>(IEnumerable<T> expected, IEnumerable<T> actual, object subject)
    {
        if (!expected.SequenceEqual(actual))
        {
            Assert.Fail($"{subject}: expected [{string.Join(", ", expected)}] but found [{string.Join(", ", actual)}]");
        }
    }
}
