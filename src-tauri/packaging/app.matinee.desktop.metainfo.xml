<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.matinee.desktop</id>
  <name>Matinee</name>
  <summary>Post pictures and review films and relays on Nostr</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Drop a picture or a clip on Matinee to post it without its location. See what others post, keep a private diary of
      films, series and books, and review them and relays, rated by the people you follow.
    </p>
    <p>A practice mode lets you try everything while nothing leaves your computer.</p>
  </description>
  <launchable type="desktop-id">Matinee.desktop</launchable>
  <provides>
    <binary>matinee</binary>
    <binary>matinee-cli</binary>
  </provides>
  <requires>
    <display_length compare="ge">600</display_length>
  </requires>
  <content_rating type="oars-1.1">
    <content_attribute id="social-chat">intense</content_attribute>
  </content_rating>
</component>
