<w:style w:type="character" w:customStyle="1" w:styleId="Variable">
  <w:name w:val="Variable"/>
  <w:rPr><w:i/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Subscript">
  <w:name w:val="Subscript"/>
  <w:rPr><w:vertAlign w:val="subscript"/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Exponent">
  <w:name w:val="Exponent"/>
  <w:rPr><w:vertAlign w:val="superscript"/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="ExponentVariable">
  <w:name w:val="Exponent Variable"/>
  <w:basedOn w:val="Exponent"/>
  <w:rPr><w:i/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="ExponentSubscript">
  <w:name w:val="Exponent Subscript"/>
  <w:basedOn w:val="Exponent"/>
  <w:rPr><w:sz w:val="14"/></w:rPr>
</w:style>
