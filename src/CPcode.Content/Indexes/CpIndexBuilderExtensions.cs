using CPcode.Content;
using CPcode.Content.Indexes;

namespace CPcode;

/// <summary>Fills an index from files of any format that <see cref="CpContent"/> reads.</summary>
public static class CpIndexBuilderExtensions
{
    /// <summary>
    /// Adds the rows of each table in a file that has the primary columns, be it
    /// CSV, JSON, a workbook, SQLite or Parquet.
    /// </summary>
    /// <param name="builder">The index.</param>
    /// <param name="file">The file, from the stream's position. The stream stays open.</param>
    /// <param name="primaryColumns">The headings of the columns that identify a row, in any case.</param>
    /// <param name="ignoredColumns">The headings of those that are no evidence, such as a country's.</param>
    /// <param name="options">How to read, or null for the defaults.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="ArgumentException">There is no primary column, or one is ignored too.</exception>
    /// <exception cref="ArgumentNullException">The builder, the file or the primary columns are null.</exception>
    /// <exception cref="CpIndexException">No table has those columns, or some of the file cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static void AddTable(
        this CpRecordIndexBuilder builder,
        Stream file,
        IEnumerable<string> primaryColumns,
        IEnumerable<string>? ignoredColumns = null,
        CpContentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(primaryColumns);
        var columns = new ChosenColumns(primaryColumns, ignoredColumns ?? []);
        new TableIntake(builder, columns, cancellationToken).Add(Read(file, options, cancellationToken));
    }

    /// <summary>
    /// Adds a file's text. Each entry of an archive, mail of a mailbox and attachment is a document of its own.
    /// </summary>
    /// <param name="builder">The index.</param>
    /// <param name="name">
    /// What findings give as <see cref="CpFinding.Document"/>, with the place within the file after it.
    /// </param>
    /// <param name="file">The file, from the stream's position. The stream stays open.</param>
    /// <param name="options">How to read, or null for the defaults.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <returns>False if it has too few words for any scan to find it.</returns>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    /// <exception cref="ArgumentNullException">The builder, the name or the file is null.</exception>
    /// <exception cref="CpIndexException">Some of the file cannot be read. The rest has been added.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static bool AddFile(
        this CpDocumentIndexBuilder builder,
        string name,
        Stream file,
        CpContentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        var count = builder.Count;
        var problems = DocumentIntake.Add(builder, name, Read(file, options, cancellationToken), cancellationToken);
        return problems.Count == 0 ? builder.Count > count : throw new CpIndexException(string.Join(' ', problems));
    }

    private static IEnumerable<CpMessage> Read(
        Stream file,
        CpContentOptions? options,
        CancellationToken cancellation
    ) => CpContent.Read(file, (options ?? new()).With(cancellation));
}
