using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A package has no entry, although <c>options.require</c> asks for one.</summary>
/// <param name="Users">How many workspaces use the package.</param>
internal sealed record MissingEntry(Workspace Workspace, Dependency Dependency, Level Level, int Users)
    : Finding(Workspace, Dependency, Level)
{
    public static Finding? Check(Dependency dependency, WorkspacePolicy policy, Validator validator)
    {
        var (require, package) = (policy.Policy.Require, dependency.Key);
        if (require == Requirement.Listed || !dependency.IsInstalled || !Ranges.IsLiteral(dependency.Range))
            return null;
        var needsEntry =
            policy.CandidatesWith(package).Count == 0
            && (require == Requirement.All || Users() >= 2)
            && !validator.WorkspaceNames.Contains(package)
            && PackageName.IsValid(package);
        var level = needsEntry ? policy.LevelOf(policy.Policy.GroupFor(package, policy.Catalogs)) : Level.Off;
        return level == Level.Off || policy.Excepts(package)
            ? null
            : new MissingEntry(policy.Workspace, dependency, level, Users()) { ByRule = policy.Rule is not null };

        int Users() => validator.Users.GetValueOrDefault(package);
    }

    public override Diagnostic DescribeAdded(Validator validator)
    {
        var migrate = Users >= 2 ? $", or run {Shell.Command($"yarn catalogs migrate {Package}")} first" : "";
        return Placed(Advising($"Add it with --catalog{migrate}"), suggestion: null);
    }

    protected override Diagnostic Explain(Validator validator) =>
        Advising($"Run {Shell.Command($"yarn catalogs migrate {Package}")}");

    private Diagnostic Advising(string advice)
    {
        var why = Users >= 2 ? $"{Users} workspaces use it" : "every package needs one";
        return Warning("missing-entry", null, $"{Package}@{Dependency.Range} has no entry, and {why}. {advice}.");
    }
}
