<!--
  YamlDotNet builds two ordinary regular expressions, which would keep the whole non-backtracking engine in the binary, the
  tables for ignoring case and the search for several strings at once. Nothing asks for those; if something did, it would throw.
-->
<linker>
  <assembly fullname="System.Text.RegularExpressions">
    <type fullname="System.Text.RegularExpressions.Symbolic.SymbolicRegexRunnerFactory">
      <method signature="System.Void .ctor(System.Text.RegularExpressions.RegexTree,System.Text.RegularExpressions.RegexOptions,System.TimeSpan)" body="remove" />
      <method signature="System.Text.RegularExpressions.RegexRunner CreateInstance()" body="remove" />
    </type>
    <type fullname="System.Text.RegularExpressions.RegexCaseEquivalences">
      <method signature="System.Boolean TryFindCaseEquivalencesForCharWithIBehavior(System.Char,System.Globalization.CultureInfo,System.Text.RegularExpressions.RegexCaseBehavior&amp;,System.ReadOnlySpan`1&lt;System.Char&gt;&amp;)" body="remove" />
    </type>
  </assembly>
  <assembly fullname="System.Private.CoreLib">
    <type fullname="System.Buffers.StringSearchValues">
      <method signature="System.Buffers.SearchValues`1&lt;System.String&gt; Create(System.ReadOnlySpan`1&lt;System.String&gt;,System.Boolean)" body="remove" />
    </type>
  </assembly>
  <!-- Only System.Text.Json's check for repeated keys, which is off, asks for these bytes. They would need libssl. -->
  <assembly fullname="System.Security.Cryptography">
    <type fullname="System.Security.Cryptography.RandomNumberGeneratorImplementation">
      <method signature="System.Void GetBytes(System.Byte*,System.Int32)" body="remove" />
    </type>
  </assembly>
</linker>
