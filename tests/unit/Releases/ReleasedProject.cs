namespace Catalogs.Tests.Releases;

/// <summary>A monorepo that uses changesets, in a subfolder of its repository, on the branch <c>work</c>.</summary>
internal sealed class ReleasedProject : IDisposable
{
    /// <param name="workspaces">The members of each manifest after its name, by that name.</param>
    public ReleasedProject(
        Dictionary<string, string> workspaces,
        string config = "{}",
        string tool = "^2.0.0",
        string catalogs = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.1\n"
    )
    {
        Write(
            "package.json",
            $$$"""{"workspaces": ["packages/*"], "devDependencies": {"@changesets/cli": "{{{tool}}}"}}"""
        );
        Write(".changeset/config.json", config);
        foreach (var (name, members) in workspaces)
            WriteManifest(name, members);
        Files.CommitApplied(catalogs);
        Files.Git("checkout -b work");
    }

    public GitProject Files { get; } = new();

    /// <summary>The texts of those that wait in the folder itself, by their names from the root.</summary>
    public SortedDictionary<string, string> Changesets =>
        new(
            Directory
                .GetFiles(Path.Join(Files.Root, ".changeset"), "*.md")
                .ToDictionary(path => $".changeset/{Path.GetFileName(path)}", File.ReadAllText),
            StringComparer.Ordinal
        );

    /// <summary>Each as one line.</summary>
    public IEnumerable<string> Summaries =>
        Changesets
            .Values.Select(text =>
                text.Replace("---\n", "").Replace(": patch", "").Replace("\nUpdate dependencies:\n\n", "")
            )
            .Select(text => text.Replace("\"", "").Replace("`", "").Replace('\n', ' ').Trim())
            .Order(StringComparer.Ordinal);

    public static string Using(params string[] packages) =>
        $"\"version\": \"1.0.0\", \"dependencies\": {{{string.Join(", ", packages.Select(each => $"\"{each}\": \"catalog:\""))}}}";

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(Files.Root, name))!);
        Files[name] = text;
    }

    public void WriteManifest(string name, string members) =>
        Write($"packages/{name.Replace('/', '-')}/package.json", $$"""{"name": "{{name}}", {{members}}}""");

    public void Bump(string from, string to)
    {
        Files.EditSource(from, to);
        Assert.Equal(0, Files.Run("apply").ExitCode);
    }

    public Ran Diff(bool check = false, string? since = null) =>
        Files.Run("diff --changeset" + (since is null ? "" : $" --since={since}") + (check ? " --check" : ""));

    public void Release(string? since = null)
    {
        var ran = Diff(since: since);
        Assert.True(ran.ExitCode == 0, ran.Output);
    }

    /// <summary>Does to the changesets what <c>changeset version</c> does in pre mode.</summary>
    public void Prerelease(int version)
    {
        var ids = Changesets.Keys.Select(name => $"\"{Path.GetFileNameWithoutExtension(name)}\"");
        Write(".changeset/pre.json", version == 2 ? $$"""{"changesets": [{{string.Join(", ", ids)}}]}""" : "{}");
        foreach (var (name, text) in version == 2 ? [] : Changesets)
        {
            Write($".changeset/pre/{Path.GetFileName(name)}", text);
            File.Delete(Path.Join(Files.Root, name));
        }
    }

    public void Dispose() => Files.Dispose();
}
