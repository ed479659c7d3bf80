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

    public Group SuggestedGroup => SameGroup ?? Groups.Find(group => !IsOnAnotherMajor(group)) ?? Groups[0];

    /// <summary>Whether each of the groups is on another major, so that keeping the literal is the first fix.</summary>
    public bool CrossesMajor => IsOnAnotherMajor(SuggestedGroup);

    /// <summary>The group whose entry is the same as the literal, so that a reference changes no version.</summary>
    private Group? SameGroup =>
        Groups.Find(group => Ranges.AreSame(Package, group.Entries[Package].Range, Dependency.Range));

    private Rewrite Suggested => new(Workspace, Dependency, SuggestedGroup.Name.Reference);

    private string EntryRange => SuggestedGroup.Entries[Package].Range;

    private string Accept => Shell.Command($"yarn catalogs validate --accept {Package}");

    private string Force => Shell.Command($"yarn catalogs validate --fix --force {Package}");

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
        var message = CrossesMajor
            ? $"{Opening}, which has another major in {groups}. To keep this one, add it with --catalog=<group> "
                + $"for a group of its own. For {EntryRange}, run {command} in that workspace."
            : $"{Opening}, which has it in {groups}. Run {command} in that workspace.";
        return Placed(Warning(LiteralCode, null, message), Suggested.Range);
    }

    protected override Diagnostic Explain(Validator validator) =>
        Warning(
            LiteralCode,
            null,
            CrossesMajor
                ? $"{Opening}, but its entry, {EntryRange}, is on another major. {AdviceAcrossMajors(validator)}"
                : $"{Opening}. Write \"{Suggested.Range}\"{Advice(validator)}"
        );

    private bool IsOnAnotherMajor(Group group) => MoveTo(group) is { Size: Bump.Major };

    private VersionMove? MoveTo(Group group) =>
        VersionMove.Between(Package, Dependency.Range, group.Entries[Package].Range);

    private string AdviceAcrossMajors(Validator validator)
    {
        // Exceptions need a catalogs.yml.
        var keep = validator.Store.Source is null
            ? $"{Shell.Command($"yarn catalogs migrate {Package}")} with --catalog=<group>"
            : Accept;
        var move = MoveTo(SuggestedGroup)!.IsDowngrade ? "downgrade" : "upgrade";
        var advice = $"To keep the range, run {keep}. To {move}, write \"{Suggested.Range}\"";
        if (validator.Resolutions.SwitchedBy(Suggested) is { } resolution)
            return $"{advice}. {ResolutionAdvice(Suggested, resolution)}";
        return validator.IsForInstall ? $"{advice}." : $"{advice}, or run {Force}.";
    }

    private string Advice(Validator validator)
    {
        if (validator.Resolutions.SwitchedBy(Suggested) is { } resolution)
            return $". {ResolutionAdvice(Suggested, resolution)}";
        if (SameGroup is not null)
            return ", or run 'yarn catalogs validate --fix'.";
        if (validator.IsForInstall)
            return $" ({EntryRange}), or keep it with {Accept}.";

        var cost = MoveTo(SuggestedGroup) is { IsDowngrade: true } ? "downgrade it" : "change the installed version";
        var keep = validator.Store.Source is null ? "" : $" To keep the range, run {Accept}.";
        return $" ({EntryRange}), or run {Force}. Either can {cost}.{keep}";
    }
}
