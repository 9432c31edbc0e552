using System.Globalization;

namespace CPcode.Compiler.Tests;

public sealed class CultureTests
{
    private const string DottedI = """
        ## @PARAM INT Id
        ## @RETURNS LIST
        FUNC IS_VALID { IF ($1 INSIDE [-1234567, LIMIT]) RETURN LISTADD(NULL, INDEX("I", "i"), -2147483647 - 1); RETURN [GLOBAL:SIZE, FEATURE.INDEX, SYSTEM.TIME]; }
        # CPCODE: DISABLE CPC2101
        func is_title { return is_valid(UNSET_I) + is_valid_iii; }
        DLP_OPT_IN = 1; dlp_description = "İı"; DLP_SEVERITY = "critical"; DLP_KEYWORDS = [-5, "I"];
        """;

    private static readonly List<(string Path, string Text)> Files =
    [
        .. ConformanceCase.All.Values.SelectMany(test => test.Files),
        ("ITEMS/ID_LIST.CPC", DottedI),
        ("ITEMS/id_list.VALUES", "NAME limit\nMODE LIST\n-1234567\n1.234\nNULL\nFE80::1\n"),
        ("ids/is_it.cpc", "REQUIRES ITEMS_ID_LIST; func f { return Items_Id_List:Is_Valid(1); }"),
    ];

    private static readonly Lazy<string[]> Invariant = new(() => Under("", Build));

    private static readonly Lazy<Scripts> Programs = new(() =>
        new Scripts(ConformanceCase.All.Values.Where(test => test.Output is not null).SelectMany(test => test.Files))
    );

    // Swedish has another minus sign.
    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    public void Code_diagnostics_and_results_are_the_same_in_every_culture(string culture)
    {
        Assert.Equal("1234,5", Under(culture, () => $"{1234.5}"));
        Assert.Equal(Invariant.Value, Under(culture, Build));
        Assert.All(ConformanceCase.All.Values.Where(test => test.Output is not null), test =>
            Assert.Equal(test.Output, Under(culture, () => Programs.Value.Run($"{test.Name}_main")).TrimEnd('\n'))
        );
    }

    private static string[] Build()
    {
        var run = new GeneratorRun([.. Files]);
        return
        [
            .. run.Result.GeneratedSources.Select(source => $"{source.HintName}\n{source.SourceText}"),
            .. run.Diagnostics.Select(diagnostic =>
                $"{diagnostic.Location} {diagnostic.Id} {diagnostic.GetMessage(CultureInfo.CurrentCulture)}"
            ),
            .. Scripts.Lint(Files, checksPortability: true).Select(lint => lint.ToString()),
        ];
    }

    private static T Under<T>(string culture, Func<T> work) =>
        Threads.OnSmallStack(
            () =>
            {
                CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(culture);
                return work();
            },
            kibibytes: 8192
        );
}
