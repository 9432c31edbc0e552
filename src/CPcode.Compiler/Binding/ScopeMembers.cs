using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Binding;

/// <summary>The functions and globals of the scope being bound, and its mentions of other scopes.</summary>
internal sealed class ScopeMembers(
    ScopeIdentity identity,
    DiagnosticBag diagnostics,
    IEnumerable<string> shadowedConstants
)
{
    private readonly Dictionary<string, NameSyntax> _functions = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, GlobalDeclaration> _globals = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<GlobalDeclaration> _globalsInOrder = [];
    private readonly List<(NameSyntax Name, Func<string, bool> IsLocal)> _reads = [];

    public ScopeIdentity Identity => identity;

    /// <summary>The configured ones first, then by first assignment.</summary>
    public IEnumerable<GlobalDeclaration> Globals =>
        _globalsInOrder.OrderBy(global => global.IsConfigured ? -1 : global.Span?.Start);

    public List<ScopeMention> Mentions { get; } = [];

    public IEnumerable<string> FunctionNames => _functions.Keys;

    public MemberKey KeyOf(string name) => new(identity.Name, Names.Key(name));

    public bool IsOwn(NameSyntax name) =>
        name.Scope is null || (Names.Key(name.Scope) == identity.Name && !IsHostVariable(name));

    public static bool IsHostVariable(NameSyntax name) =>
        BuiltinVariables.HostScope.Equals(name.Scope, StringComparison.OrdinalIgnoreCase);

    public bool HasFunction(NameSyntax name) => _functions.ContainsKey(name.Name);

    public GlobalDeclaration? FindGlobal(NameSyntax name) => IsOwn(name) ? _globals.Find(name.Name) : null;

    public Constant? FindBuiltinConstant(NameSyntax name) =>
        name.Scope is null && !shadowedConstants.Contains(name.Name, StringComparer.OrdinalIgnoreCase)
            ? BuiltinVariables.Constants.Find(name.Name)
            : null;

    public void Configure(ConfiguredValue value) =>
        Add(
            new GlobalDeclaration(KeyOf(value.Name), value.Name)
            {
                IsConfigured = true,
                ConfiguredValue = value.Value,
                HasUnknownValue = value.Value is null,
                Doc = DocComment.None with { Summary = value.Description },
            }
        );

    /// <returns>Whether the name is now this function's.</returns>
    public bool DeclareFunction(NameSyntax name)
    {
        if (name.Scope is not null)
        {
            diagnostics.ScopedFunctionName(name.Span);
        }
        else if (_functions.TryGetValue(name.Name, out var first))
        {
            diagnostics.DuplicateFunction(name.Span, first.Span);
        }
        else
        {
            CheckNotReserved(name);
        }

        if (name.Name.Length == 0 || HasFunction(name))
        {
            return false;
        }

        _functions.Add(name.Name, name);
        return true;
    }

    public GlobalDeclaration DeclareGlobal(NameSyntax name)
    {
        var global = _globals.Find(name.Name) ?? Add(new GlobalDeclaration(KeyOf(name.Name), name.Name));
        global.Span ??= name.NameSpan;
        return global;
    }

    /// <summary>Notes a read, which can only be checked once every assignment has been seen.</summary>
    public GlobalSymbol Read(NameSyntax name, Func<string, bool> isLocal)
    {
        if (!IsOwn(name))
        {
            return new GlobalSymbol(Mention(name, isCall: false));
        }

        _reads.Add((name, isLocal));
        return new GlobalSymbol(KeyOf(name.Name));
    }

    public MemberKey Mention(NameSyntax name, bool isCall)
    {
        var key = new MemberKey(Names.Key(name.Scope!), Names.Key(name.Name));
        Mentions.Add(new ScopeMention(key.Scope, name.ScopeSpan, key, name.NameSpan, isCall));
        return key;
    }

    public void Require(NameSyntax scope)
    {
        if (Names.Key(scope.Name) != identity.Name)
        {
            Mentions.Add(new ScopeMention(Names.Key(scope.Name), scope.Span));
        }
    }

    public bool CheckNotReserved(NameSyntax name)
    {
        if (SyntaxFacts.Keywords.ContainsKey(name.Name))
        {
            diagnostics.KeywordAsName(name.NameSpan);
            return false;
        }

        if (BuiltinCatalog.IsReserved(name.Name))
        {
            diagnostics.BuiltinAsName(name.NameSpan);
            return false;
        }

        return true;
    }

    public void CheckReads()
    {
        var unknown = _reads.Where(read => !_globals.ContainsKey(read.Name.Name) && Names.IsValid(read.Name.Name));
        foreach (var (name, isLocal) in unknown)
        {
            if (name.Scope is not null)
            {
                diagnostics.UnknownMember(
                    name.NameSpan,
                    identity.Name,
                    isFunction: false,
                    diagnostics.Closest(name.Name, _globals.Keys)
                );
            }
            else if (CheckNotReserved(name))
            {
                diagnostics.UnassignedGlobal(name.Span, SuggestFor(name, isLocal));
            }
        }
    }

    private string? SuggestFor(NameSyntax name, Func<string, bool> isLocal) =>
        Names.Key(name.Name) switch
        {
            _ when isLocal(name.Name) => "$" + name.Name,
            _ when HasFunction(name) || BuiltinCatalog.Find(name.Name) is not null => name.Name + "()",
            _ when BuiltinVariables.Host.ContainsKey(name.Name) => $"{BuiltinVariables.HostScope}:{name.Name}",
            "true" => "1",
            "false" => "0",
            _ => diagnostics.Closest(name.Name, _globals.Keys.Concat(BuiltinVariables.Constants.Keys)),
        };

    private GlobalDeclaration Add(GlobalDeclaration global)
    {
        _globals.Add(global.Name, global);
        _globalsInOrder.Add(global);
        return global;
    }
}
