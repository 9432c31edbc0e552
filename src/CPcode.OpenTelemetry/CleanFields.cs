using CPcode.Scanning;

namespace CPcode.OpenTelemetry;

/// <summary>Remembers short fields that were clean by themselves, since most tags are the same from span to span.</summary>
/// <remarks>It forgets them when the options change, and every second, as a rule's table or host may change too.</remarks>
internal sealed class CleanFields(CpScanner scanner)
{
    private const int LifeInMilliseconds = 1000;

    private volatile Generation? _current;

    public Generation Current
    {
        get
        {
            var (current, rules, now) = (_current, scanner.RuleSet, Environment.TickCount64);
            var isValid = current?.Rules == rules && now < current.End;
            return isValid ? current! : _current = new(rules, now + LifeInMilliseconds);
        }
    }

    /// <summary>A table in which a field replaces any other of its slot, so that threads need no lock.</summary>
    internal sealed class Generation(RuleSet rules, long end)
    {
        private const int Slots = 1024;
        private const int LongestText = 256;

        private readonly Entry?[] _entries = new Entry?[Slots];

        public RuleSet Rules => rules;

        public long End => end;

        public bool Has(Field field) => field.Text.Length <= LongestText && _entries[SlotOf(field)]?.Field == field;

        public void Add(Field field)
        {
            if (field.Text.Length <= LongestText)
            {
                _entries[SlotOf(field)] = new(field);
            }
        }

        private static int SlotOf(Field field) => field.GetHashCode() & (Slots - 1);

        private sealed record Entry(Field Field);
    }
}
