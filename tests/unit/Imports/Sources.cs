namespace Catalogs.Tests;

/// <summary>Gives a project in memory something to import.</summary>
internal static class Sources
{
    public const string Acme = "@acme/versions";

    /// <param name="versions">Each version, as the registry lists it, and then its catalogs.yml.</param>
    public static Monorepo Offer(this Monorepo project, params string[] versions)
    {
        var pairs = versions.Chunk(2).ToList();
        foreach (var pair in pairs)
            project.Yarn.Archives[$"{Acme}@{pair[0].TrimEnd('?', '!')}"] = new() { ["catalogs.yml"] = pair[1] };
        return project.Publish(Acme, string.Join(' ', pairs.Select(pair => pair[0])));
    }

    /// <summary>A project that has imported version 1.0.0 of a source, with this text below the import.</summary>
    public static Monorepo Importing(string source, string own = "list: {}\n", params string[] workspaces)
    {
        var project = new Monorepo("list: {}\n", workspaces).Offer("1.0.0", source);
        project.Files.Texts["catalogs.yml"] = $"imports:\n  - from: \"{Acme}@^1\"\n{own}";
        project.Ok("import");
        return project;
    }

    /// <summary>catalogs.yml without the import that <see cref="Importing"/> gave it.</summary>
    public static string Own(this Monorepo project) => project.Catalogs.Split('\n', 3)[2].TrimStart('\n');

    /// <summary>What Yarn sees, as <c>root a ^1, next a ^2</c>.</summary>
    public static string Applied(this Monorepo project) =>
        string.Join(", ", project.Rc().Order(StringComparer.Ordinal));

    public static IEnumerable<string> Rc(this Monorepo project) =>
        Catalogs
            .Project.Rc.RcFile.Read(project.Files.Read(Path.Join(MemoryFiles.Root, ".yarnrc.yml"), "rc"), [])!
            .Catalogs.Groups.SelectMany(group => group.Own)
            .Select(entry => $"{entry.Group} {entry.Package} {entry.Range}");

    public static void Edit(this Monorepo project, string name, string from, string to) =>
        project.Files.Texts[name] = GitProject.Edited(project.Files.Texts[name], from, to);

    /// <summary>A catalogs.yml with these entries in root, each as <c>a: ^1.0.0</c>.</summary>
    public static string Root(params string[] entries) =>
        $"list:\n  root:\n{string.Concat(entries.Select(each => $"    {each}\n"))}";
}
