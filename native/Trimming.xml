<!--
  To write to a terminal, .NET looks for terminal descriptions at home, and without HOME it asks glibc's user database. In a
  static program that fails where there is no /etc/passwd, and crashes if glibc loads one of the system's modules for it.
-->
<linker>
  <assembly fullname="System.Console">
    <type fullname="System.IO.PersistedFiles">
      <method signature="System.Boolean TryGetHomeDirectoryFromPasswd(System.Byte*,System.Int32,System.String&amp;)" body="stub" value="true" />
    </type>
  </assembly>
</linker>
