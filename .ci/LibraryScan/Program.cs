using System.Text;
using CPcode;
using CPcode.Content;
using CPcode.Rules;

// Scans files as an app would, with isolated parsers, for .ci/other-systems.
var scanner = new CpScanner(ReadyRules.All);
using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding()) { NewLine = "\n" };
foreach (var path in args)
{
    using var file = File.OpenRead(path);
    foreach (var message in CpContent.Read(file, new CpContentOptions { IsolateParsers = true }))
    {
        var result = scanner.Scan(message);
        foreach (var finding in result.Findings)
        {
            output.WriteLine(
                $"{path} {finding.Part}:{finding.Line}:{finding.Column} {finding.Rule.Name} {finding.Text}"
            );
        }

        foreach (var problem in result.Problems)
        {
            output.WriteLine($"{path} {problem.Part}: incomplete: {problem.Reason}");
        }
    }
}
