using CPcode;
using CPcode.Rules;
using LogScrubber;

// Copies a log from standard input to standard output, with each finding replaced by its rule's name.
// It publishes as one native program: dotnet publish samples/LogScrubber
var scanner = new CpScanner([.. ReadyRules.Default, .. CPcodeRules.Default]);

while (Console.ReadLine() is { } line)
{
    var result = scanner.Scan(line);
    Console.WriteLine(
        result.IsComplete ? result.Redact(line, CpRedaction.RuleName) : "[withheld, since it could not be checked]"
    );
}
