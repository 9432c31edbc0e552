using System.IO.Compression;

namespace CPcode.Content.Office;

/// <summary>The entries of a package, in the document's order.</summary>
internal sealed class OfficePackage
{
    private const string TypesEntry = "[Content_Types].xml";

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="zip">The open archive.</param>
    /// <param name="context">
    /// Its budget is charged for all entries at once. Their stated sizes can be trusted,
    /// because an entry's stream never gives more.
    /// </param>
    public OfficePackage(ZipArchive zip, ReadContext context)
    {
        var size = zip.Entries.Sum(entry => entry.Length);

        // Unlike a failed charge, a refusal leaves the message's other files their turn.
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

        int Position(ZipArchiveEntry entry)
        {
            var index = places.IndexOf(entry.FullName);
            return index >= 0 ? index : places.Count;
        }

        string PlaceOf(string name)
        {
            if (!name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase))
            {
                return places.GetValueOrDefault(name, name);
            }

            var owner = name.Replace("_rels/", "", StringComparison.Ordinal)[..^".rels".Length];
            return places.TryGetValue(owner, out var place) ? $"{place} > links" : name;
        }
    }

    public List<OfficeEntry> Entries { get; } = [];

    public static bool IsOne(ZipArchive zip) =>
        zip.Entries.Any(entry => entry.FullName.Equals(TypesEntry, StringComparison.OrdinalIgnoreCase));

    /// <summary>The name by which links refer to an entry.</summary>
    public static string PartName(ZipArchiveEntry entry) =>
        Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/');

    public bool Contains(string name) => _names.Contains(name);
}
