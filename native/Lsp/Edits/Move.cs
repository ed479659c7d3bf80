using Catalogs.Editing;
using Catalogs.Features.Migrate;
using Catalogs.Features.Validate;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Lsp.Edits;

/// <summary>
/// New entries and the rewrites that go with them, chosen for one dependency. Planning them costs more.
/// </summary>
internal sealed record Move(List<Change> Changes, List<Rewrite> Rewrites)
{
    public int WorkspaceCount => Rewrites.DistinctBy(rewrite => rewrite.Workspace.Path).Count();

    /// <summary>What <c>migrate</c> would do if this were the package's only range.</summary>
    /// <param name="everywhere">Whether the same literal moves in other places too.</param>
    public static Move ToGroup(LoadedProject project, Declared literal, GroupName group, bool everywhere)
    {
        var package = literal.Dependency.Key;
        var involved = project.Workspaces.FindAll(each => each.IsRoot || each.Dependencies.Any(Moves(each)));
        var narrowed = involved.ConvertAll(each =>
            each with
            {
                Dependencies = [.. each.Dependencies.Where(one => one.Field == Field.Resolutions || Moves(each)(one))],
            }
        );
        var options = new MigrateOptions { Packages = [package] };
        var migration = new Migration(project with { Workspaces = narrowed }, options, group)
        {
            PublishesThroughNpm = PublishingTools.In(project.Store, project.Workspaces) is not null,
        };
        migration.Consider(package);

        var whole = involved.ToDictionary(workspace => workspace.Path);
        var rewrites = migration.Rewrites.ConvertAll(each => each with { Workspace = whole[each.Workspace.Path] });
        return new Move(migration.Changes, rewrites);

        Func<Dependency, bool> Moves(Workspace workspace) =>
            everywhere
                ? each => each.Key == package && Ranges.AreSame(each.Range, literal.Range)
                : each => workspace.Path == literal.Workspace.Path && each == literal.Dependency;
    }

    /// <summary>What <c>validate --fix</c> would do about these findings.</summary>
    public static Move Fixing(LoadedProject project, IEnumerable<Finding> findings)
    {
        var fixes = new Fixes(project, mayChangeVersions: false);
        fixes.Settle(findings);
        return new Move(fixes.Changes, fixes.Rewrites);
    }

    /// <summary>
    /// The entries that would mend a broken reference: one for each range that the project has for the package, the
    /// most frequent first, or else those that were last installed.
    /// </summary>
    public static IEnumerable<Move> Mending(LoadedProject project, Dependency broken, Func<string> lockfile)
    {
        var package = broken.Package;
        var group = GroupName.UsedBy(broken.Range)!;
        var canBeWritten = group.IsRoot || (GroupName.IsValid(group.Text) && GroupName.Parse(group.Text) == group);
        if (!canBeWritten || !PackageName.IsValid(package))
            return [];

        var entries = project.Store.OwnEntries.Where(entry => entry.Package == package).Select(entry => entry.Range);
        var literals = project
            .Workspaces.SelectMany(workspace => workspace.Dependencies)
            .Where(each => each.Key == package && each.IsInstalled && Ranges.IsLiteral(each.Range))
            .Select(each => each.Range);
        List<string> ranges = [.. entries.Concat(literals).Where(range => !IsAny(package, range))];
        // An entry that has just been deleted is still in the rc.
        if (project.Store.Rc.Catalogs.Find(group, package) is { } deleted && !IsAny(package, deleted.Range))
            ranges.Insert(0, deleted.Range);
        if (ranges.Count == 0)
            ranges.AddRange(Lockfile.RangesInWorkspaces(lockfile(), package).Where(range => !IsAny(package, range)));
        return ranges
            .CountBy(range => range)
            .OrderByDescending(counted => counted.Value)
            .Select(counted => counted.Key)
            .Select(range => new Move([new Change(group, package, null, range)], []));
    }

    /// <summary>
    /// Whether a range takes every version. A fix that wrote one would hide a choice that someone has to make.
    /// </summary>
    public static bool IsAny(string package, string range) => ParsedRange.Of(package, range)?.Form is { IsAny: true };

    public Rewrite? RewriteOf(Declared declared) =>
        Rewrites.Find(each => each.Workspace.Path == declared.Workspace.Path && each.Dependency == declared.Dependency);

    public Outcome<List<FileEdit>> Plan(LoadedProject project)
    {
        return ProjectEdits.Changing(project.Store, Changes, Rewrites).OnlyEdits();
    }
}
