using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using CPcode.Benchmarks.Tool;
using MimeKit;
using Parquet.Serialization;
using static System.FormattableString;

namespace CPcode.Benchmarks.Formats;

/// <summary>Writes files that hold nothing sensitive, each to the path that it is given.</summary>
internal static class SampleFiles
{
    private const int WordsOfParagraph = 100;
    private const int Entries = 2000;
    private const int WordsOfEntry = 2000;
    private const int Rows = 300_000;

    private static readonly string[] Words = (
        "the of and to in is that for it as with was on be by at this have from or had not but what all were when "
        + "we there can an your which their said if do will each about how up out them then she many some so these "
        + "would other into has more her two like him see time could no make than first been its who now people "
        + "meeting report quarter delivery warehouse schedule customer proposal weather garden kitchen railway 12 2026"
    ).Split(' ');

    public static IEnumerable<string> Paragraphs(int words, int seed = 1)
    {
        var random = new Random(seed);
        return Enumerable
            .Range(0, words / WordsOfParagraph)
            .Select(_ => string.Join(' ', random.GetItems(Words, WordsOfParagraph)) + ".");
    }

    public static Action<string> Page(int words) =>
        path =>
            File.WriteAllLines(
                path,
                Paragraphs(words).Select(text => $"<p>{text}</p>").Prepend("<!DOCTYPE html><html><body>")
            );

    public static void Table(string path, int rows) =>
        File.WriteAllLines(
            path,
            Orders(rows)
                .Select(order => Invariant($"{order.Id},{order.Item},{order.Price},{order.Note}"))
                .Prepend("Id,Item,Price,Note")
        );

    public static void Zip(string path)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        for (var i = 0; i < Entries; i++)
        {
            using var entry = zip.CreateEntry($"{i}.txt").Open();
            entry.Write(Encoding.UTF8.GetBytes(Text(i)));
        }
    }

    public static void Tar(string path)
    {
        using var tar = new TarWriter(new GZipStream(File.Create(path), CompressionLevel.Optimal));
        for (var i = 0; i < Entries; i++)
        {
            var content = new MemoryStream(Encoding.UTF8.GetBytes(Text(i)));
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, $"{i}.txt") { DataStream = content });
        }
    }

    public static void Mailbox(string path)
    {
        using var file = File.Create(path);
        for (var i = 0; i < Entries; i++)
        {
            var body = new BodyBuilder { TextBody = Text(i) };
            body.Attachments.Add("notes.txt", Encoding.UTF8.GetBytes(Text(Entries + i)));
            using var message = new MimeMessage { Subject = "Notes", Body = body.ToMessageBody() };
            message.From.Add(MailboxAddress.Parse("sender@example.com"));
            message.To.Add(MailboxAddress.Parse("reader@example.com"));
            message.Prepare(EncodingConstraint.SevenBit);
            file.Write("From sender@example.com Mon Mar  2 10:00:00 2026\n"u8);
            message.WriteTo(file);
            file.Write("\n"u8);
        }
    }

    /// <summary>Made-up bytes would not have a program's share of strings.</summary>
    public static void Program(string path) => File.Copy(typeof(object).Assembly.Location, path);

    public static void Database(string path)
    {
        Table(path + ".csv", Rows);
        InstalledTool.Run(0, "sqlite3", path, $".import --csv '{path}.csv' orders");
    }

    public static void Parquet(string path) =>
        ParquetSerializer.SerializeAsync(Orders(Rows), path).GetAwaiter().GetResult();

    private static string Text(int seed) => string.Join('\n', Paragraphs(WordsOfEntry, seed));

    private static List<Order> Orders(int rows)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(1, rows)
                .Select(id => new Order
                {
                    Id = id,
                    Item = $"Widget {random.Next(999)}",
                    Price = random.Next(99_999) / 100.0,
                    Note = string.Join(' ', random.GetItems(Words, 8)),
                }),
        ];
    }

    internal sealed class Order
    {
        public int Id { get; set; }

        public string Item { get; set; } = "";

        public double Price { get; set; }

        public string Note { get; set; } = "";
    }
}
