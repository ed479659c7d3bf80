using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;
using Catalogs.Yarn;

namespace Catalogs.Features.Move;

/// <summary>Carries out a move in catalogs.yml and the rc.</summary>
internal sealed class MovedCatalogs(CatalogStore store, MovePlan plan)
{
    private readonly List<Diagnostic> problems = [];

    /// <summary>The references of <c>packageExtensions</c> that <see cref="EditRc"/> has rewritten.</summary>
    public List<StagedText> Extensions { get; } = [];

    /// <summary>The catalogs of a project that has only the rc.</summary>
    public CatalogSet Flat() =>
        CatalogSet.Flat(plan.Groups.ConvertAll(group => group with { Name = NewName(group.Name) }));

    public Outcome<CatalogsFile> EditSource(CatalogsFile source)
    {
        var comments = TakeComments(source.Document, GroupInSource);
        var document = comments.Remove(problems);
        if (document is not null)
        {
            var wanted = ((MapValue)YamlValue.Of(document.Root)).With("list", source.ListOf(plan.Groups));
            if (plan.Renaming is not null)
                new FoldedSettings(source, plan.Renaming).Join(wanted);
            document = YamlEditor.Edit(BlockLists.Fit(document, wanted), wanted, problems);
        }
        if (document is not null && plan.Renaming is { } renaming)
        {
            var renamer = new YamlRenamer(document, each =>
                renaming.Of(GroupMentions.InSource(each, source))?.ToString()
            );
            document = renamer.Edit(problems);
        }
        document = document is null ? null : comments.Put(document, GroupInSource, problems);

        var edited = document is null ? null : source.Reread(document.File, problems);
        // The places would be those of a text that is never written.
        if (edited is null)
            return new Refusal([.. problems.Where(each => each.IsError).Select(each => each with { Location = null })]);
        if (source.Policy.DefaultsToMostUsed != edited.Policy.DefaultsToMostUsed)
            return MoveProblems.MakesMax(plan.Renaming!.To.Text);
        return edited;
    }

    /// <summary>Blocks are renamed where they stand. Applying then sees to the entries that change blocks.</summary>
    /// <param name="newRange">For a package and its range; null if that stays.</param>
    public Outcome<RcFile> EditRc(CatalogSet catalogs, Func<string, string, string?> newRange)
    {
        problems.Clear();
        var comments = store.Source is null ? TakeComments(store.Rc.Document, GroupInRc) : null;
        var before = comments is null ? store.Rc : Reread(comments.Remove(problems)?.File);
        var renamed = before is null ? null : new YamlRenamer(before.Document, NewText).Edit(problems);
        var rc = renamed is null ? null : RcFile.Of(renamed) with { Settings = store.Rc.Settings };
        if (
            rc is not null
            && (comments is not null || rc.Catalogs.ChangesTo(catalogs).Count > 0 || rc.NeedsMending(catalogs))
        )
            rc = Reread(rc.With(catalogs, store.Source?.Name, problems));
        if (rc is not null && comments is not null)
            rc = Reread(comments.Put(rc.Document, GroupInRc, problems)?.File);
        return rc is null ? new Refusal(problems) : rc;

        string? NewText(PlacedText placed)
        {
            var block = GroupMentions.BlockInRc(placed, before);
            if (plan.Renaming?.Of(block) is { IsRoot: false } name)
                return plan.Transfers.Exists(each => each.From.Name == block) ? null : name.Text;
            if (GroupMentions.ReferenceInRc(placed) is null)
                return null;

            // Beside a directive, the range is under "value".
            var package = placed.Path is [.., not "dependencies", "value"] ? placed.Path[^2] : placed.Path[^1];
            var range = newRange(package, placed.Text);
            if (
                range is not null
                && new StagedText(package, placed.Text, range) is var text
                && !Extensions.Contains(text)
            )
                Extensions.Add(text);
            return range;
        }
    }

    private static WrittenMap? GroupInSource(YamlDocument document, string name) =>
        ((YamlMap)document.Root!)["list"] is YamlMap list && list.Entries.GetValueOrDefault(name) is { } pair
            ? new WrittenMap(pair, pair.Value.Resolved as YamlMap)
            : null;

    private static WrittenMap? GroupInRc(YamlDocument document, string name)
    {
        var isRoot = GroupName.Parse(name).IsRoot;
        var parent = isRoot ? RcValue.Of(document) : RcValue.Of(document)["catalogs"];
        var pair = parent.Pairs.FirstOrDefault(each => each.Name == (isRoot ? "catalog" : name));
        return pair is null ? null : new WrittenMap(pair, parent.Of(pair).Node as YamlMap);
    }

    private GroupName NewName(GroupName name) => plan.Renaming?.Of(name) ?? name;

    private RcFile? Reread(SourceFile? file) =>
        file is not null && RcFile.Read(file, problems) is { } rc ? rc with { Settings = store.Rc.Settings } : null;

    private CarriedComments TakeComments(YamlDocument document, Func<YamlDocument, string, WrittenMap?> find)
    {
        var comments = new CarriedComments(document);
        foreach (var transfer in plan.Transfers)
        {
            if (find(document, transfer.From.Name.ToString()) is not { } group)
                continue;
            var packages = transfer.Entries.Select(entry => entry.Package).ToList();
            if (transfer.EndsGroup)
                comments.TakeAll(group, packages, transfer.To.ToString());
            else
                comments.Take(group, packages, transfer.To.ToString());
        }
        return comments;
    }
}
