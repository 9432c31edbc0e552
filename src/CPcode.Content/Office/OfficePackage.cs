using System.IO.Compression;

namespace CPcode.Content.Office;

/// <summary>The entries of a package, in the document's order.</summary>
internal sealed class OfficePackage
{
    private const string TypesEntry = "[Content_Types].xml";

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="zip">The open archive.</param>
    /// <param name="context">Its budget is charged for all entries at once. Their stated sizes can be trusted, because an entry's stream never gives more.</param>
    public OfficePackage(ZipArchive zip, ReadContext context)
    {
        var size = zip.Entries.Sum(entry => entry.Length);
        context.Budget.Require(size);
        context.Budget.Charge(size);
        var places = Outline.Read(zip);
        foreach (var entry in zip.Entries.Where(entry => entry.Length > 0 || entry.Name.Length > 0).OrderBy(Position))
        {
            context.Budget.CountEntry();
            _names.Add(PartName(entry));
            Entries.Add(new(entry, PlaceOf(entry.FullName), context.Options));
        }

        // Excel repeats each threaded comment as a note for older versions.
        if (Entries.Any(entry => entry.Root == "ThreadedComments"))
        {
            Entries
                .FindAll(entry => entry is { Root: "comments", Kind: EntryKind.Markup })
                .ForEach(entry => entry.Kind = EntryKind.Copy);
        }

        int Position(ZipArchiveEntry entry) =>
            places.IndexOf(entry.FullName) is >= 0 and var index ? index : places.Count;

        string PlaceOf(string name) =>
            name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase)
                ? places.TryGetValue(
                    name.Replace("_rels/", "", StringComparison.Ordinal)[..^".rels".Length],
                    out var owner
                )
                    ? $"{owner} > links"
                    : name
                : places.GetValueOrDefault(name, name);
    }

    public List<OfficeEntry> Entries { get; } = [];

    public static bool IsOne(ZipArchive zip) =>
        zip.Entries.Any(entry => entry.FullName.Equals(TypesEntry, StringComparison.OrdinalIgnoreCase));

    /// <summary>The name by which links refer to an entry.</summary>
    public static string PartName(ZipArchiveEntry entry) =>
        Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/');

    public bool Contains(string name) => _names.Contains(name);
}
