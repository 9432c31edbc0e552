using CPcode;
using MailCheck;
using MailCheck.Rules;

// Checks the .eml files and folders that are named on the command line, or else the messages that come with the sample.
string[] inputs = args.Length > 0 ? args : [Path.Combine(AppContext.BaseDirectory, "Messages")];

// A gateway allows 5,000 ticks, which is some 300 card numbers.
var context = new CpContext(new CpOptions { TickLimit = 1_000_000 });
var competitors = new Competitors(context);
var cards = new Cards(context);
var (clean, flagged, incomplete) = (0, 0, 0);

foreach (var path in inputs.SelectMany(FilesAt))
{
    var findings = new List<string>();
    var gaps = new List<string>();
    try
    {
        gaps.AddRange(Mail.Load(path, context.HostVariables).Select(part => $"{part} was not read"));
        if (competitors.Run())
        {
            findings.Add($"held: {context.Verdict.Message}");
        }

        if (cards.Run())
        {
            findings.Add($"flagged: {context.Verdict.Message}");
        }
    }
    catch (Exception problem)
        when (problem is CpInterruptedException or FormatException or IOException or UnauthorizedAccessException)
    {
        gaps.Add(problem.Message);
    }

    _ =
        findings.Count > 0 ? flagged++
        : gaps.Count > 0 ? incomplete++
        : clean++;
    Console.WriteLine(
        $"{Path.GetFileName(path)}: {string.Join("; ", findings.Concat(gaps.Select(gap => $"incomplete: {gap}")).DefaultIfEmpty("clean"))}"
    );
}

Console.WriteLine($"{clean} clean, {flagged} with findings, {incomplete} incomplete");

static IEnumerable<string> FilesAt(string path) =>
    Directory.Exists(path)
        ? Directory
            .GetFiles(path, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".EML" or ".TXT")
            .Order(StringComparer.Ordinal)
        : [path];
