using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using CPcode.Redaction;
using Microsoft.Extensions.Primitives;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace CPcode.Extensions.Logging;

/// <summary>
/// Takes one entry's values apart as providers do, and adds their texts to <see cref="NamedValues"/>. Each method gives
/// a function to call once those are redacted, which returns the value itself if it is clean, and otherwise a copy.
/// </summary>
/// <param name="values">Gets the texts.</param>
/// <param name="redactor">Redacts exceptions.</param>
/// <param name="readsMembers">Whether the members of <c>{@Order}</c> are to be checked here.</param>
internal sealed class ValueReader(NamedValues values, CpRedactor redactor, bool readsMembers)
{
    private const int DeepestNesting = 10;
    private const int MostItems = 10_000;
    private const int MostValuesOfEntry = 100_000;

    private readonly List<object> _owners = [];
    private int _count;
    private bool _opensObjects;

    /// <summary>
    /// A provider may take the members of a value whose name starts with <c>@</c>, which its text does not show.
    /// </summary>
    public Func<object?> ReadProperty(string name, object? value)
    {
        _opensObjects = readsMembers && name.StartsWith('@');
        return Read(value, name);
    }

    private static bool AreSame(IEnumerable<object?> left, IEnumerable<object?> right) =>
        left.SequenceEqual(right, ReferenceEqualityComparer.Instance);

    /// <summary>A task's members would wait for it, and a type's or a stream's are no data.</summary>
    private static bool HasMembersToLog(object value) =>
        value is not (IConvertible or Task or Delegate or MemberInfo or Stream)
        && !(value is IFormattable && value.GetType().Namespace?.Split('.')[0] == nameof(System));

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "No provider can read a trimmed member either."
    )]
    private static IEnumerable<Property> MembersOf(object value) =>
        value
            .GetType()
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(member => member.GetMethod is { IsPublic: true } && member.GetIndexParameters().Length == 0)
            .Select(member => new Property(member.Name, ValueOf(member, value)));

    private static object? ValueOf(PropertyInfo member, object owner)
    {
        try
        {
            return member.GetValue(owner);
        }
        catch (Exception failure) when (failure is TargetInvocationException or NotSupportedException)
        {
            // It fails for a provider too.
            return null;
        }
    }

    private Func<object?> Read(object? value, string name) =>
        value switch
        {
            _ when ++_count > MostValuesOfEntry => () => CpRedactor.Withheld,
            null => () => null,
            bool when !values.IsHidden(name) => () => value,
            string text => ReadText(value, text, name),
            Exception exception => () => redactor.Redact(exception),
            IEnumerable<char> chars => ReadText(value, string.Concat(chars), name),
            IEnumerable<byte> bytes => ReadBytes(value, [.. bytes], name),
            ReadOnlyMemory<byte> bytes => ReadBytes(value, bytes.Span, name),
            Memory<byte> bytes => ReadBytes(value, bytes.Span, name),
            StringValues { Count: 1 } one => ReadText(value, one.ToString(), name),
            Property pair => ReadPair(value, pair.Key, pair.Value, name, (key, safe) => new Property(key, safe)),
            ITuple and [string key, var item] => ReadPair(value, key, item, name, (first, safe) => (first, safe)),
            IEnumerable or ITuple => ReadWithin(value, name),
            _ when _opensObjects && HasMembersToLog(value) => ReadWithin(value, name),
            _ => ReadText(value, LoggedValues.TextOf(value), name),
        };

    private Func<object?> ReadText(object value, string text, string name)
    {
        var added = values.Add(name, text);
        return () => added.IsChanged ? added.Safe : value;
    }

    // Without its NULs, ASCII in UTF-16 is read too.
    private Func<object?> ReadBytes(object value, ReadOnlySpan<byte> bytes, string name) =>
        ReadText(value, Encoding.UTF8.GetString(bytes).Replace("\0", ""), name);

    /// <summary>A tuple's first item may be a name or just a value, so the second has both labels.</summary>
    private Func<object?> ReadPair(
        object pair,
        string key,
        object? item,
        string name,
        Func<string, object?, object> make
    )
    {
        var first = values.Add(name, key);
        var start = values.All.Count;
        var second = Read(item, name);
        foreach (var added in values.All.Skip(start))
        {
            values.AddLabel(key, added);
        }

        return () =>
            second() is var safe && (first.IsChanged || !ReferenceEquals(safe, item)) ? make(first.Safe, safe) : pair;
    }

    private Func<object?> ReadWithin(object value, string name)
    {
        // In a redacted copy, a reference back to an owner would lead to the original.
        if (_owners.Contains(value, ReferenceEqualityComparer.Instance))
        {
            return () => values.HasChanges ? null : value;
        }

        if (_owners.Count == DeepestNesting)
        {
            return () => CpRedactor.Withheld;
        }

        _owners.Add(value);
        var read = value switch
        {
            IEnumerable when LoggedValues.PropertiesOf(value) is { } entries => ReadEntries(value, entries, name),
            IEnumerable items => ReadItems(value, items.Cast<object?>(), name),
            ITuple tuple => ReadItems(value, Enumerable.Range(0, tuple.Length).Select(index => tuple[index]), name),
            _ => ReadMembers(value, name),
        };
        _owners.RemoveAt(_owners.Count - 1);
        return read;
    }

    private Func<object?> ReadItems(object collection, IEnumerable<object?> all, string name)
    {
        var items = all.Take(MostItems + 1).ToArray();
        if (items.Length > MostItems)
        {
            return () => CpRedactor.Withheld;
        }

        var reads = Array.ConvertAll(items, item => Read(item, name));
        return () =>
        {
            var copy = Array.ConvertAll(reads, read => read());
            return AreSame(copy, items) ? collection : new RedactedItems(copy);
        };
    }

    private Func<object?> ReadEntries(object dictionary, IReadOnlyList<Property> entries, string name)
    {
        // As in JSON, an entry's label is its key. The dictionary's name counts for its keys.
        var keys = entries.Select(entry => values.Add(name, entry.Key)).ToList();
        var reads = entries.Select(entry => Read(entry.Value, values.LabelWithin(name, entry.Key))).ToList();
        return () =>
        {
            var safe = reads.ConvertAll(read => read());
            if (!keys.Exists(key => key.IsChanged) && AreSame(safe, entries.Select(entry => entry.Value)))
            {
                return dictionary;
            }

            Dictionary<string, object?> copy = [];
            foreach (var (key, value) in keys.Zip(safe))
            {
                // Two keys may become one text.
                copy[copy.ContainsKey(key.Safe) ? $"{key.Safe} {copy.Count}" : key.Safe] = value;
            }

            return copy;
        };
    }

    private Func<object?> ReadMembers(object value, string name)
    {
        var members = MembersOf(value).ToList();
        var start = values.All.Count;
        var reads = members.ConvertAll(member => Read(member.Value, values.LabelWithin(name, member.Key)));
        var end = values.All.Count;
        var text = values.Add("", LoggedValues.TextOf(value));
        return () =>
        {
            var safe = reads.ConvertAll(read => read());
            if (!text.IsChanged && AreSame(safe, members.Select(member => member.Value)))
            {
                return value;
            }

            // The object's own text may show a member without its name.
            var hidden = values.All.Take(start..end).Where(within => within.IsChanged && within.Text.Length > 0);
            var copy = new RedactedObject(
                hidden.Aggregate(text.Safe, (shown, within) => shown.Replace(within.Text, within.Safe))
            );
            foreach (var (member, memberValue) in members.Zip(safe))
            {
                copy[member.Key] = memberValue;
            }

            return copy;
        };
    }

    /// <summary>The items of a collection, for providers that take it apart and for those that show its text.</summary>
    private sealed class RedactedItems(object?[] items) : List<object?>(items)
    {
        public override string ToString() => LoggedValues.TextOf(this);
    }
}
