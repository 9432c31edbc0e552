using System.Reflection;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Types;
using CsCheck;

namespace CPcode.Compiler.Tests;

public sealed class BuiltinTests
{
    /// <summary>The functions in the contents of Check Point's reference guide.</summary>
    private const string StandardNames = """
        align arrayindices atoi blobbytes byte caseprefix casesuffix cat csv_close csv_getcols csv_getrows csv_getval csv_open debase64
        dehex deutf8 dns_expand dns_next elem errno ethmac filename formattedtime hatoi host host6 incksum index io_close io_delete
        io_open io_read io_readlines io_write kiss_compile kiss_pattern kiss_search le_long le_short le_ulong le_ushort listadd
        listcombine listglom listlen long lsort luniq match multi_compile multi_escape multi_pattern multi_search net net6 pattern pred
        prefix prunearray regcomp regexec scope sed short split str strcasecmp strerror strlen strstr strtype sublist substr succ suffix
        tolower toupper typeof ubyte ulong unpack url_flush url_needs_refresh url_open url_readall url_readlines ushort
        """;

    private static readonly Dictionary<string, (BuiltinSignature Signature, int Count)> Forms = BuiltinCatalog
        .All.SelectMany(builtin => builtin.Signatures)
        .SelectMany(signature =>
            Enumerable
                .Range(0, signature.Parameters.Length + 2)
                .Where(signature.Takes)
                .Select(count => (signature, count))
        )
        .ToDictionary(form => $"{form.signature.Name}_{form.count}");

    // One function for each form, which passes on whatever values the host gives it.
    private static readonly Lazy<Type> Callers = new(() =>
        new Scripts([
            (
                "main.cpc",
                string.Concat(
                    Forms.Select(form =>
                        $"{string.Concat(Enumerable.Range(1, form.Value.Count).Select(i => $"## @param any a{i}\n"))}## @returns any\n"
                        + $"func call_{form.Key} {{ return {form.Value.Signature.Name}({string.Join(", ", Enumerable.Range(1, form.Value.Count).Select(i => $"${i}"))}); }}\n"
                    )
                )
            ),
        ]).ClassOf("main")
    );

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Fact]
    public void The_87_standard_functions_are_callable_and_are_the_only_reserved_ones()
    {
        var names = StandardNames.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(87, names.Length);
        Assert.Equal(
            names.Order(),
            BuiltinCatalog.All.Select(builtin => builtin.Name).Where(BuiltinCatalog.IsReserved).Order()
        );
        Assert.All(names, name =>
            Assert.Contains(Forms, form => form.Value.Signature.Name == name && CallerOf(form.Key) is not null)
        );
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_built_in_throws_on_no_arguments_and_gives_only_what_it_declares(string form)
    {
        var (signature, count) = Forms[form];
        var accepted = Enumerable.Range(0, count).Select(i => signature.ParameterAt(i).Accepted).ToArray();
        var scope = Activator.CreateInstance(Callers.Value, new CpContext(new CpOptions { Output = Stream.Null }));

        accepted
            .Aggregate(Gen.Const<CpValue[]>([]), (earlier, kinds) =>
                earlier.Select(RandomValues.Mostly(kinds), (values, value) => values.Append(value).ToArray())
            )
            .ForAll(
                arguments =>
                {
                    var result = (CpValue)
                        CallerOf(form)!
                            .Invoke(
                                scope,
                                BindingFlags.DoNotWrapExceptions,
                                null,
                                [.. arguments.Cast<object>()],
                                null
                            )!;

                    // Inference relies on this: a result that is not declared nullable becomes a plain C# value.
                    var isWellTyped = arguments
                        .Select((argument, i) => RandomValues.KindOf(argument).Has(accepted[i]))
                        .All(fits => fits);
                    var elements = result.AsList()?.Select(RandomValues.KindOf) ?? [];
                    Assert.True(
                        RandomValues.KindOf(result).Has(isWellTyped ? signature.Result.Kinds : Kinds.Null)
                            && elements.All(kind => kind.Has(signature.Result.Elements)),
                        $"{signature.Name}({string.Join(", ", arguments)}) gave {result.Kind} {result}"
                    );
                },
                cases: 1000
            );
    }

    [Fact]
    public void A_constant_pattern_is_one_static_field_however_often_it_is_used()
    {
        var code = Scripts
            .Compile("""func f { return [regexec("a+", str($1)), sed($1, "a+", ""), $1 == pattern("a+")]; }""")
            .Files[0]
            .Text;

        Assert.StartsWith(
            """private static readonly CpPattern FPattern = Ops.Pattern("a+", "", "A""",
            Assert.Single(code.Split('\n'), line => line.Contains("\"a+\"", StringComparison.Ordinal)).Trim(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_pattern_of_constant_globals_is_compiled_too_and_is_NULL_until_they_are_assigned()
    {
        const string Script = """
            func f { return [regexec(DIGITS, $1), regexec(cat("^", DIGITS), $1), pattern(DIGITS, "i")]; }
            echo(f("a1"));
            DIGITS = "[0-9]";
            func run { echo(f("a1")); }
            """;

        Assert.Equal("[NULL,NULL,NULL][1,0,[0-9]]", Scripts.Output(Script));
        Assert.Equal(3, Scripts.Compile(Script).Files[0].Text.Split("Ops.Pattern(").Length - 1);
    }

    [Fact]
    public void The_reference_page_is_current() =>
        Repository.AssertCurrent("docs/builtins.md", BuiltinReference.Update(Repository.Read("docs/builtins.md")));

    private static MethodInfo? CallerOf(string form) => Callers.Value.GetMethod(CSharpNames.Pascal($"call_{form}"));
}
