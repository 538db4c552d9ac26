<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}Text">
  <w:name w:val="{{ family }} Text"/>
  <w:basedOn w:val="Normal"/>
  <w:rPr><w:sz w:val="{{ cell_size }}"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}TextRight">
  <w:name w:val="{{ family }} Text Right"/>
  <w:basedOn w:val="{{ family }}Text"/>
  <w:pPr><w:jc w:val="right"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}TextCenter">
  <w:name w:val="{{ family }} Text Center"/>
  <w:basedOn w:val="{{ family }}Text"/>
  <w:pPr><w:jc w:val="center"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}Heading">
  <w:name w:val="{{ family }} Heading"/>
  <w:basedOn w:val="{{ family }}Text"/>
  <w:rPr>
    <w:b/>
    <w:color w:val="14283C"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}HeadingRight">
  <w:name w:val="{{ family }} Heading Right"/>
  <w:basedOn w:val="{{ family }}Heading"/>
  <w:pPr><w:jc w:val="right"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ family }}HeadingCenter">
  <w:name w:val="{{ family }} Heading Center"/>
  <w:basedOn w:val="{{ family }}Heading"/>
  <w:pPr><w:jc w:val="center"/></w:pPr>
</w:style>
