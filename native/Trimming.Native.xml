<!-- The native compiler spells a generic method in a way that the portable engine's trimmer does not read. -->
<linker>
  <!-- Every enum of the protocol has a converter in Wire. -->
  <assembly fullname="System.Text.Json">
    <type fullname="System.Text.Json.Serialization.Metadata.JsonMetadataServices">
      <method signature="System.Text.Json.Serialization.JsonConverter`1&lt;&gt; GetEnumConverter`1(System.Text.Json.JsonSerializerOptions)" body="remove" />
    </type>
  </assembly>
</linker>
