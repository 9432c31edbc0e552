using System.Globalization;

namespace CPcode.Benchmarks.Indexes;

/// <summary>Seeded customers and documents, made of a real text's words. They thus have as much in common with it as chance allows.</summary>
internal sealed class InventedData(string[] words)
{
    private const int DocumentLength = 100_000;

    private readonly string[] _names =
    [
        .. words.Where(word => word.Length > 2 && char.IsUpper(word[0]) && char.IsLower(word[1])).Distinct(),
    ];

    /// <summary>Writes a table whose primary columns may be <c>ssn</c> and <c>email</c>, and gives its last row.</summary>
    public string WriteTable(string path, int rows)
    {
        var (random, row) = (new Random(1), "");
        using var table = new StreamWriter(path);
        table.WriteLine("ssn,name,email,born");
        for (var number = 0; number < rows; number++)
        {
            var (first, last) = (_names[random.Next(_names.Length)], _names[random.Next(_names.Length)]);
            var born = new DateOnly(1940, 1, 1).AddDays(random.Next(22_000));
            row = string.Create(
                CultureInfo.InvariantCulture,
                $"{random.Next(1_010_001, 900_000_000):000-00-0000},{first} {last},{first}.{last}{random.Next(100)}@example.org,{born:O}"
            );
            table.WriteLine(row);
        }

        return row;
    }

    /// <summary>Writes files of 100 kB whose words are as frequent as in the real text, and gives 60 words of the last.</summary>
    public string WriteDocuments(string folder, long bytes)
    {
        var (random, text) = (new Random(2), new System.Text.StringBuilder());
        Directory.CreateDirectory(folder);
        for (var number = 0; number < bytes / DocumentLength; number++)
        {
            for (text.Clear(); text.Length < DocumentLength; )
            {
                text.Append(words[random.Next(words.Length)]).Append(random.Next(14) == 0 ? ".\n" : " ");
            }

            File.WriteAllText(Path.Combine(folder, $"{number}.txt"), text.ToString());
        }

        return string.Join(' ', text.ToString().Split(' ')[100..160]);
    }
}
