using System.Text;
using CsCheck;

namespace Catalogs.Tests;

/// <summary>
/// Generates maps of groups in mixed styles: block and flow, any quoting, comments, blank lines, anchors and merges.
/// </summary>
internal static class GeneratedFiles
{
    public static readonly string[] Packages = ["a", "b", "c", "d", "@s/a", "@s/b", "left-pad", "true", "7zip"];
    public static readonly string[] Groups = ["g", "h", "0.73", "stable/x", "été"];
    public static readonly string[] Ranges =
    [
        "^1.0.0",
        "~2.1",
        "1.10",
        "*",
        ">=1 <3",
        "npm:b@^2",
        "1 || 2",
        "it's",
        "a\"b\\c",
        "x #y",
        "k: v",
        "patch:a#./😀.patch",
        "{a,b}",
        "null",
    ];

    /// <summary>
    /// Each number decides one matter of content or style, so a failing case shrinks towards a small plain file.
    /// </summary>
    public static Gen<string> Of(bool withAnchors) =>
        Gen.Int[0, 1000].Array[400].Select(choices => new Writer(choices, withAnchors).Write());

    private sealed class Writer(int[] choices, bool withAnchors)
    {
        private readonly StringBuilder text = new();
        private readonly List<string> scalarAnchors = [],
            mapAnchors = [];
        private int next,
            comments;

        public string Write()
        {
            var step = new string(' ', Pick(2, 4, 3));
            text.Append(Pick("", "", "---\n", "# héader 😀\n"))
                .Append("before: 'x'\nlist:")
                .Append(Comment())
                .Append('\n');
            foreach (var group in Some(Groups, atLeast: 1))
                WriteGroup(group, step);
            text.Append(Pick("", "\n", "# closing\n"))
                .Append(Pick("after: [1, 2]\n", "after: [1, 2]", "after: |\n  text\n", "after: x\n...\n"));
            return Pick(false, false, true) ? text.Replace("\n", "\r\n").ToString() : text.ToString();
        }

        private void WriteGroup(string group, string step)
        {
            text.Append(Above(step)).Append(step).Append(Scalar(group)).Append(':');
            if (mapAnchors.Count > 0 && Pick(false, false, false, true))
            {
                text.Append($" *{Pick([.. mapAnchors])}{Comment()}\n");
                return;
            }

            var pairs = Some(Packages, atLeast: 0)
                .ConvertAll(package => $"{Scalar(package)}:{Pick(" ", " ", "   ")}{Range()}");
            if (mapAnchors.Count > 0 && Pick(false, true))
                pairs.Insert(0, $"<<: *{Pick([.. mapAnchors])}");
            if (withAnchors && pairs.Count > 0 && Pick(false, true))
            {
                mapAnchors.Add($"m{mapAnchors.Count}");
                text.Append($" &{mapAnchors[^1]}");
            }

            var indent = step + step;
            var padding = Pick("", " ");
            var lastComma = pairs.Count > 0 ? Pick("", ",") : "";
            text.Append(
                Pick(0, 0, 1, 2) switch
                {
                    0 => $"{Comment()}\n{OnePerLine(pairs, indent, comma: "", lastComma: "")}",
                    1 => $" {{{padding}{string.Join(", ", pairs)}{lastComma}{padding}}}{Comment()}\n",
                    _ => $" {{{Comment()}\n{OnePerLine(pairs, indent, comma: ",", lastComma)}{step}}}\n",
                }
            );
        }

        private string OnePerLine(List<string> pairs, string indent, string comma, string lastComma)
        {
            var lines = new StringBuilder();
            foreach (var (index, pair) in pairs.Index())
            {
                var ending = index + 1 < pairs.Count ? comma : lastComma;
                lines.Append($"{Above(indent)}{indent}{pair}{ending}{Comment()}\n");
            }
            return lines.ToString();
        }

        private string Range()
        {
            if (scalarAnchors.Count > 0 && Pick(false, false, true))
                return $"*{Pick([.. scalarAnchors])}";
            if (!withAnchors || Pick(true, true, false))
                return Scalar(Pick(Ranges));
            scalarAnchors.Add($"s{scalarAnchors.Count}");
            return $"&{scalarAnchors[^1]} {Scalar(Pick(Ranges))}";
        }

        private string Scalar(string value) =>
            Pick(0, 0, 1, 2) switch
            {
                0 when value != "null" && value.All(c => char.IsLetterOrDigit(c) || "^~./-".Contains(c)) => value,
                1 => $"'{value.Replace("'", "''")}'",
                _ => $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
            };

        private string Comment() => Pick("", "", "", "  ", $" # beside {comments++} 😀: {{x}}, ");

        private string Above(string indent) => Pick("", "", "", "\n", $"{indent}# above {comments++} é\n");

        private List<string> Some(string[] names, int atLeast)
        {
            var some = names.OrderBy(_ => Next()).Take(atLeast + (Next() % 5));
            return [.. Pick(true, false) ? some.Order(StringComparer.Ordinal) : some];
        }

        private T Pick<T>(params T[] options) => options[Next() % options.Length];

        private int Next() => choices[next++ % choices.Length];
    }
}
