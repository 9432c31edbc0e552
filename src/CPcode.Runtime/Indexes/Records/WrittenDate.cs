using System.Globalization;
using System.Runtime.CompilerServices;

namespace CPcode.Indexes;

/// <summary>
/// A date in three words, such as <c>1980-03-14</c>, <c>14.3.1980</c> or
/// <c>March 14, 1980</c>. Each has the form <c>19800314</c>.
/// </summary>
/// <param name="Year">Its year, of four digits.</param>
/// <param name="Month">Its month.</param>
/// <param name="Day">Its day.</param>
/// <param name="IsAmbiguous">Whether the month could be the day, as in <c>3/4/1980</c>.</param>
internal readonly record struct WrittenDate(int Year, int Month, int Day, bool IsAmbiguous)
{
    public const int Words = 3;
    public const int FormLength = 8;

    /// <summary>The digits of <c>2.3.1984</c>.</summary>
    public const int ShortestWritten = 6;

    private const int Months = 12;
    private const int MostDays = 31;

    private static ReadOnlySpan<byte> MonthNames =>
        " january february march april may june july august september october november december"u8;

    /// <summary>The date that the first three words are, if they are one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WrittenDate? Read(ReadOnlySpan<Word> words, ReadOnlySpan<byte> forms) =>
        words.Length >= Words && (IsYear(words[0], forms) || IsYear(words[2], forms))
            ? ReadWithYear(words, forms)
            : null;

    public WrittenDate Swapped() => this with { Month = Day, Day = Month };

    public ulong Hash(IndexKeys keys)
    {
        Span<byte> form = stackalloc byte[FormLength];
        ((Year * 10_000) + (Month * 100) + Day).TryFormat(form, out _, provider: CultureInfo.InvariantCulture);
        return keys.Hash.Of(form);
    }

    private static WrittenDate? ReadWithYear(ReadOnlySpan<Word> words, ReadOnlySpan<byte> forms)
    {
        var startsWithYear = IsYear(words[0], forms);
        var (year, first, second) = startsWithYear ? (words[0], words[1], words[2]) : (words[2], words[0], words[1]);
        var (isFirstNamed, isSecondNamed) = (!IsNumber(first, forms), !IsNumber(second, forms));
        var (month, day) = (ValueOf(first, forms), ValueOf(second, forms));
        if (isSecondNamed || month > Months)
        {
            (month, day) = (day, month);
        }

        var isAmbiguous = !startsWithYear && !isFirstNamed && !isSecondNamed && day <= Months && day != month;
        return month is >= 1 and <= Months && day is >= 1 and <= MostDays && !(isFirstNamed && isSecondNamed)
            ? new(ValueOf(year, forms), month, day, isAmbiguous)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsYear(Word word, ReadOnlySpan<byte> forms) =>
        word.FormLength == 4 && forms[word.FormStart] is (byte)'1' or (byte)'2';

    private static bool IsNumber(Word word, ReadOnlySpan<byte> forms) => WordList.IsDigit(forms[word.FormStart]);

    /// <summary>A small number, the number of a month whose English name starts so, or else 0.</summary>
    private static int ValueOf(Word word, ReadOnlySpan<byte> forms)
    {
        var form = forms[word.FormStart..word.FormEnd];
        if (IsNumber(word, forms))
        {
            return form.Length <= 4 ? int.Parse(form, CultureInfo.InvariantCulture) : 0;
        }

        var start = form.Length >= 3 ? MonthNames.IndexOf(form) : -1;
        return start > 0 && MonthNames[start - 1] == ' ' ? MonthNames[..start].Count((byte)' ') : 0;
    }
}
