using CPcode;
using CustomRules;

// Checks the texts on the command line, or else these.
string[] texts =
    args.Length > 0
        ? args
        :
        [
            "The term sheet for the merger is confidential.",
            "Lunch is confidential, confidential, confidential.",
            "MRN-204817, born 1984-03-02, diagnosis E11.9",
            "Please bring the folder for MRN-204817.",
        ];

// CPcodeRules is generated, and lists every rule in this project.
var scanner = new CpScanner(CPcodeRules.Default);

foreach (var text in texts)
{
    var result = scanner.Scan(text);
    var rules = result.Findings.Select(finding => finding.Rule.Name).Distinct();
    Console.WriteLine(string.Join(' ', rules.Prepend(result.Status.ToString())));
}
