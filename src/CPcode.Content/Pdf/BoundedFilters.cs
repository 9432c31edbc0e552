using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>
/// PdfPig's filters, with each stream measured first, as they expand without a limit and hide damage.
/// </summary>
internal sealed class BoundedFilters(ParserWatch watch) : IFilterProvider
{
    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    private IFilter[] Bound(IReadOnlyList<IFilter> filters) =>
        [.. filters.Select(filter => new BoundedFilter(filter, watch))];

    private sealed class BoundedFilter(IFilter filter, ParserWatch watch) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        )
        {
            var parameters = DecodeParameterResolver.GetFilterParameters(streamDictionary, filterIndex);
            var isIntact = true;
            var size = filter switch
            {
                FlateFilter => ExpandedSize.OfFlate(input, watch.BufferSizeLimit, out isIntact),
                LzwFilter => ExpandedSize.OfLzw(input.Span, parameters),
                RunLengthFilter => ExpandedSize.OfRunLength(input.Span),
                CcittFaxDecodeFilter when watch.ReadsPictures => ExpandedSize.OfFax(streamDictionary, parameters),
                Ascii85Filter or AsciiHexDecodeFilter => input.Length,
                _ => throw new UnreadableException("A stream that is not a picture is packed as one."),
            };
            size = Math.Max(size, ExpandedSize.OfPredictorRow(parameters));
            watch.RequireBuffer(size);
            watch.Charge(size);

            // On any failure, also for lack of memory, the Flate filter gives its input back.
            var output = filter.Decode(input, streamDictionary, filterProvider, filterIndex);
            var wasGivenBack = filter is FlateFilter && size > 0 && output.Equals(input);
            if (!isIntact || wasGivenBack)
            {
                watch.NoteDamage();
            }

            return output;
        }
    }
}
