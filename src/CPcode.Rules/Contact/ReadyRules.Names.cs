using CPcode.Rules.Names;

namespace CPcode.Rules;

// The script of person-name reads labeled fields. Here the rule gets the model that reads all other text.
public static partial class ReadyRules
{
    static ReadyRules() =>
        All = [.. All.Select(rule => rule.Name == "person-name" ? rule.WithFinder(FindNames) : rule)];

    private static void FindNames(ReadOnlySpan<char> text, ICollection<CpSpan> found) =>
        Embedded.Model.Find(text, found);

    /// <summary>A class of its own, so that the model is loaded only when the rule first sees text.</summary>
    private static class Embedded
    {
        public static readonly NameModel Model = Load();

        private static NameModel Load()
        {
            using var reader = new BinaryReader(typeof(Embedded).Assembly.GetManifestResourceStream("names.model")!);
            return new(reader);
        }
    }
}
