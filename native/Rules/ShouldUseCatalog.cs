using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A workspace has a literal for a package that has an entry.</summary>
/// <param name="Groups">Those that have the package, the preferred one first.</param>
internal sealed record ShouldUseCatalog(Workspace Workspace, Dependency Dependency, Level Level, List<Group> Groups)
    : Finding(Workspace, Dependency, Level)
{
    private const string LiteralCode = "should-use-catalog";

    public Group SuggestedGroup => SameGroup ?? Groups[0];

    /// <summary>The group whose entry is the same as the literal, so that a reference changes no version.</summary>
    private Group? SameGroup =>
        Groups.Find(group => Ranges.AreSame(Package, group.Entries[Package].Range, Dependency.Range));

    private Rewrite Suggested => new(Workspace, Dependency, SuggestedGroup.Name.Reference);

    private string Opening => $"{Package}@{Dependency.Range} should use the catalog";

    public static Finding? Check(Dependency dependency, WorkspacePolicy policy)
    {
        if (!dependency.IsInstalled || !Ranges.IsLiteral(dependency.Range))
            return null;
        var groups = policy.CandidatesWith(dependency.Key);
        var level = policy.LevelOf(groups);
        return level == Level.Off || policy.Excepts(dependency.Key)
            ? null
            : new ShouldUseCatalog(policy.Workspace, dependency, level, groups) { ByRule = policy.Rule is not null };
    }

    /// <summary>For a resolution that starts or stops matching once a literal is a reference.</summary>
    public static string ResolutionAdvice(Rewrite rewrite, SwitchedResolution resolution)
    {
        if (!resolution.IsLost)
            return $"The resolution \"{resolution.Key}\" will then apply to it.";
        var key = Resolutions.KeyFor(rewrite.Workspace, rewrite.Dependency.Key, rewrite.Range);
        var fix = key is null
            ? "give the workspace a name and run this again"
            : $"add the key \"{key}\" with the same value";
        return $"The resolution \"{resolution.Key}\" does not match a reference: to keep it in force, {fix}.";
    }

    public override string Suggest(CatalogSet catalogs) => Suggested.Range;

    public override Rewrite? Fix(Validator validator, bool mayChangeVersions) =>
        mayChangeVersions || (SameGroup is not null && validator.Resolutions.SwitchedBy(Suggested) is null)
            ? Suggested
            : null;

    public override Diagnostic DescribeAdded(Validator validator)
    {
        if (validator.Resolutions.SwitchedBy(Suggested) is { IsLost: true })
            return Describe(validator);
        var groups = Phrases.List(Groups.Select(group => group.Name));
        var command = Shell.Command($"yarn add {Package}@{Suggested.Range}{Dependency.Field.AddFlag():ours}");
        var message = $"{Opening}, which has it in {groups}. Run {command} in that workspace.";
        return Placed(Warning(LiteralCode, null, message), Suggested.Range);
    }

    protected override Diagnostic Explain(Validator validator) =>
        Warning(LiteralCode, null, $"{Opening}. Write \"{Suggested.Range}\"{Advice(validator)}");

    private string Advice(Validator validator)
    {
        if (validator.Resolutions.SwitchedBy(Suggested) is { } resolution)
            return $". {ResolutionAdvice(Suggested, resolution)}";
        if (SameGroup is not null)
            return ", or run 'yarn catalogs validate --fix'.";

        var entry = SuggestedGroup.Entries[Package].Range;
        var accept = Shell.Command($"yarn catalogs validate --accept {Package}");
        if (validator.IsForInstall)
            return $" ({entry}), or keep it with {accept}.";
        var cost = VersionMove.Between(Package, Dependency.Range, entry) switch
        {
            { IsDowngrade: true, Size: Bump.Major } => "is a downgrade to another major",
            { IsDowngrade: true } => "can downgrade it",
            { Size: Bump.Major } => "is an upgrade to another major",
            _ => "can change the installed version",
        };
        // Exceptions need a catalogs.yml.
        var keep = validator.Store.Source is null ? "" : $" To keep the range, run {accept}.";
        var force = Shell.Command($"yarn catalogs validate --fix --force {Package}");
        return $" ({entry}), or run {force}. Either {cost}.{keep}";
    }
}
