using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Use;

/// <summary>Why <c>use</c> refuses, or leaves a reference.</summary>
internal static class UseProblems
{
    public const string ResolutionIsWider = "a resolution holds for every workspace, so name the package to move it";

    public const string LiteralIsMigrates = "it is a literal, which 'yarn catalogs migrate' moves";

    public static Diagnostic NotInWorkspace(string path) =>
        CommandProblems.Usage($"{path} is not a workspace. Run the command in one, or add --workspaces=<pattern>.");

    public static Diagnostic UnsupportedPattern(string pattern) =>
        Error(
            "unsupported-pattern",
            null,
            $"'{pattern}' is not a pattern of workspaces. Use only *, **, ? and {{a,b}}."
        );

    public static Diagnostic NoWorkspace(string pattern, string? nearest) =>
        Error(
            "unmatched-pattern",
            null,
            $"'{pattern}' matches no workspace. "
                + Suggest(nearest, "A pattern with a '/' and no leading '@' matches paths, any other matches names.")
        );

    public static Diagnostic NoReference(string package, string where, GroupName group, bool isLiteral)
    {
        var advice = isLiteral
            ? $"To move its literal, run {Shell.Command($"yarn catalogs migrate {package} --catalog={group}")}."
            : $"Pick others with --workspaces, or run {Shell.Command($"yarn add {package} --catalog={group}")}.";
        return About(package, Error("unknown-package", null, $"{package} is not a reference in {where}. {advice}"));
    }

    public static Diagnostic FamilyLacks(string named, string member, GroupName group) =>
        About(
            member,
            Error(
                SplitFamily.Code,
                null,
                $"{named} moves together with {member}, for which '{group}' has no entry. "
                    + $"Run {Shell.Command($"yarn catalogs set {member}@<range> --catalog={group}")} first."
            )
        );

    public static Diagnostic SwitchesResolution(Rewrite rewrite, SwitchedResolution resolution)
    {
        var (workspace, dependency, range) = rewrite;
        var key = Resolutions.KeyFor(workspace, dependency.Key, Ranges.Unpatched(range));
        var keep = key is null ? "" : $", or add the key \"{key}\" with the same value";
        var effect = resolution.IsLost ? $"would stop applying. Remove it first{keep}" : "would apply. Change it first";
        var message = $"With {dependency.Key} as \"{range}\", the resolution \"{resolution.Key}\" {effect}.";
        return About(dependency.Key, Error("conflict", workspace.Locate(dependency), message)) with
        {
            Workspace = workspace.Id,
        };
    }
}
