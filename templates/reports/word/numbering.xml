<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{# A title is the list's first level, with no number, so the sections under each title count from 1. #}
<w:numbering xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:abstractNum w:abstractNumId="0">
    <w:multiLevelType w:val="multilevel"/>
    <w:lvl w:ilvl="0">
      <w:start w:val="1"/>
      <w:numFmt w:val="none"/>
      <w:pStyle w:val="Title"/>
      <w:suff w:val="nothing"/>
      <w:lvlText w:val=""/>
      <w:lvlJc w:val="left"/>
    </w:lvl>
    <w:lvl w:ilvl="1">
      <w:start w:val="1"/>
      <w:numFmt w:val="decimal"/>
      <w:pStyle w:val="Heading1"/>
      <w:lvlText w:val="%2"/>
      <w:lvlJc w:val="left"/>
      <w:pPr><w:ind w:left="400" w:hanging="400"/></w:pPr>
      <w:rPr><w:color w:val="55616E"/></w:rPr>
    </w:lvl>
  </w:abstractNum>
  <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
</w:numbering>
