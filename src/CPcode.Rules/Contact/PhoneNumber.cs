using PhoneNumbers;

namespace CPcode.Rules.Contact;

/// <summary>Answers what <c>phone_number.cpc</c> asks about numbering plans, from libphonenumber.</summary>
/// <remarks>
/// The library is loaded with the first number that gets this far, and reads only the plans it needs.
/// </remarks>
internal partial class PhoneNumber
{
    private static partial bool HostIsAssigned(CpContext context, string number, string countries) =>
        countries.Split(' ').Any(country => Parse(number, country) is { } parsed && Plans.IsValidNumber(parsed));

    private static partial bool HostHasPossibleLength(CpContext context, string number) =>
        Parse(number, country: null) is { } parsed
        && Plans.IsPossibleNumberWithReason(parsed) == PhoneNumberUtil.ValidationResult.IS_POSSIBLE;

    private static PhoneNumberUtil Plans => PhoneNumberUtil.GetInstance();

    private static PhoneNumbers.PhoneNumber? Parse(string number, string? country)
    {
        try
        {
            return Plans.Parse(number, country);
        }
        catch (NumberParseException)
        {
            return null;
        }
    }
}
