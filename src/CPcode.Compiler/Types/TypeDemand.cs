namespace CPcode.Compiler.Types;

/// <summary>What an operator or a built-in needs of one operand.</summary>
/// <param name="Accepted">The kinds that work.</param>
/// <param name="Role">Which operand it is, as the start of a sentence.</param>
/// <param name="Owner">The operator or built-in.</param>
internal readonly record struct TypeDemand(Kinds Accepted, string Role, string Owner)
{
    public static readonly TypeDemand Indexed = new(Kinds.Array, "The value before", "[");
    public static readonly TypeDemand Searched = new(Kinds.List, "The right side of", "inside");
    public static readonly TypeDemand Visited = new(Kinds.Container, "The collection of", "foreach");

    public string Subject => $"{Role} '{Owner}'";

    public static TypeDemand Operand(string symbol) => new(Kinds.Int, "An operand of", symbol);

    public string AdviceFor(Kinds actual) =>
        (Owner, actual & Kinds.Value) switch
        {
            ("+", Kinds.Str) => " To join text, call cat().",
            ("<" or "<=" or ">" or ">=", Kinds.Str) => " To order text, call strcasecmp(); to read a number, atoi().",
            ("/", Kinds.Ipv4Host or Kinds.Ipv6Host) => " A network is written without spaces, as in 10.0.0.0/8.",
            ("[", Kinds.List) => " To read from a list, call elem().",
            ("[", Kinds.Str) => " To read from a str, call substr() or ubyte().",
            ("inside", Kinds.Str) => " To search a str, call index().",
            ("inside", Kinds.Array) => " To test for a key, write 'array[key] != NULL'.",
            ("listlen", Kinds.Str) => " For the length of a str, call strlen().",
            ("strlen", Kinds.List or Kinds.Array) => " To count elements, call listlen().",
            (_, Kinds.Str) when Accepted.Has(Kinds.Int) => " To read a number from it, call atoi().",
            (_, Kinds.Str) when Accepted.Has(Kinds.Pattern) => " To compile it, call pattern().",
            (_, Kinds.Int) when Accepted.Has(Kinds.Str) => " For its digits, call str().",
            _ => "",
        };
}
