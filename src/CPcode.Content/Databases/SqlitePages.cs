using System.Collections;
using System.Text;
using static CPcode.Content.Databases.SqliteNumbers;

namespace CPcode.Content.Databases;

/// <summary>
/// Overwrites with zeros, in a database in memory, the rows that have been read. What remains is all that SQLite does
/// not show: free pages, the gaps within pages, pages that nothing leads to, and whatever follows the last.
/// </summary>
internal sealed class SqlitePages
{
    private const int FileHeaderSize = 100;
    private const int SmallestPage = 512;
    private const int LargestPage = 65_536;
    private const int PointerSize = 4;
    private const byte InnerIndex = 2;
    private const byte InnerTable = 5;
    private const byte LeafIndex = 10;
    private const byte LeafTable = 13;

    private readonly Memory<byte> _file;
    private readonly int _usable;
    private readonly BitArray _visited;

    public SqlitePages(Memory<byte> file)
    {
        var header = file.Length < FileHeaderSize ? new byte[FileHeaderSize] : file.Span;
        var stated = Short(header, 16);
        PageSize = stated >= SmallestPage ? stated : LargestPage;
        Encoding = header[59] switch
        {
            2 => Encoding.Unicode,
            3 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        (_file, _usable, _visited) = (file, PageSize - header[20], new(file.Length / PageSize));
    }

    public int PageSize { get; }

    public Encoding Encoding { get; }

    /// <summary>Erases the cells of a table or an index.</summary>
    /// <exception cref="InvalidDataException">Its pages do not form a tree.</exception>
    public void Erase(long rootPage)
    {
        var pending = new Stack<long>([rootPage]);
        while (pending.TryPop(out var number))
        {
            var page = Visit(number);
            var header = number == 1 ? FileHeaderSize : 0;
            var (kind, cells) = (page[header], Short(page, header + 3));
            var isInner = kind switch
            {
                InnerIndex or InnerTable => true,
                LeafIndex or LeafTable => false,
                _ => throw new InvalidDataException(),
            };
            if (isInner)
            {
                pending.Push(PageNumber(page, header + 8));
            }

            var pointers = header + (isInner ? 12 : 8);
            for (var cell = 0; cell < cells; cell++)
            {
                var start = Short(page, pointers + (cell * 2));
                if (isInner)
                {
                    pending.Push(PageNumber(page, start));
                }

                page[start..EndOfCell(page, isInner ? start + PointerSize : start, kind)].Clear();
            }

            page[header..(pointers + (cells * 2))].Clear();
        }
    }

    private Span<byte> Visit(long number)
    {
        if (number < 1 || number > _visited.Length || _visited[(int)number - 1])
        {
            throw new InvalidDataException();
        }

        _visited[(int)number - 1] = true;
        return _file.Span.Slice(((int)number - 1) * PageSize, _usable);
    }

    /// <summary>Also erases what the cell keeps on further pages. The sums are those of SQLite's file format.</summary>
    private int EndOfCell(Span<byte> page, int at, byte kind)
    {
        var size = kind == InnerTable ? 0 : Varint(page, ref at);
        if (kind is InnerTable or LeafTable)
        {
            _ = Varint(page, ref at);
        }

        var most = kind == LeafTable ? _usable - 35 : ((_usable - 12) * 64 / 255) - 23;
        if (size <= most)
        {
            return size < 0 ? throw new InvalidDataException() : at + (int)size;
        }

        var least = ((_usable - 12) * 32 / 255) - 23;
        var evenly = least + (int)((size - least) % (_usable - PointerSize));
        var local = evenly <= most ? evenly : least;
        var next = PageNumber(page, at + local);
        for (var left = size - local; left > 0; left -= _usable - PointerSize)
        {
            var overflow = Visit(next);
            next = PageNumber(overflow, 0);
            overflow[..(int)Math.Min(_usable, left + PointerSize)].Clear();
        }

        return at + local + PointerSize;
    }
}
