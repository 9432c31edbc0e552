using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

/// <summary>How a conversation numbers, hides and restores the people whom it knows.</summary>
public sealed class KnownPeopleTests
{
    // No rule finds names here, so each one is hidden for being known.
    private static readonly CpRedactor Redactor = new(new CpScanner(ReadyRules.All.Only("iban")));

    [Theory]
    [InlineData("Maria Gonzalez", "Maria, MARIA GONZALEZ, maría and Ms. González's", "1, 1, 1 and Ms. 1's")]
    [InlineData("Maria Gonzalez", "Maria E. Gonzalez is no Mariachi", "1 is no Mariachi")]
    [InlineData("Gonzalez, Maria", "Maria Gonzalez and Maria", "1 and 1")]
    [InlineData("Maria Gonzalez|Maria Lopez", "Gonzalez, Lopez, Maria, Maria Lopez", "1, 2, 3, 2")]
    [InlineData("Maria|Maria Gonzalez", "Maria and Gonzalez", "1 and 1")]
    [InlineData("James Thomas|Thomas James", "James Thomas and Thomas James", "1 and 2")]
    [InlineData(
        "Will Brown",
        "Will you ask Will? He will be in a brown Market",
        "Will you ask 1? He will be in a brown Market"
    )]
    [InlineData("Anna van der Berg", "anna van der berg has a van", "1 has a van")]
    [InlineData("王小明", "我是王小明。", "我是1。")]
    [InlineData(" |Maria", @"Hello,\nMaria", @"Hello,\n1")]
    public void One_person_has_one_placeholder(string names, string text, string numbered)
    {
        using var conversation = Knowing(names);

        var redacted = conversation.Redact(text);

        Assert.Equal(numbered, Regex.Replace(redacted, @"\[person-name-(\d)-\w+\]", "$1"));
        Assert.Equal(redacted, conversation.Redact(redacted));
    }

    [Theory]
    [InlineData("Maria Gonzalez", "Ask MARIA.", "Ask Maria Gonzalez.")]
    [InlineData("MARIA GONZALEZ", "Ask Maria Gonzalez.", "Ask Maria Gonzalez.")]
    [InlineData("Maria Gonzalez|Maria Lopez", "Ask Maria.", "Ask Maria.")]
    [InlineData("Maria Gonzalez", """{"first":"Maria","last":"Gonzalez"}""", """{"first":"Maria","last":"Gonzalez"}""")]
    [InlineData("Maria Gonzalez", "/home/maria/gonzalez_cv.pdf", "/home/maria/gonzalez_cv.pdf")]
    public void A_name_comes_back_in_full_unless_that_would_be_wrong(string names, string text, string restored)
    {
        using var conversation = Knowing(names);

        var redacted = conversation.Redact(text);

        Assert.DoesNotMatch("(?i)maria|gonzalez", redacted);
        Assert.Equal(restored, conversation.Restore(redacted));
    }

    [Fact]
    public void A_name_that_a_rule_found_is_known()
    {
        using var conversation = new CpRedactor(new CpScanner(ReadyRules.People)).StartConversation();

        var placeholder = conversation.Redact("Ottilie Brandvold", "full name");

        Assert.Equal($"cc {placeholder}, {placeholder}", conversation.Redact("cc brandvold, OTTILIE"));
        Assert.Equal("Ottilie Brandvold", conversation.Restore(placeholder));
    }

    [Fact]
    public void Any_other_known_value_comes_back_as_it_was_written()
    {
        const string Text = "Is it Gold-77x or GOLD-77X?";
        using var conversation = Redactor.StartConversation();
        conversation.Hide(new("member number", "Gold-77x"));
        conversation.Hide(new("nickname", null));

        var redacted = conversation.Redact(Text);

        Assert.Matches(@"^Is it \[member-number-1-\w+\] or \[member-number-2-\w+\]\?$", redacted);
        Assert.Equal(Text, conversation.Restore(redacted));
    }

    private static CpConversation Knowing(string names)
    {
        var conversation = Redactor.StartConversation();
        Array.ForEach(names.Split('|'), name => conversation.Hide(CpKnownValue.Name(name)));
        return conversation;
    }
}
