<!--
  Parts of the libraries that the engine never needs, but that the compiler cannot tell are dead. A removed method throws, and a
  stub does nothing.
-->
<linker>
  <!--
    YamlDotNet checks anchors and tag handles against regular expressions, after its scanner has refused the same ones. A unit
    test sees that the engine's own code matches none.
  -->
  <assembly fullname="System.Text.RegularExpressions">
    <type fullname="System.Text.RegularExpressions.Regex">
      <method signature="System.Void .ctor(System.String,System.Text.RegularExpressions.RegexOptions)" body="stub" />
      <method signature="System.Boolean IsMatch(System.String)" body="stub" value="true" />
    </type>
  </assembly>
  <!-- It also checks that a tag is a URI. The engine only compares tags with those that it knows. -->
  <assembly fullname="System.Private.Uri">
    <type fullname="System.Uri">
      <method signature="System.Boolean IsWellFormedUriString(System.String,System.UriKind)" body="stub" value="true" />
    </type>
  </assembly>
  <!-- Only System.Text.Json's check for repeated keys, which is off, asks for these bytes. They would need libssl. -->
  <assembly fullname="System.Security.Cryptography">
    <type fullname="System.Security.Cryptography.RandomNumberGeneratorImplementation">
      <method signature="System.Void GetBytes(System.Byte*,System.Int32)" body="remove" />
    </type>
  </assembly>
</linker>
