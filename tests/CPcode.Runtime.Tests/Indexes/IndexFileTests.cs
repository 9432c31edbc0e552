using System.Text;
using CPcode.Indexes;
using CsCheck;

namespace CPcode.Runtime.Tests.Indexes;

public sealed class IndexFileTests : IDisposable
{
    private static readonly Person[] People = Invented.People(300);
    private static readonly string Rows = string.Join('\n', People.Select(person => $"{person.Number},{person.Name}"));

    private readonly TemporaryFolder _folder = new();
    private readonly string _path;

    public IndexFileTests() => Save(_path = _folder.PathOf("people.cpindex"), People);

    public void Dispose() => _folder.Dispose();

    // From CPython, whose hash of bytes is SipHash-1-3, with a key of zeros where PYTHONHASHSEED is 0.
    [Theory]
    [InlineData("a", 0x407448D2B89B1813)]
    [InlineData("1234567", 0xA33D651594FDAE81)]
    [InlineData("12345678", 0x3489982430560A87)]
    [InlineData("536904399", 0x54420D41A9123B3D)]
    [InlineData("the quick brown fox jumps", 0x00C98B97E4F70042)]
    public void The_hash_is_SipHash(string text, ulong hash) =>
        Assert.Equal(hash, new SipHash(0, 0).Of(Encoding.ASCII.GetBytes(text)));

    [Fact]
    public void Words_are_the_same_wherever_the_blocks_of_the_fast_path_fall() =>
        Gen.Int.ForAll(seed =>
        {
            string[] pieces = ["a", "Zq", "7", "00", " ", "-", "é", "王", "\u0301", "’", new('x', 30), new('9', 70)];
            var text = string.Concat(new Random(seed).GetItems(pieces, seed & 63));
            var expected = System.Text.RegularExpressions.Regex.Matches(
                text,
                "[a-zA-Zé][a-zA-Zé\u0301]*|[0-9]+|王\u0301*"
            );
            var (bytes, words) = (Encoding.UTF8.GetBytes(text), new WordList());
            words.Read(bytes, 0, bytes.Length);

            Assert.Equal(
                expected.Select(word =>
                    (
                        word.Value,
                        word.Value.Replace("\u0301", "", StringComparison.Ordinal).Replace('é', 'e').ToLowerInvariant()
                    )
                ),
                words
                    .All.ToArray()
                    .Select(word =>
                        (
                            Encoding.UTF8.GetString(bytes[word.Start..word.End]),
                            Encoding.UTF8.GetString(words.Forms[word.FormStart..word.FormEnd])
                        )
                    )
            );
        });

    [Theory]
    [InlineData("", "needs its key")]
    [InlineData("short", "at least 16 characters")]
    [InlineData("another key, and just as long", "The key is wrong")]
    public void A_missing_or_wrong_key_is_an_error(string key, string reason) =>
        AssertRefused(reason, () => CpIndex.Open(_path, key));

    [Fact]
    public void What_is_no_index_of_this_version_is_refused()
    {
        var bytes = File.ReadAllBytes(_path);

        AssertRefused("There is no index", () => CpIndex.Open(_folder.PathOf("missing"), Invented.Key));
        AssertRefused("a folder", () => CpIndex.Open(_folder.Root, Invented.Key));
        AssertRefused("is not an index", () => Open([]));
        AssertRefused("is not an index", () => Open([.. "ssn,name"u8]));
        AssertRefused("has the format 2", () => Open([.. bytes[..8], 2, .. bytes[9..]]));
        AssertRefused("is damaged", () => Open(bytes[..20]));
        AssertRefused("is damaged", () => Open(bytes[..^1]));
        AssertRefused("is damaged", () => Open([.. bytes, 0]));
    }

    [Fact]
    public void Any_changed_bit_is_refused()
    {
        var bytes = File.ReadAllBytes(_path);
        var catalogStart = (int)BitConverter.ToInt64(bytes, 60);
        Gen.OneOf(
                Gen.Int[12, IndexHeader.Length - 1],
                Gen.Int[IndexHeader.Length, catalogStart],
                Gen.Int[catalogStart, bytes.Length - 1]
            )
            .ForAll(
                position =>
                {
                    var changed = bytes.ToArray();
                    changed[position] ^= (byte)(1 << (position % 8));
                    AssertRefused("is damaged", () => Open(changed));
                },
                cases: 60
            );
    }

    [Fact]
    public void Damage_in_a_large_index_makes_the_scan_that_meets_it_incomplete()
    {
        var section = IndexFile.Open(_path, Invented.Key).Catalog.Sections.First(section => section.Hashes > 0);
        var bytes = File.ReadAllBytes(_path);
        bytes[section.Start + section.FilterLength] ^= 1;

        var result = Mapped(_folder.Write("damaged.cpindex", bytes)).Scan(Rows);

        Assert.Contains("is damaged", Assert.Single(result.Problems).Reason, StringComparison.Ordinal);
        Assert.NotEqual(CpScanStatus.Clean, result.Status);
    }

    [LinuxFact]
    public void A_mapped_index_outlives_its_replacement_but_one_that_is_written_over_is_no_clean_scan()
    {
        var replaced = Mapped(_path);
        Save(_path, People[..1]);
        var overwritten = Mapped(_path);
        File.WriteAllBytes(_path, []);

        Assert.Equal(2 * People.Length, replaced.Scan(Rows).Findings.Count);
        Assert.Contains(
            "written over",
            Assert.Single(overwritten.Scan(Rows).Problems).Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Threads_share_a_mapped_index()
    {
        var scanner = Mapped(_path);

        Parallel.For(0, 16, _ => Assert.Equal(2 * People.Length, scanner.Scan(Rows).Findings.Count));
    }

    [Fact]
    public void Entries_that_waited_in_a_file_come_back_sorted_and_distinct()
    {
        var random = new Random(3);
        var entries = Enumerable
            .Range(0, 20_000)
            .Select(_ => (Hash: (ulong)random.Next(5000), Value: (uint)random.Next(4)))
            .ToList();
        List<(ulong, uint)> read = [];
        using var sorter = new EntrySorter();

        entries.ForEach(entry => sorter.Add(entry.Hash, entry.Value));
        sorter.Read(0, (hash, values) => read.AddRange(values.ToArray().Select(value => (hash, value))));

        Assert.Equal(entries.Distinct().Order(), read);
    }

    [Fact]
    public void An_index_shows_no_value_no_name_and_no_hash_of_another_index()
    {
        using var documents = new CpDocumentIndexBuilder(Invented.Key);
        documents.Add("merger plan", Invented.Prose(1, 500));
        documents.Save(_folder.PathOf("plans"));
        Save(_folder.PathOf("again"), People);
        var (first, second) = (
            IndexFile.Open(_path, Invented.Key),
            IndexFile.Open(_folder.PathOf("again"), Invented.Key)
        );
        var content = string.Concat(
            Directory.GetFiles(_folder.Root).Select(path => File.ReadAllText(path, Encoding.Latin1))
        );
        var hash = first.Keys.Hash.Of(
            Encoding.ASCII.GetBytes(People[0].Number.Replace("-", "", StringComparison.Ordinal))
        );

        Assert.All([Invented.Key, "merger", People[0].Name, People[0].Number], secret =>
            Assert.DoesNotContain(secret, content, StringComparison.OrdinalIgnoreCase)
        );
        Assert.Equal((3, 0), (first.ValuesOf(hash).Length, second.ValuesOf(hash).Length));
    }

    [Fact]
    public void A_save_that_fails_leaves_what_was_there()
    {
        var (bytes, table) = (File.ReadAllBytes(_path), _folder.Write("people.csv", Rows));

        Assert.Throws<OperationCanceledException>(() => Save(_path, People, new CancellationToken(canceled: true)));
        AssertRefused("is not an index", () => Save(table, People));

        Assert.Equal(bytes, File.ReadAllBytes(_path));
        Assert.Equal((Rows, 2), (File.ReadAllText(table), Directory.GetFiles(_folder.Root).Length));
    }

    private static void Save(string path, Person[] people, CancellationToken cancellation = default)
    {
        using var builder = new CpRecordIndexBuilder(Invented.Key);
        Array.ForEach(people, person => builder.Add([person.Number], person.Cells.AsSpan(1)));
        builder.Save(path, cancellation);
    }

    private static void Open(byte[] bytes) => _ = new IndexFile(new(CpString.Wrap(bytes)), "a", Invented.Key);

    private static CpScanner Mapped(string path) =>
        new([
            CpRule.InCSharp(
                "mapped",
                CpSeverity.High,
                "",
                null,
                index: IndexFile.Open(path, Invented.Key, largestSmall: 0)
            ),
        ]);

    private static void AssertRefused(string reason, Action action) =>
        Assert.Contains(reason, Assert.Throws<CpIndexException>(action).Message, StringComparison.Ordinal);
}
