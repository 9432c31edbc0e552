namespace CPcode.Scanning;

/// <summary>
/// One way to read a part: as it came, with a level of escapes undone, or as a run of base64 decodes. It holds the
/// text that is in view and what the stages have found in it. A <see cref="ReadingScanner"/> fills it.
/// </summary>
/// <example><c>q=a%2520b</c> has three readings: itself, <c>q=a%20b</c> and <c>q=a b</c>.</example>
internal sealed class Reading
{
    private readonly NameReader _names;

    private Reading(ScanContext context, int depth, Reading? source)
    {
        var sizes = context.Sizes;
        (Depth, Source, Map, _names) = (depth, source, source is null ? null : new(), context.Names);
        Window = new(
            sizes.Block + sizes.Lookbehind + (3 * sizes.Lookahead),
            folds: source is null,
            isOriginal: depth == 0
        );
        Fields = new(context.Names);
    }

    /// <summary>Gives the first index in a range that has what it looks for, or else the range's end.</summary>
    public delegate int Finder(ReadOnlySpan<byte> text, int from, int to);

    /// <summary>How many encodings have been undone.</summary>
    public int Depth { get; }

    /// <summary>The reading whose escapes this one undoes.</summary>
    public Reading? Source { get; }

    /// <summary>The way back to <see cref="Source"/>.</summary>
    public SourceMap? Map { get; }

    /// <summary>The reading that holds the run of base64 which this one decodes.</summary>
    public Reading? Holder { get; private init; }

    public TextWindow Window { get; }

    /// <summary>
    /// What is worth searching: all of a text, or of a decoded one only the lines that differ from its source.
    /// </summary>
    public PlacedList<Stretch> Searched { get; } = new();

    /// <summary>The rules' own labels.</summary>
    public PlacedList<LabelPlace> Labels { get; } = new();

    public FieldList Fields { get; }

    /// <summary>The runs of base64 that have been decoded.</summary>
    public PlacedList<Stretch> Runs { get; } = new();

    /// <summary>The field that the whole text is the value of, if it has a name.</summary>
    public Field? Given { get; private set; }

    public FieldLookup Lookup => field ??= new(this, _names);

    public static Reading OfPart(ScanContext context) => new(context, 0, null);

    public Reading Unescaped(ScanContext context) => new(context, Depth + 1, this);

    public Reading OfBase64(ScanContext context) => new(context, Depth + 1, null) { Holder = this };

    public void Restart(OffsetUnit unit)
    {
        Window.Restart(unit);
        Labels.Clear();
        Runs.Clear();
        Searched.Clear();
        if (Source is null)
        {
            Searched.Add(new(0, long.MaxValue));
        }

        Given?.Name.UsedUntil = 0;
        Given = null;
    }

    /// <summary>Names the whole text.</summary>
    /// <param name="name">The name.</param>
    /// <param name="syntax">Where that comes from.</param>
    /// <param name="isGuess">See <see cref="Field.IsGuess"/>.</param>
    public void Give(ReadOnlySpan<byte> name, FieldSyntax syntax, bool isGuess) =>
        Given = new(0, long.MaxValue, Fields.Names.Rent(name), new(syntax)) { IsGuess = isGuess };

    /// <summary>Runs a search over the part of a range that is <see cref="Searched"/>.</summary>
    public int Find(int from, int to, Finder find)
    {
        if (Source is null)
        {
            return find(Window.TextToSearch, from, to);
        }

        var origin = Window.Origin;
        foreach (var stretch in Searched.Overlapping(origin + from, origin + to))
        {
            var end = (int)Math.Min(to, stretch.End - origin);
            var index = find(Window.TextToSearch, (int)Math.Max(from, stretch.Start - origin), end);
            if (index < end)
            {
                return index;
            }
        }

        return to;
    }

    /// <summary>Where a position lies in the first of the sources.</summary>
    public long OriginOf(long position) => Source?.OriginOf(Map!.StartOf(position)) ?? position;

    /// <summary>Where what ends at a position ends in the first of the sources.</summary>
    public long OriginOfEnd(long position) => Source?.OriginOfEnd(Map!.EndOf(position)) ?? position;

    /// <summary>Lets go of the text before an index, and of what was found there.</summary>
    public void DiscardBefore(int index)
    {
        Window.DiscardBefore(index);
        var origin = Window.Origin;
        Labels.RemoveFirst(Labels.FirstFrom(origin));
        Fields.ForgetBefore(origin);
        Runs.ForgetBefore(origin);
        Searched.ForgetBefore(origin);
        Map?.ForgetBefore(origin);
    }
}
