using CPcode.Compiler.Builtins;
using CPcode.Compiler.Types;
using CsCheck;

namespace CPcode.Compiler.Tests.Support;

/// <summary>
/// Writes a random valid program. Each variable leans to one type, so that inference has something to find,
/// and now and then gets another, so that it has something to get wrong.
/// </summary>
internal sealed class RandomProgram(PCG random)
{
    private const int Functions = 3;

    private static readonly Kinds[] Types = [Kinds.Int, Kinds.Int, Kinds.Str, Kinds.List, Kinds.Array];
    private static readonly Builtin[] Builtins =
    [
        .. BuiltinCatalog.All.Where(builtin => !builtin.Is(BuiltinTraits.UsesContext | BuiltinTraits.CompileTime)),
    ];

    private readonly uint _stray = 4 + random.Next(60);
    private bool _inFunction;
    private string? _otherScope;

    /// <summary>Programs, each as its files. The first is the main script, whose scope has the file's name.</summary>
    public static Gen<(string Path, string Text)[]> Generator { get; } =
        Gen.ULong.Select(seed => new RandomProgram(new PCG(1, seed)).Write($"p{seed:x}"));

    private (string, string)[] Write(string name)
    {
        var helper = Chance(3) ? $"{name}_helper" : null;
        List<(string, string)> files = [($"{name}.cpc", Script(helper, depth: 3))];
        if (helper is not null)
        {
            files.Add(($"{helper}.cpc", Script(Chance(2) ? name : null, depth: 0)));
        }

        if (Chance(4))
        {
            files.Add(
                (
                    $"{Pick(name, helper ?? name)}.values",
                    $"name gv{random.Next(5)}\n{Pick("mode scalar\n7", "mode scalar\nab", "mode list\n1\nx", "mode array_map\n1 2\na b")}\n"
                )
            );
        }

        return [.. files];
    }

    private string Script(string? otherScope, int depth)
    {
        (_otherScope, _inFunction) = (otherScope, false);
        var initializer = Start("g") + Statements(Math.Min(depth, 1), inLoop: false);
        _inFunction = true;
        var functions = Enumerable
            .Range(0, Functions)
            .Select(i =>
                $"{Pick("", "## @internal\n")}func f{i} {{\n{Start("$")}{Statements(depth, inLoop: false)}{Dump("$")}return {Expression(Types[i + 1], 2)};\n}}\n"
            );
        var calls = Enumerable
            .Range(0, Functions)
            .Select(i => $"echo(f{i}({Expression(Kinds.Int, 1)}, {Expression(Kinds.Str, 1)}), \"\\n\");\n");
        return $"{initializer}{string.Concat(functions)}func run {{\n{Start("$")}{string.Concat(calls)}{Dump("g")}}}\n";
    }

    // Another scope may name only a global that is assigned somewhere.
    private string Start(string prefix) =>
        string.Concat(
            Types.Select(
                (type, i) =>
                    Chance(8)
                        ? prefix == "g"
                            ? $"if (0) gv{i} = {Literal(type)};\n"
                            : ""
                        : type == Kinds.Array
                            ? $"{prefix}v{i}[{Literal(Kinds.Int)}] = {Literal(Pick(Types))};\n"
                            : $"{prefix}v{i} = {Literal(type)};\n"
            )
        );

    private static string Dump(string prefix) =>
        $"echo({string.Join(", \"|\", ", Types.Select((_, i) => $"typeof({prefix}v{i}), {prefix}v{i}"))}, \"\\n\");\n";

    private string Statements(int depth, bool inLoop) =>
        string.Concat(Enumerable.Range(0, 1 + (int)random.Next(4)).Select(_ => Statement(depth, inLoop) + "\n"));

    private string Statement(int depth, bool inLoop)
    {
        var (type, index, text) = (Pick(Types), Pick("$v0", "$v1"), Pick("$v2", "$v2", "$2", "$v3"));
        var length = text == "$v3" ? "listlen($v3)" : $"strlen({text})";
        var read =
            $"{Variable(Kinds.Int)} = {(text == "$v3" ? "elem" : Pick("ubyte", "byte"))}({text}, {index}); echo(substr({text}, {index}));";
        return random.Next(depth > 0 ? 13u : 7u) switch
        {
            < 3 => $"{Variable(type)} = {Expression(type, 3)};",
            3 => $"{Variable(Kinds.Array)}{Key(1)}{(Chance(4) ? Key(0) : "")} = {Expression(type, 2)};",
            4 => $"echo({Expression(type, 3)}, \";\");",
            5 => $"{Expression(type, 2)};",
            6 =>
                $"if ({Condition(1)}) {(inLoop && Chance(2) ? "break" : _inFunction ? $"return {Expression(type, 1)}" : "")};",
            7 => $"if ({Condition(2)}) {{ {Statements(depth - 1, inLoop)} }}",
            8 =>
                $"if ({Condition(2)}) {{ {Statements(depth - 1, inLoop)} }} else if ({Condition(1)}) {{ {Statements(depth - 1, inLoop)} }} else {Statement(depth - 1, inLoop)}",
            9 =>
                $"foreach $v{random.Next(3)} inside ({Expression(Pick(Kinds.List, Kinds.Array), 2)}) {{ {Statements(depth - 1, true)} }}",
            10 =>
                $"{index} = {Pick("0", "0", "-1", "1")}; while ({Bounded($"{index} {Pick("<", "<", "<=")} {length}")}) {{ {Around(read, depth)} {index} = {index} + {Pick(1, 1, 2)}; }}",
            11 =>
                $"{index} = {length} - {Pick(1, 1, 0, 2)}; while ({Bounded($"{index} {Pick(">=", ">")} {Pick(0, 0, -1)}")}) {{ {Around(read, depth)} {index} = {index} - 1; }}",
            _ =>
                $"while ({(_inFunction ? Condition(1) : Bounded(Condition(1)))}) {{ {Statements(depth - 1, true)} {(Chance(30) ? "" : "break;")} }}",
        };
    }

    private string Around(string statement, int depth) =>
        Chance(2) ? statement + Statement(depth - 1, true) : Statement(depth - 1, true) + statement;

    // Endless loops are welcome, but only a few, and not with an initializer's million ticks.
    private string Bounded(string condition) =>
        _inFunction && Chance(20) ? condition : $"($n = $n ? $n + 1 : 1) < 12 && {condition}";

    private string Condition(int depth) =>
        random.Next(7) switch
        {
            0 => $"{Variable(Pick(Types))} {Pick("==", "!=")} NULL",
            1 => $"typeof({Variable(Pick(Types))}) {Pick("==", "!=")} \"{Pick("int", "str", "null", "list")}\"",
            2 when depth > 0 => $"({Condition(depth - 1)} {Pick("&&", "||")} {Pick("", "!")}({Condition(depth - 1)}))",
            3 => Expression(Pick(Types), depth),
            4 => $"{Expression(Pick(Types), depth)} {Pick("==", "!=")} {Expression(Pick(Types), depth)}",
            _ => $"{Expression(Kinds.Int, depth)} {Pick("<", "<=", ">", ">=", "==")} {Expression(Kinds.Int, depth)}",
        };

    /// <summary>An expression whose evident type, if it has one, is among the wanted ones.</summary>
    private string Expression(Kinds wanted, int depth)
    {
        var type = Pick([.. KindsExtensions.Types.Where(kind => wanted.Has(kind))]);
        return random.Next(depth > 0 ? 12u : 4u) switch
        {
            _ when Chance(_stray * 2) => Pick("NULL", $"(1 ? {Literal(Pick(Types))} : 0)"),
            0 => Literal(type),
            1 when type is Kinds.Int or Kinds.Str && _inFunction => type == Kinds.Int
                ? Pick("$1", "$1", "$1", "$#")
                : "$2",
            2 when _otherScope is not null && Chance(2) => $"({_otherScope}:gv{Slot(type)})",
            < 4 => Variable(type),
            4 => $"({Condition(depth - 1)} ? {Expression(type, depth - 1)} : {Expression(type, depth - 1)})",
            5 => $"({Variable(type)}{(Chance(4) ? Key(0) : "")} = {Expression(type, depth - 1)})",
            6 => $"{Variable(Kinds.Array)}{Key(depth - 1)}",
            7 when Chance(_inFunction ? 4u : 12u) =>
                $"{(_otherScope is null || Chance(2) ? "" : $"{_otherScope}:")}f{random.Next(Functions)}({string.Join(", ", new[] { Kinds.Int, Kinds.Str, type }.Take(Pick(1, 2, 2, 2, 3)).Select(kind => Expression(kind, depth - 1)))})",
            8 or 9 when type == Kinds.Int =>
                $"({Expression(type, depth - 1)} {Pick("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>")} {Pick("", "", "", "-", "~", "!")}{Expression(type, depth - 1)})",
            10 when type == Kinds.Int => Chance(2)
                ? $"(!({Condition(depth - 1)}))"
                : $"({Expression(Pick(Types), depth - 1)} inside {Expression(Kinds.List, depth - 1)})",
            8 when type == Kinds.List =>
                $"[{Expression(Pick(Types), depth - 1)}, {Expression(Pick(Types), depth - 1)}]",
            _ => BuiltinCall(type, depth - 1),
        };
    }

    private string BuiltinCall(Kinds type, int depth)
    {
        if (
            Builtins.SelectMany(builtin => builtin.Signatures).Where(form => form.Result.Kinds.Has(type)).ToArray()
            is not { Length: > 0 } forms
        )
        {
            return Variable(type);
        }

        var form = Pick(forms);
        var count = Pick([.. Enumerable.Range(0, 5).Where(form.Takes)]);
        var arguments = Enumerable
            .Range(0, count)
            .Select(form.ParameterAt)
            .Select(parameter =>
                Expression(
                    parameter.IsRegex ? Kinds.Str
                        : Kinds.Value.IsWithin(parameter.Accepted) ? Pick(Types)
                        : parameter.Accepted,
                    depth
                )
            );
        return $"{form.Name}({string.Join(", ", arguments)})";
    }

    private string Key(int depth) => $"[{Expression(Kinds.Int | Kinds.Str, depth)}]";

    private string Variable(Kinds type) => $"{Pick("$", "$", "g")}v{Slot(type)}";

    private int Slot(Kinds type)
    {
        var fitting = Enumerable.Range(0, Types.Length).Where(i => Types[i] == type).ToArray();
        return fitting.Length == 0 || Chance(_stray) ? (int)random.Next((uint)Types.Length) : Pick(fitting);
    }

    private string Literal(Kinds type) =>
        type switch
        {
            Kinds.Int => Pick("0", "1", "1", "2", "3", "-1", "32", "0x7fffffff", "0x80000000"),
            Kinds.Str => Pick("\"\"", "\"a\"", "\"12\"", "\"a,b c\"", "\"\\xff\\0\"", "\"Cn\"", "\"i\"", "\"1.2.3.4\""),
            Kinds.List => Pick("[]", "[1, 2]", "[\"a\", \"b\"]", "[NULL, [1], \"x\"]"),
            Kinds.Pattern => Pick("pattern(\"a|1\")", "kiss_compile([\"a\"])"),
            Kinds.Ipv4Host => "1.2.3.4",
            Kinds.Ipv6Host => "(::1)",
            Kinds.Ethmac => "(00:00:5e:00:53:01)",
            _ => "NULL",
        };

    private bool Chance(uint oneIn) => random.Next(oneIn) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next((uint)choices.Length)];
}
