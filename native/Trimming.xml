<!--
  YamlDotNet builds two ordinary regular expressions, which would keep the whole non-backtracking engine in the binary.
  Nothing asks for that engine; if something did, it would throw.
-->
<linker>
  <assembly fullname="System.Text.RegularExpressions">
    <type fullname="System.Text.RegularExpressions.Symbolic.SymbolicRegexRunnerFactory">
      <method signature="System.Void .ctor(System.Text.RegularExpressions.RegexTree,System.Text.RegularExpressions.RegexOptions,System.TimeSpan)" body="remove" />
      <method signature="System.Text.RegularExpressions.RegexRunner CreateInstance()" body="remove" />
    </type>
  </assembly>
</linker>
