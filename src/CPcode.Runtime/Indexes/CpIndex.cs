using CPcode.Indexes;

namespace CPcode;

/// <summary>
/// An index of exact records or of documents, opened with its key. Any number of threads and scanners may share it.
/// </summary>
/// <example><code>new CpScanner([CpIndex.Open("customers.cpindex").ToRule("customer")])</code></example>
public sealed class CpIndex
{
    private readonly IndexFile _file;

    private CpIndex(IndexFile file) => _file = file;

    /// <summary>
    /// Opens an index. A large one is mapped, so give it new content only by renaming another file over it.
    /// </summary>
    /// <param name="path">The file that <c>cpcode index</c> or a builder wrote.</param>
    /// <param name="key">
    /// The key that it was built with, or null for the one in the variable <c>CPCODE_HASH_KEY</c>.
    /// </param>
    /// <exception cref="ArgumentException">The path is blank.</exception>
    /// <exception cref="CpIndexException">
    /// The key is missing or wrong, or the file is missing, damaged or of another version.
    /// </exception>
    public static CpIndex Open(string path, string? key = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return new(IndexFile.Open(path, key));
    }

    /// <summary>Makes a rule whose hits are the indexed records, or the passages of the indexed documents.</summary>
    /// <param name="name">The name in findings.</param>
    /// <param name="severity">How much its findings matter.</param>
    /// <param name="description">A sentence for people.</param>
    /// <param name="tags">The groups that it belongs to.</param>
    /// <exception cref="ArgumentException">The name or a tag is blank.</exception>
    /// <exception cref="ArgumentNullException">The name or the description is null.</exception>
    public CpRule ToRule(
        string name,
        CpSeverity severity = CpSeverity.Medium,
        string description = "",
        IEnumerable<string>? tags = null
    ) => CpRule.InCSharp(name, severity, description, tags, index: _file);
}
