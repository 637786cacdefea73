<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fivepin-capture">
    <comment>Fivepin capture</comment>
    <magic><match type="string" offset="0" value="FIVEPIN\x1a"/></magic>
    <glob pattern="*.fivepin"/>
  </mime-type>
  <mime-type type="application/x-midi-sysex">
    <comment>MIDI SysEx dump</comment>
    <glob pattern="*.syx"/>
  </mime-type>
</mime-info>
