using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using static CPcode.Adapters.Tests.Planted;

namespace CPcode.Adapters.Tests;

public sealed class RegistrationTests
{
    [Theory]
    [InlineData("MinConfidense", "90", "There is no setting 'CPcode:MinConfidense'")]
    [InlineData("MinConfidence", "900", "from 0 to 100")]
    [InlineData("DefaultRedaction", "Blur", "one of Mask, KeepLastFour")]
    [InlineData("DefaultRedaction", "Hash", "HashKey")]
    [InlineData("Redactions:cards", "Mask", "neither a rule nor a tag")]
    [InlineData("Only:0", "secret", "the name or tag 'secret'")]
    [InlineData("AllowedValues", Card, "must be a list")]
    public async Task An_invalid_setting_stops_the_start(string key, string value, string reason)
    {
        var builder = Builder();
        builder.Configuration.AddInMemoryCollection([new($"CPcode:{key}", value)]);
        using var host = builder.Build();

        var failure = await Assert.ThrowsAsync<OptionsValidationException>(() => host.StartAsync());

        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
        AssertAbsentFrom(failure.ToString());
    }

    [Fact]
    public void Configuration_chooses_rules_by_name_or_tag()
    {
        var builder = Builder();
        builder.Configuration.AddInMemoryCollection([new("CPcode:Only:0", "nl"), new("CPcode:Only:1", "iban")]);
        using var host = builder.Build();

        var rules = host.Services.GetRequiredService<CpScanner>().Rules;

        Assert.Equal(["iban", "nl-bsn"], rules.Select(rule => rule.Name).Order());
    }

    [Fact]
    public void What_was_injected_follows_a_change_unless_that_is_invalid()
    {
        var output = Console(() =>
        {
            var builder = Builder();
            builder.Configuration.AddInMemoryCollection();
            builder.Logging.AddSimpleConsole().AddCPcodeRedaction();
            using var host = builder.Build();
            var (scanner, redactor) = (
                host.Services.GetRequiredService<CpScanner>(),
                host.Services.GetRequiredService<CpRedactor>()
            );

            Change("Redactions:pci", "KeepLastFour");
            Assert.Equal("***************3953", redactor.Redact(Card));
            Change("AllowedValues:0", Card);
            Assert.True(scanner.Scan(Card).IsClean);
            Change("MinConfidence", "high");
            Assert.True(scanner.Scan(Card).IsClean);

            void Change(string key, string value)
            {
                builder.Configuration[$"CPcode:{key}"] = value;
                ((IConfigurationRoot)builder.Configuration).Reload();
            }
        });

        Assert.Contains("'CPcode:MinConfidence' must be a whole number", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_meter_counts_by_rule_and_carries_no_value()
    {
        using var host = Builder().Build();
        var factory = host.Services.GetRequiredService<IMeterFactory>();
        List<string> measured = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == factory)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>(
            (instrument, count, tags, _) => measured.Add($"{instrument.Name} {count} {string.Concat(tags.ToArray())}")
        );
        listener.Start();

        host.Services.GetRequiredService<CpRedactor>().Redact($"{Card} and {Card}");
        host.Services.GetRequiredService<CpScanner>().Scan([0xFF, 0xFE, 0x41, 0]);

        Assert.Equal(
            ["cpcode.findings 2 [cpcode.rule, payment-card][cpcode.severity, high]", "cpcode.incomplete_scans 1 "],
            measured
        );
    }
}
