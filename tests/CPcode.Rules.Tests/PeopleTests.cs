using CsCheck;
using Xunit.Abstractions;

namespace CPcode.Rules.Tests;

/// <summary>Addresses and phone numbers in free text.</summary>
public sealed class PeopleTests(ITestOutputHelper output)
{
    private static readonly CpScanner Scanner = new(ReadyRules.All.Only("postal-address", "phone-number"));

    public static TheoryData<string> Countries => [.. MadeUpContacts.Addresses.Keys];

    [Fact]
    public void The_rules_for_people_are_opt_in()
    {
        Assert.Equal(
            ["date-of-birth", "email-address", "person-name", "phone-number", "postal-address"],
            ReadyRules.People.Select(rule => rule.Name).Order()
        );
        Assert.Empty(ReadyRules.People.Intersect(ReadyRules.Default));
    }

    [Theory]
    [MemberData(nameof(Countries))]
    public void Nine_in_ten_addresses_are_found_whole(string country) =>
        AssertFoundWhole("postal-address", MadeUpContacts.Addresses[country], MadeUpContacts.AddressSentences);

    [Theory]
    [MemberData(nameof(Countries))]
    public void Nine_in_ten_phone_numbers_are_found_whole(string country) =>
        AssertFoundWhole("phone-number", MadeUpContacts.Phones[country], MadeUpContacts.PhoneSentences);

    [Theory]
    [InlineData("742 Alder Street. Call me at 415-555-2671", "742 Alder Street|415-555-2671")]
    [InlineData("Fax: 312-555-0142x3071", "312-555-0142x3071")]
    [InlineData("Try 415-555-2671 / 415-555-2672 24 hours a day", "415-555-2671|415-555-2672")]
    [InlineData("from 12 Oak Road to 14 Elm Road, Salem, OR 97301", "12 Oak Road|14 Elm Road, Salem, OR 97301")]
    [InlineData("""{"to":"12 Oak Road\nSalem, OR 97301"}""", @"12 Oak Road\nSalem, OR 97301")]
    [InlineData("""{"address":"12 Alder Close, behind Tesco"}""", "12 Alder Close, behind Tesco")]
    [InlineData("Ring me tomorrow on 98765 43210, please", "98765 43210")]
    [InlineData("+999 482 109 375, 123-456-7890 and 415-155-2671", "")]
    [InlineData("Invoice no. 0161 496 0482 of 03.04.2024 12:30, ZIP 02134-1234", "")]
    public void A_finding_is_exactly_the_value(string text, string values) =>
        Assert.Equal(values, string.Join('|', Scanner.Scan(text).Findings.Select(finding => finding.Text)));

    [Theory]
    [InlineData("My SSN, for the change of address, is 536904399")]
    [InlineData("SSN and date of birth: 536904399, 03/17/1985")]
    [InlineData("SSN (same last name) 536904399")]
    public void The_rules_for_people_take_no_finding_from_the_default_ones(string text)
    {
        var scanner = new CpScanner([.. ReadyRules.Default, .. ReadyRules.People]);

        Assert.Contains(scanner.Scan(text).Findings, finding => finding.Rule.Name == "us-ssn");
    }

    private void AssertFoundWhole(string rule, string[] forms, string[] sentences)
    {
        const int Count = 300;
        var random = new PCG(1, 2026);
        var misses = Enumerable
            .Range(0, Count)
            .Select(_ => MadeUpContacts.Draw(forms, sentences, random))
            .Select(drawn => (drawn.Value, drawn.Text, Found: FoundIn(drawn.Text)))
            .Where(test => test.Found != test.Value)
            .Select(test => $"{test.Text} => {test.Found}".ReplaceLineEndings("¶"))
            .ToList();
        output.WriteLine($"{Count - misses.Count} of {Count}\n{string.Join('\n', misses.Take(8))}");

        Assert.InRange(misses.Count, 0, Count / 10);

        string FoundIn(string text) =>
            string.Join(
                '|',
                Scanner.Scan(text).Findings.Where(found => found.Rule.Name == rule).Select(found => found.Text)
            );
    }
}
