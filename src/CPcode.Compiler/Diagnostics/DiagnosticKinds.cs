using static CPcode.Compiler.Diagnostics.Severity;

namespace CPcode.Compiler.Diagnostics;

/// <summary>Every diagnostic of the compiler. An ID keeps its meaning for good.</summary>
internal static class DiagnosticKinds
{
    public static readonly DiagnosticKind InternalError = new("CPC0001", Error, "The compiler failed");
    public static readonly DiagnosticKind InvalidBuildSetting = new("CPC0002", Error, "Invalid item metadata");
    public static readonly DiagnosticKind UnreadableFile = new("CPC0003", Error, "File cannot be read");
    public static readonly DiagnosticKind OldCSharp = new("CPC0004", Error, "The C# version is too old");

    public static readonly DiagnosticKind UnexpectedCharacter = new("CPC1001", Error, "Unexpected character");
    public static readonly DiagnosticKind UnterminatedString = new("CPC1002", Error, "String is not closed");
    public static readonly DiagnosticKind InvalidEscape = new("CPC1003", Error, "Invalid escape");
    public static readonly DiagnosticKind InvalidNumber = new("CPC1004", Error, "Invalid number");
    public static readonly DiagnosticKind InvalidAddress = new("CPC1005", Error, "Invalid address");
    public static readonly DiagnosticKind InvalidName = new("CPC1006", Error, "Invalid name");
    public static readonly DiagnosticKind TypographicCharacter = new("CPC1007", Error, "Typographic quote or dash");
    public static readonly DiagnosticKind WrongEncoding = new("CPC1008", Error, "Wrong encoding");
    public static readonly DiagnosticKind UnexpectedToken = new("CPC1009", Error, "Syntax error");
    public static readonly DiagnosticKind NotInLanguage = new("CPC1010", Error, "Not part of CPcode");
    public static readonly DiagnosticKind NestedTooDeeply = new("CPC1011", Error, "Nested too deeply");
    public static readonly DiagnosticKind MisplacedAssignment = new("CPC1012", Error, "Assignment needs parentheses");
    public static readonly DiagnosticKind MisplacedStatement = new("CPC1013", Error, "Statement is not allowed here");
    public static readonly DiagnosticKind LeadingZero = new("CPC1101", Warning, "Number with a leading zero");
    public static readonly DiagnosticKind UnicodeEscape = new("CPC1102", Warning, "Unicode escape is kept as it is written");

    public static readonly DiagnosticKind UnknownFunction = new("CPC2001", Error, "Unknown function");
    public static readonly DiagnosticKind UnknownScope = new("CPC2002", Error, "Unknown scope");
    public static readonly DiagnosticKind UnknownMember = new("CPC2003", Error, "Unknown member of a scope");
    public static readonly DiagnosticKind UnknownBuiltinVariable = new("CPC2004", Error, "Unknown built-in variable");
    public static readonly DiagnosticKind DuplicateFunction = new("CPC2005", Error, "Function is defined twice");
    public static readonly DiagnosticKind DuplicateScope = new("CPC2006", Error, "Two files have one scope name");
    public static readonly DiagnosticKind ReservedName = new("CPC2007", Error, "Reserved name");
    public static readonly DiagnosticKind InvalidTarget = new("CPC2008", Error, "Cannot be assigned");
    public static readonly DiagnosticKind WrongArgumentCount = new("CPC2009", Error, "Wrong number of arguments");
    public static readonly DiagnosticKind WrongType = new("CPC2010", Error, "Wrong type");
    public static readonly DiagnosticKind InvalidPattern = new("CPC2011", Error, "Invalid regular expression");
    public static readonly DiagnosticKind InvalidRuleSetting = new("CPC2012", Error, "Invalid rule setting");
    public static readonly DiagnosticKind TooLarge = new("CPC2013", Error, "Too many variables or functions");
    public static readonly DiagnosticKind UnassignedGlobal = new("CPC2101", Warning, "Global is never assigned");
    public static readonly DiagnosticKind AssignmentAsCondition = new("CPC2102", Warning, "Assignment as a condition");
    public static readonly DiagnosticKind InferredMismatch = new("CPC2103", Warning, "Value never has the right type");
    public static readonly DiagnosticKind SuspectPattern = new("CPC2104", Warning, "Probably an invalid regular expression");
    public static readonly DiagnosticKind UnknownHostVariable = new("CPC2105", Warning, "Unknown host variable");
    public static readonly DiagnosticKind InvalidDocTag = new("CPC2106", Warning, "Invalid doc comment tag");

    public static readonly DiagnosticKind MalformedValuesFile = new("CPC3001", Error, "Malformed values file");
    public static readonly DiagnosticKind InvalidValue = new("CPC3002", Error, "Invalid value");
    public static readonly DiagnosticKind DuplicateValueName = new("CPC3003", Error, "Name is configured twice");
    public static readonly DiagnosticKind SuspectValue = new("CPC3101", Warning, "Value is read as a str");
    public static readonly DiagnosticKind ValuesWithoutScript = new("CPC3102", Warning, "Values file has no script");
}
