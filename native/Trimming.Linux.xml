<!--
  The static engine is the largest. It knows only UTC, and local time would keep the reader of time zone files. Windows needs
  that, since it converts each file's times through it.
-->
<linker>
  <assembly fullname="System.Private.CoreLib">
    <type fullname="System.TimeZoneInfo">
      <method signature="System.TimeZoneInfo GetLocalTimeZone(System.TimeZoneInfo/CachedData)" body="remove" />
    </type>
  </assembly>
  <!-- The console looks for terminal descriptions at home. Without HOME it would ask the user database, which is large. -->
  <assembly fullname="System.Console">
    <type fullname="System.IO.PersistedFiles">
      <method signature="System.Boolean TryGetHomeDirectoryFromPasswd(System.Byte*,System.Int32,System.String&amp;)" body="stub" value="true" />
    </type>
  </assembly>
</linker>
