<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mwif">
    <comment>mwif graph document</comment>
    <sub-class-of type="application/json"/>
    <icon name="mwif"/>
    <glob pattern="*.mwif"/>
  </mime-type>
</mime-info>
