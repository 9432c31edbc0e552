using CPcode.Redaction;

namespace CPcode.Rules.Tests.Redaction;

/// <summary>The one quick scan of a log entry must never clear what the full check would hide.</summary>
public sealed class EntryScreenTests
{
    private static readonly CpRedactor Redactor = new(new CpScanner(ReadyRules.Default));

    private static readonly string[] Labels =
    [
        .. ReadyRules
            .Default.SelectMany(rule => rule.Definition.Labels.Concat(rule.Definition.Fields))
            .Select(label => label.ToString()),
    ];

    [Fact]
    public void An_entry_with_a_label_and_nothing_that_it_could_name_is_cleared()
    {
        Assert.True(IsCleared("Card 2048171 shipped", [("CardId", "2048171"), ("Town", "Lyon")]));
        Assert.False(IsCleared("Shipped", [("Town", "536904399"), ("Ssn", "")]));
    }

    [Fact]
    public void What_it_clears_has_no_finding()
    {
        var random = new Random(26);
        var (cleared, hidden) = (0, 0);
        for (var round = 0; round < 6000; round++)
        {
            var label = Labels[random.Next(Labels.Length)];
            var value = Value(random);
            (string Name, string Text)[] values = random.Next(3) switch
            {
                0 => [(label, value)],
                1 => [("Kind", label), ("Value", value)],
                _ => [("Note", $"{label}: {value}")],
            };
            var message = random.Next(2) == 0 ? "Done" : $"The {label} is {value}";
            var full = new NamedValues(Redactor);
            Array.ForEach(values, named => full.Add(named.Name, named.Text));
            full.Redact();

            var (isCleared, isHidden) = (
                IsCleared(message, values),
                full.HasChanges || Redactor.Redact(message) != message
            );

            Assert.False(isCleared && isHidden, $"{message}: {string.Join(", ", values)}");
            (cleared, hidden) = (cleared + (isCleared ? 1 : 0), hidden + (isHidden ? 1 : 0));
        }

        Assert.True(cleared > 500 && hidden > 200, $"{cleared} cleared, {hidden} hidden");
    }

    private static string Value(Random random)
    {
        string[] alphabets =
        [
            "0123456789",
            "0123456789",
            "0123456789ABCDEFGHJKLMNPRSTUVWXYZ",
            "abcdefXYZ0189+/=_-",
            "0123456789 -",
        ];
        var value = random.GetString(
            alphabets[random.Next(alphabets.Length)],
            random.Next(4) == 0 ? random.Next(3, 45) : random.Next(7, 14)
        );
        return random.Next(10) switch
        {
            0 => string.Concat(value.Select(letter => $"%{(int)letter:X2}")),
            1 => Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes($"{value} and so on")),
            _ => value,
        };
    }

    private static bool IsCleared(string message, (string Name, string Text)[] values)
    {
        var screen = new EntryScreen(Redactor, new char[EntryScreen.BufferLength]);
        var fits = screen.TryWrite(message);
        foreach (var (name, text) in values)
        {
            fits = fits && screen.TryAdd(name, text);
        }

        return fits && screen.IsClean();
    }
}
