namespace CPcode.Redaction;

/// <summary>The words that need care when the parts of a known name are looked for. All are in lower case.</summary>
internal static class NameWords
{
    private static readonly HashSet<string> Titles = SetOf("mr mrs ms miss mx dr prof sir dame herr frau mme sr sra");

    private static readonly HashSet<string> Particles = SetOf(
        "van von der den de del della di da dos du la le el al bin ibn ten ter jr"
    );

    // Common names that are also everyday English words.
    private static readonly HashSet<string> Ordinary = SetOf(
        """
        amber art august autumn baker ball banks bell berry best bill bird bishop black block bond book booth brook brown
        buck bush can carol case cash chance chase church clay cliff close cook cross crystal daisy dawn day dean drew
        early faith field fields fisher ford forest foster fox frank free frost gene glass gold good grace grant gray
        green grey guy hall hand hardy head her hill holly hood hope house hunt hunter iris ivy jack joy key king knight
        lake lane law little long love low man mark marks marsh max may mills min miles moon morning new nick noble
        north page park parks pat pearl penny pool porter post power powers price ray read reed rice rich rivers rob
        rock rose ruby rush sage sharp short sky small snow son song soon spring star stone street strong sue summer sun
        swift the wall ward waters weeks wells west white will winter wise wolf wood woods you young
        """
    );

    private static readonly HashSet<string> Subjects = SetOf("i you he she it we they the this that there my your");

    private static readonly HashSet<string> Statuses = SetOf(
        "success failure error ok done pending true false none null"
    );

    /// <summary>
    /// Whether a text is only what a tool says of its work. A model needs that, though a few people are called Success.
    /// </summary>
    public static bool IsStatus(string text) => Statuses.Contains(text.ToLowerInvariant());

    public static bool IsTitle(string word) => Titles.Contains(word);

    public static bool IsParticle(string word) => Particles.Contains(word);

    /// <summary>Whether a word is a name only with a capital, as "mark" and "li" are.</summary>
    public static bool NeedsCapital(string word) => word.Length < 3 || Ordinary.Contains(word) || IsParticle(word);

    /// <summary>Whether two words open a question, as in "Will you" and "May I".</summary>
    public static bool OpenQuestion(string word, string next) =>
        word is "will" or "may" or "can" or "do" && Subjects.Contains(next);

    private static HashSet<string> SetOf(string words) =>
        [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
