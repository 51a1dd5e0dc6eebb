<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-slotscope">
    <comment>Slotscope script</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.slots"/>
    <icon name="slotscope"/>
  </mime-type>
</mime-info>
