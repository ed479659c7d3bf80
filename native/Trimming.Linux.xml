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
</linker>
