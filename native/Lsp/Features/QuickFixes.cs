using Catalogs.Editing;
using Catalogs.Features.Validate;
using Catalogs.Lsp.Edits;
using Catalogs.Lsp.Projects;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>The ways to settle one finding of <c>validate</c>.</summary>
internal sealed class QuickFixes(RequestedFile requested, LoadedProject project, Finding finding)
{
    private readonly OpenProject open = requested.Project;
    private readonly CatalogSet catalogs = project.Store.Catalogs;
    private readonly Declared declared = finding.Declared;

    private string Package => finding.Dependency.Package;

    public IEnumerable<Offer> All()
    {
        var offers = finding switch
        {
            ShouldUseCatalog literal => References(literal),
            MissingEntry => NewEntry(),
            BrokenReference => Suggested().Concat(Respelt()).Concat(Mendings()),
            RestrictedReference => [Refactorings.Inlining(requested, declared) with { Kind = Offer.QuickFix }],
            _ => Suggested(),
        };
        if (finding.IsAboutLiteral && project.Store.Source is not null)
            offers = finding is ShouldUseCatalog { CrossesMajor: true }
                ? offers.Prepend(Exception())
                : offers.Append(Exception());

        var location = finding.Workspace.Locate(finding.Dependency);
        var problem = open.Validation!.Problems.FirstOrDefault(each => each.Location == location);
        return offers.Select(offer => offer with { Settles = problem });
    }

    /// <summary>The title says so wherever the reference would change what is installed.</summary>
    private IEnumerable<Offer> References(ShouldUseCatalog literal)
    {
        var safe = Move.Fixing(project, [finding]).RewriteOf(declared);
        var resolutions = new Resolutions(project.Workspaces);
        var groups = literal.Groups.OrderBy(group => group.Name != literal.SuggestedGroup.Name);
        foreach (var rewrite in groups.Select(group => declared.To(group.Name.Reference)))
        {
            var range = Fix.Of(rewrite, catalogs).MovesTo;
            var switched = resolutions.SwitchedBy(rewrite);
            var version = range is null ? "" : $", which changes the range to {range}";
            var resolution = switched is null
                ? ""
                : $" (the resolution \"{switched.Key}\" then {(switched.IsLost ? "stops applying" : "applies")})";
            yield return Writing(rewrite, $"Use \"{rewrite.Range}\"{version}{resolution}") with
            {
                IsPreferred = rewrite.Range == safe?.Range,
            };
        }
    }

    private IEnumerable<Offer> Suggested()
    {
        if (finding.Suggest(catalogs) is { } range && !Move.IsAny(Package, range))
            yield return Writing(declared.To(range), $"Change to \"{range}\"");
    }

    /// <summary>For a package that no group has, offers the nearest name in the group that it refers to.</summary>
    private IEnumerable<Offer> Respelt()
    {
        var (field, key) = (finding.Dependency.Field, finding.Dependency.Key);
        var group = catalogs[GroupName.UsedBy(finding.Dependency.Range)!];
        if (group is null || key != Package || catalogs.Groups.Exists(each => each.Entries.ContainsKey(key)))
            yield break;
        var typed = requested.Dependencies.FindAll(each => each.Dependency.Field == field);
        var free = group.Entries.Keys.Except(typed.Select(each => each.Dependency.Key));
        if (Spelling.Nearest(key, free) is { } name && typed.FindLast(each => each.Dependency.Key == key) is { } line)
            yield return Offer.Replacing($"Change the name to \"{name}\"", requested.File, line.Key, $"\"{name}\"");
    }

    /// <summary>Where the workspaces disagree, <c>--fix</c> leaves the choice to someone, who makes it here.</summary>
    private IEnumerable<Offer> NewEntry()
    {
        var alike = open.Validation!.Findings.Where(each => each is MissingEntry && each.Dependency.Key == Package);
        var move = Move.Fixing(project, alike);
        var isAgreed = move.RewriteOf(declared) is not null;
        if (!isAgreed)
            move = Move.ToGroup(project, declared, project.Store.Policy.GroupFor(Package, catalogs), everywhere: true);
        if (move.RewriteOf(declared) is not { } rewrite || move.Changes.Exists(each => Move.IsAny(Package, each.To!)))
            yield break;

        var users = move.WorkspaceCount > 1 ? $" in {move.WorkspaceCount} workspaces" : "";
        var title = move.Changes is [var change]
            ? $"{Adding(change)}, and use it{users}"
            : $"Use \"{rewrite.Range}\"{users}";
        yield return new Offer(title, Offer.QuickFix, () => move.Plan(project)) { IsPreferred = isAgreed };
    }

    private IEnumerable<Offer> Mendings() =>
        Move.Mending(project, finding.Dependency, () => Lockfile.TextIn(open.Folder))
            .Select(move => new Offer(Adding(move.Changes[0]), Offer.QuickFix, () => move.Plan(project)));

    private string Adding(Change change)
    {
        var group = catalogs[change.Group] is null ? $"a new group '{change.Group}'" : $"'{change.Group}'";
        return $"Add the entry {change.Package}: {change.To} to {group}";
    }

    private Offer Exception()
    {
        return new Offer($"Add an exception for {Package} in {finding.Workspace.Label}", Offer.QuickFix, Plan);

        Outcome<List<FileEdit>> Plan()
        {
            var accepted = ProjectEdits
                .Changing(project.Store, [], [])
                .Value!.Accepting(project.Store.Source!, NewException.For([declared]));
            return accepted.OnlyEdits();
        }
    }

    private static Offer Writing(Rewrite rewrite, string title) =>
        new(title, Offer.QuickFix, () => ManifestEdits.Plan([rewrite])) { IsCheap = true };
}
