<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont">
  <w:name w:val="Default Paragraph Font"/>
  <w:semiHidden/>
</w:style>
<w:style w:type="character" w:styleId="Strong">
  <w:name w:val="Strong"/>
  <w:qFormat/>
  <w:rPr><w:b/></w:rPr>
</w:style>
<w:style w:type="character" w:styleId="Emphasis">
  <w:name w:val="Emphasis"/>
  <w:qFormat/>
  <w:rPr><w:i/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Minor">
  <w:name w:val="Minor"/>
  <w:qFormat/>
  <w:rPr>
    <w:color w:val="444444"/>
    <w:sz w:val="{{ size.minor }}"/>
  </w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="FactLabel">
  <w:name w:val="Fact Label"/>
  <w:rPr><w:color w:val="55616E"/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Stamp">
  <w:name w:val="Stamp"/>
  <w:rPr>
    <w:color w:val="111111"/>
    <w:sz w:val="19"/>
    <w:bdr w:val="single" w:sz="8" w:space="0" w:color="111111"/>
  </w:rPr>
</w:style>
