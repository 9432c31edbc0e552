using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Benchmarks.Building;

/// <summary>A script of 100 lines, which calls the one before it.</summary>
internal sealed class SampleScript(int number, int edition = 0) : AdditionalText
{
    private readonly SourceText _text = SourceText.From(
        $"LIMIT = {number};\nWORDS = [\"alpha{number}\", \"beta\", \"gamma\"];\n\n\n"
            + string.Concat(
                Enumerable
                    .Range(0, 6)
                    .Select(function =>
                        $$"""
                            ## Scores a text.
                            func score_{{function}} {
                                $total = {{edition}};
                                $i = 0;
                                while ($i < strlen($1)) {
                                    $c = ubyte($1, $i);
                                    if ($c >= 48 && $c <= 57) $total = ($total * 10 + $c - 48) % 97;
                                    else if ($c == 32) $total = $total + LIMIT;
                                    $i = $i + 1;
                                }
                                foreach $word inside (split(tolower($1))) {
                                    if ($word inside WORDS) $seen[$word] = $seen[$word] ? $seen[$word] + 1 : 1;
                                }
                                if (regexec("\d{3}-{{function}}", $1)) return {{(
                                number == 0 ? "0" : $"rules_script{number - 1}:score_{function}(substr($1, 1))"
                            )}};
                                return $total + listlen($seen);
                            }

                            """
                    )
            )
    );

    public override string Path { get; } = $"/project/rules/script{number}.cpc";

    public override SourceText GetText(CancellationToken cancellationToken = default) => _text;

    /// <summary>The same file as another object, for which the generator has nothing cached.</summary>
    public SampleScript Copy() => (SampleScript)MemberwiseClone();
}
