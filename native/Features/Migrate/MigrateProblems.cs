using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Features.Migrate;

/// <summary>What <c>migrate</c> says to a project whose release tool can publish through npm.</summary>
internal static class MigrateProblems
{
    public static Diagnostic PublishedStay(Declared tool, List<Declared> literals) =>
        PublishingTools.Describe(
            tool,
            $", so {Phrases.Count(literals.Count, "published range stays", "published ranges stay")} in "
                + $"{Phrases.List(literals.Select(each => each.Workspace.Label).Distinct())}. "
                + "If you publish through Yarn, add --force."
        );

    public static Diagnostic MustMoveTogether(MigrateOptions options, List<string> others)
    {
        var unify = options.Unify ? " --unify" : "";
        var command = options.Catalog is null
            ? Shell.Command($"yarn catalogs migrate --force{unify:ours} {options.Packages.Concat(others)}")
            : Shell.Command($"yarn catalogs migrate --force{unify:ours} {others}");
        var advice = options.Catalog is null ? $"Run {command}, which moves them together." : $"Run {command} first.";
        return Problem.Error(
            "conflict",
            null,
            "Nothing was changed. Once one published range is a reference, 'strict' holds for all of them, and "
                + $"installs would stop at the literals of {Phrases.List(others)}. {advice}"
        );
    }

    public static Diagnostic PublishesReferences(Declared tool, List<Rewrite> references) =>
        PublishingTools.Describe(
            tool,
            $": nobody could then install {Phrases.List(references.Select(each => each.Workspace.Label).Distinct())}. "
                + "Publish with 'yarn npm publish' instead."
        );
}
