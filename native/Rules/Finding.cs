using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>A dependency that breaks a rule. Each rule is a subtype, with its check, its wording and its fix.</summary>
internal abstract record Finding(Workspace Workspace, Dependency Dependency, Level Level)
{
    /// <summary>
    /// Whether an item of the <c>validation</c> list set the level, rather than <c>options.validation</c>. An install
    /// only warns of those.
    /// </summary>
    public bool ByRule { get; init; }

    public bool StopsInstalls => Level == Level.Strict && !ByRule;

    /// <summary>Whether it is about a literal, and so can be made an exception.</summary>
    public bool IsAboutLiteral => Dependency.Reference is null;

    public Declared Declared => new(Workspace, Dependency);

    protected string Package => Dependency.Package;

    /// <summary>The range or reference to write instead, if there is one.</summary>
    public virtual string? Suggest(CatalogSet catalogs) => null;

    /// <summary>What <c>validate --fix</c> writes. Null if somebody has to decide.</summary>
    public virtual Rewrite? Fix(Validator validator, bool mayChangeVersions) => null;

    public Diagnostic Describe(Validator validator) => Placed(Explain(validator), Suggest(validator.Catalogs));

    /// <summary>For a package that <c>yarn add</c> is adding, where the fix may be another command.</summary>
    public virtual Diagnostic DescribeAdded(Validator validator) => Describe(validator);

    /// <summary>The code and the words. The place and the severity are added to them.</summary>
    protected abstract Diagnostic Explain(Validator validator);

    protected Diagnostic Placed(Diagnostic problem, string? suggestion) =>
        problem with
        {
            Severity = Level == Level.Strict ? Severity.Error : Severity.Warning,
            Message = $"{Workspace.Label}: {problem.Message}",
            Location = Workspace.Locate(Dependency),
            Workspace = Workspace.Id,
            Package = Package,
            Suggestion = suggestion,
        };
}
