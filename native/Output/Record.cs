using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Catalogs.Output;

/// <summary>
/// One line of <c>--json</c>, written as a list of fields. Scripts rely on the shapes (docs/reference/output.md):
/// fields may be added, never changed or removed.
/// </summary>
internal sealed class Record(string type) : IEnumerable
{
    /// <summary>Leaves <c>&gt;</c> and non-ASCII text readable. Control characters are still escaped.</summary>
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonObject fields = new() { ["type"] = type };

    public void Add(string name, string? value) => fields.Add(name, value);

    public void Add(string name, int? value) => fields.Add(name, value);

    public void Add(string name, bool? value) => fields.Add(name, value);

    public void Add(string name, IEnumerable<string> values) =>
        fields.Add(name, new JsonArray([.. values.Select(value => JsonValue.Create(value))]));

    public IEnumerator GetEnumerator() => fields.GetEnumerator();

    public string ToJson() => fields.ToJsonString(Readable);
}
