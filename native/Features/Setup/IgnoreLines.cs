using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Features.Setup;

/// <summary>
/// The lines of a .gitignore that let the plugin in and nothing else. git looks no further into a folder that it
/// ignores, so each such folder is let in, and all that it holds is ignored again.
/// </summary>
internal static class IgnoreLines
{
    private const string Heading = "# Yarn cannot start without the catalogs plugin.";

    /// <summary>They go last, where they outweigh the rules before them.</summary>
    public static FileEdit AddTo(SourceFile file, List<string> hiddenFolders)
    {
        var lineBreak = file.Text.LineBreakAt(0);
        var gap = file.Text switch
        {
            "" => "",
            [.., '\n'] => lineBreak,
            _ => lineBreak + lineBreak,
        };
        var added = gap + string.Join(lineBreak, LinesFor(file, hiddenFolders)) + lineBreak;
        // git reads bytes, so the file may be in any code page.
        return new FileEdit(file, new SourceFile(file.Name, [.. file.Bytes, .. file.Encoding.GetBytes(added)]));
    }

    /// <summary>Null if the file does not have them as they were written.</summary>
    public static FileEdit? RemoveFrom(SourceFile file)
    {
        var lineBreak = file.Text.LineBreakAt(0);
        for (var skipped = 0; skipped <= IgnoredPlugin.Folders.Length; skipped++)
        {
            var block = string.Join(lineBreak, LinesFor(file, IgnoredPlugin.Folders[skipped..])) + lineBreak;
            var bytes = file.Encoding.GetBytes(block);
            var start = file.Bytes.AsSpan().IndexOf(bytes);
            if (start < 0)
                continue;

            var blankLine = file.Text.Contains(lineBreak + lineBreak + block) ? lineBreak.Length : 0;
            byte[] rest = [.. file.Bytes[..(start - blankLine)], .. file.Bytes[(start + bytes.Length)..]];
            return new FileEdit(file, new SourceFile(file.Name, rest, exists: rest.Length > 0));
        }

        return null;
    }

    private static List<string> LinesFor(SourceFile file, IEnumerable<string> hiddenFolders)
    {
        var home = file.Name[..^IgnoredPlugin.FileName.Length];
        List<string> lines = [Heading];
        foreach (var folder in hiddenFolders.Where(folder => folder.StartsWith(home, StringComparison.Ordinal)))
            lines.AddRange($"!/{folder[home.Length..]}/", $"/{folder[home.Length..]}/*");

        string[] paths =
        [
            PluginEntry.FilePath,
            $"{PluginEntry.Engines}/",
            $"{PluginEntry.Engines}/*.br",
            $"{PluginEntry.Engines}/keep.txt",
        ];
        var below = paths.Where(path => path.StartsWith(home, StringComparison.Ordinal) && path != home);
        return [.. lines, .. below.Select(path => $"!/{path[home.Length..]}")];
    }
}
