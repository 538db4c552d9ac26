<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{# What a machine without these fonts should look for. Liberation Sans has Arial's widths. #}
<w:fonts xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:font w:name="Arial">
    <w:altName w:val="Liberation Sans"/>
    <w:family w:val="swiss"/>
    <w:pitch w:val="variable"/>
  </w:font>
  <w:font w:name="Cambria Math">
    <w:family w:val="roman"/>
    <w:pitch w:val="variable"/>
  </w:font>
</w:fonts>
