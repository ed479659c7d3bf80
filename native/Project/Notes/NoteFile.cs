using System.Buffers;
using System.Text.Json;
using Catalogs.Files;
using Catalogs.Model;

namespace Catalogs.Project.Notes;

/// <summary>
/// What a command has learnt from the registry, left in the user's cache folder for the language server. It is a JSON
/// list of rows of texts. Nothing depends on it, so one that cannot be read counts as empty.
/// </summary>
internal sealed record NoteFile(string Location, byte[] Bytes)
{
    public const string Extension = ".notes";

    /// <summary>What notes are dated by.</summary>
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    /// <summary>Null for a user with no home.</summary>
    /// <param name="kind">
    /// Names the layout of the rows too, so that a release with another one has another file.
    /// </param>
    public static string? PathOf(ProjectFolder project, string kind)
    {
        var root = Machine.SystemPath(ProjectFolder.RealPathOf(project.Files, project.Root));
        var name = Fingerprint.Of(Machine.IsWindows ? root.ToUpperInvariant() : root);
        return Folder(project.Files) is { } folder ? Path.Join(folder, $"{name}.{kind}{Extension}") : null;
    }

    /// <summary>The one in which the plugin unpacks its engines.</summary>
    public static string? Folder(IFiles files)
    {
        var variables = files.ReadEnvironment();
        var folder = variables.GetValueOrDefault(Machine.IsWindows ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        if (folder is null or "" && variables.GetValueOrDefault("HOME") is [_, ..] home)
            folder = Path.Join(home, Machine.IsMac ? "Library/Caches" : ".cache");
        var isAbsolute = folder is ['/' or '\\', ..] or [_, ':', ..];
        return isAbsolute ? Path.Join(Machine.FullPath(folder!), "yarn-plugin-catalogs") : null;
    }

    public static List<string[]> Read(ProjectFolder project, string kind)
    {
        try
        {
            if (PathOf(project, kind) is not { } path || !project.Files.HasFile(path))
                return [];
            using var json = JsonDocument.Parse(project.Files.Read(path, kind).Bytes);
            List<string[]> rows = [];
            foreach (var row in json.RootElement.EnumerateArray())
                rows.Add(TextsOf(row));
            return rows;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FileException)
        {
            return [];
        }
    }

    public static NoteFile? Of(ProjectFolder project, string kind, IEnumerable<string[]> rows)
    {
        if (PathOf(project, kind) is not { } path)
            return null;
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer);
        writer.WriteStartArray();
        foreach (var row in rows)
        {
            writer.WriteStartArray();
            foreach (var text in row)
                writer.WriteStringValue(text);
            writer.WriteEndArray();
        }
        writer.WriteEndArray();
        writer.Flush();
        return new NoteFile(path, buffer.WrittenSpan.ToArray());
    }

    private static string[] TextsOf(JsonElement row)
    {
        List<string> texts = [];
        foreach (var text in row.EnumerateArray())
            texts.Add(text.GetString() ?? "");
        return [.. texts];
    }
}
