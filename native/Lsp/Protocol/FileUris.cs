using System.Globalization;
using System.Text;

namespace Catalogs.Lsp.Protocol;

/// <summary>
/// Converts between <c>file:</c> URIs and paths as a system spells them. <see cref="Uri"/> would not read the
/// <c>c%3A</c> that VS Code writes as a drive.
/// </summary>
internal static class FileUris
{
    private const string Scheme = "file:";
    private const string PlainPunctuation = "-._~/:@!$&'()*+,;=";

    /// <summary>Null for anything that is not a file of this system, such as an old revision's <c>git:</c>.</summary>
    public static string? ToPath(string uri, bool isWindows)
    {
        if (!uri.StartsWith(Scheme + "/", StringComparison.OrdinalIgnoreCase))
            return null;
        var (host, path) = SplitHost(Decode(uri[Scheme.Length..]));
        if (path.Contains('\0') || host.Contains('\0'))
            return null;

        var isLocal = host is "" or "localhost";
        if (!isWindows)
            return isLocal ? path : null;
        if (!isLocal)
            return $@"\\{host}{path.Replace('/', '\\')}";
        return path is ['/', _, ':', ..] ? path[1..].Replace('/', '\\') : null;
    }

    public static string FromPath(string path, bool isWindows)
    {
        if (!isWindows)
            return $"{Scheme}//{Encode(path)}";
        var slashed = Encode(path.Replace('\\', '/'));
        return slashed is ['/', '/', ..] ? Scheme + slashed : $"{Scheme}///{slashed}";
    }

    private static (string Host, string Path) SplitHost(string rest)
    {
        if (rest is not ['/', '/', ..])
            return ("", rest);
        var slash = rest.IndexOf('/', 2);
        return slash < 0 ? (rest[2..], "/") : (rest[2..slash], rest[slash..]);
    }

    private static string Encode(string path)
    {
        var encoded = new StringBuilder();
        foreach (var unit in Encoding.UTF8.GetBytes(path))
        {
            var isPlain = char.IsAsciiLetterOrDigit((char)unit) || PlainPunctuation.Contains((char)unit);
            encoded.Append(isPlain ? $"{(char)unit}" : $"%{unit:X2}");
        }
        return encoded.ToString();
    }

    private static string Decode(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        List<byte> decoded = new(bytes.Length);
        for (var index = 0; index < bytes.Length; index++)
        {
            var escaped = EscapeAt(bytes.AsSpan(index));
            decoded.Add(escaped ?? bytes[index]);
            if (escaped is not null)
                index += 2;
        }
        return Encoding.UTF8.GetString([.. decoded]);
    }

    private static byte? EscapeAt(ReadOnlySpan<byte> rest)
    {
        if (rest is not [(byte)'%', _, _, ..])
            return null;
        var isHex = byte.TryParse(
            rest[1..3],
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var unit
        );
        return isHex ? unit : null;
    }
}
