using System.Text;

namespace CPcode.Scanning;

/// <summary>The words that mean the same to every rule.</summary>
internal static class Vocabulary
{
    public const string SuffixWords = "s number numbers nummer num nums nbr no nos nr id ids";
    private const string NumberWordList = SuffixWords + " code n° nº numero número numéro numer";

    /// <summary>What may be written onto a label, as in <c>cardnumber</c>.</summary>
    public static readonly WordSet Suffixes = new(SuffixWords);

    /// <summary>What only says that a label's number follows.</summary>
    public static readonly WordSet NumberWords = new(NumberWordList);

    /// <summary>What may stand between a label and its value.</summary>
    public static readonly WordSet Links = new(NumberWordList + " card is was ist est es");

    public static readonly WordSet Prepositions = new("for of on in per with from to");

    /// <summary>What makes alternatives of two labels, as in <c>SSN or ITIN</c>.</summary>
    public static readonly WordSet Conjunctions = new("or oder ou o");

    /// <summary>What may part the items of a list.</summary>
    public static readonly WordSet ListWords = new("and or");

    /// <summary>Labels that are ordinary words too, in English or another language.</summary>
    public static readonly WordSet Everyday = new(
        "sin sins nas tin tins pan pans nie nies nino ninos fin fins ni tie ties social"
    );

    /// <summary>A field whose name ends in one of these may hold anything, whatever the name starts with.</summary>
    public static readonly WordSet FreeText = new(
        "body text note notes comment comments message msg data payload content description details info payment input"
    );

    /// <summary>The keys whose value is the name of a pair.</summary>
    public static readonly WordSet NameKeys = new(
        "name key type label field column attribute property question title keyname fieldname field_name attributename parameterkey"
    );

    /// <summary>The keys whose value is a table's headings.</summary>
    public static readonly WordSet HeadingKeys = new("columns cols header headers headings fields");

    /// <summary>What says nothing of a value, in its name.</summary>
    public static readonly WordSet Neutral = new(
        "value values val v number numbers num no nr n text string str s int integer long data content answer raw "
            + "old new from to current previous default q parameter attribute items"
    );

    private static readonly WordSet Containers = new("item entry element list array row record");

    private static readonly WordSet NoValues = new(
        @"n/a na nan <na> #n/a null \n none nil unknown missing pending tbd refused declined redacted"
    );

    /// <summary>What has numbers of its own, which may or may not be sensitive.</summary>
    public static string[] Identifiers =>
        "account acct a/c card customer member employee user badge policy claim licence license passport ein".Split(
            ' '
        );

    /// <summary>Whether a cell says that it has no value.</summary>
    public static bool MeansNothing(ReadOnlySpan<byte> cell) =>
        NoValues.Has(cell) || Ascii.EqualsIgnoreCase(cell, "not provided"u8);

    /// <summary>Whether a name says nothing of its value, which then has the label of an outer field.</summary>
    public static bool IsNeutral(ReadOnlySpan<byte> name)
    {
        var position = 0;
        while (LabelSymbols.NextWord(name, ref position) is { IsEmpty: false } word)
        {
            if (!Neutral.Has(word))
            {
                return Containers.Has(name);
            }
        }

        return true;
    }
}
