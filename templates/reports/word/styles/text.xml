<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
  <w:name w:val="Normal"/>
  <w:qFormat/>
  <w:pPr><w:widowControl/></w:pPr>
</w:style>
{# The space before it is what parts it from a table. #}
<w:style w:type="paragraph" w:styleId="BodyText">
  <w:name w:val="Body Text"/>
  <w:basedOn w:val="Normal"/>
  <w:qFormat/>
  <w:pPr>
    <w:spacing w:before="{{ is_short_form|yesno:'60,100' }}" w:after="{{ is_short_form|yesno:'60,100' }}"/>
  </w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="LeadIn">
  <w:name w:val="Lead-in"/>
  <w:basedOn w:val="BodyText"/>
  <w:next w:val="BodyText"/>
  <w:qFormat/>
  <w:pPr>
    <w:keepNext/>
    <w:keepLines/>
  </w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Note">
  <w:name w:val="Note"/>
  <w:basedOn w:val="BodyText"/>
  <w:qFormat/>
  <w:pPr><w:spacing w:before="60" w:after="60"/></w:pPr>
  <w:rPr>
    <w:color w:val="444444"/>
    <w:sz w:val="{{ size.note }}"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Equation">
  <w:name w:val="Equation"/>
  <w:basedOn w:val="Normal"/>
  <w:next w:val="BodyText"/>
  <w:qFormat/>
  <w:pPr>
    <w:keepLines/>
    <w:spacing w:before="60" w:after="80"/>
    <w:jc w:val="center"/>
  </w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Figure">
  <w:name w:val="Figure"/>
  <w:basedOn w:val="Normal"/>
  <w:next w:val="Caption"/>
  <w:qFormat/>
  <w:pPr>
    <w:keepNext/>
    <w:spacing w:before="160" w:after="0"/>
    <w:jc w:val="center"/>
  </w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Caption">
  <w:name w:val="caption"/>
  <w:basedOn w:val="Normal"/>
  <w:next w:val="BodyText"/>
  <w:qFormat/>
  <w:pPr>
    <w:keepLines/>
    <w:spacing w:before="60" w:after="160"/>
  </w:pPr>
  <w:rPr>
    <w:color w:val="444444"/>
    <w:sz w:val="{{ size.note }}"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Header">
  <w:name w:val="header"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{{ text_width_twips }}"/></w:tabs></w:pPr>
  <w:rPr>
    <w:color w:val="444444"/>
    <w:sz w:val="17"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Footer">
  <w:name w:val="footer"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{{ text_width_twips }}"/></w:tabs></w:pPr>
  <w:rPr>
    <w:color w:val="444444"/>
    <w:sz w:val="17"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Spacer">
  <w:name w:val="Spacer"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:line="160" w:lineRule="exact"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="ExhibitEnd">
  <w:name w:val="Exhibit End"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:line="20" w:lineRule="exact"/></w:pPr>
</w:style>
