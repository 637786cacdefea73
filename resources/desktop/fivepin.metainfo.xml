<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>fivepin.desktop</id>
  <name>Fivepin</name>
  <summary>Virtual MIDI controller and monitor</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT AND GPL-3.0-only</project_license>
  <description>
    <p>
      Play a keyboard and controls on the screen, watch what your hardware really sends, and play or
      record MIDI files. An Arduino with the included firmware connects gear with 5-pin DIN sockets.
    </p>
  </description>
  <launchable type="desktop-id">fivepin.desktop</launchable>
  <provides>
    <binary>fivepin</binary>
    <binary>fivepin-cli</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
