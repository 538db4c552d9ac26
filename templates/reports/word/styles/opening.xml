<w:style w:type="paragraph" w:customStyle="1" w:styleId="ExhibitLabel">
  <w:name w:val="Exhibit Label"/>
  <w:basedOn w:val="Normal"/>
  <w:next w:val="Title"/>
  <w:qFormat/>
  <w:pPr><w:keepNext/></w:pPr>
  <w:rPr>
    <w:b/>
    <w:color w:val="55616E"/>
    <w:sz w:val="23"/>
  </w:rPr>
</w:style>
{# Word draws one pair of rules around a run of like paragraphs. #}
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TitleBlock">
  <w:name w:val="Title Block"/>
  <w:basedOn w:val="Normal"/>
  <w:qFormat/>
  <w:pPr>
    <w:pBdr>
      <w:top w:val="single" w:sz="12" w:space="5" w:color="14283C"/>
      <w:bottom w:val="single" w:sz="4" w:space="5" w:color="14283C"/>
    </w:pBdr>
    <w:spacing w:before="0" w:after="160"/>
    <w:ind w:left="1440" w:hanging="1440"/>
    <w:contextualSpacing/>
  </w:pPr>
  <w:rPr><w:sz w:val="20"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Notice">
  <w:name w:val="Notice"/>
  <w:basedOn w:val="Normal"/>
  <w:next w:val="BodyText"/>
  <w:qFormat/>
  <w:pPr>
    <w:keepLines/>
    <w:pBdr>
      <w:top w:val="single" w:sz="12" w:space="4" w:color="8A5A00"/>
      <w:left w:val="single" w:sz="12" w:space="4" w:color="8A5A00"/>
      <w:bottom w:val="single" w:sz="12" w:space="4" w:color="8A5A00"/>
      <w:right w:val="single" w:sz="12" w:space="4" w:color="8A5A00"/>
    </w:pBdr>
    <w:shd w:val="clear" w:color="auto" w:fill="FFF4D6"/>
    <w:spacing w:before="200" w:after="160"/>
    <w:ind w:left="110" w:right="110"/>
  </w:pPr>
  <w:rPr><w:b/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="CoverText">
  <w:name w:val="Cover Text"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="160" w:after="0"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="CoverLabel">
  <w:name w:val="Cover Label"/>
  <w:basedOn w:val="ExhibitLabel"/>
  <w:pPr><w:spacing w:before="1500" w:after="0"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="CoverTitle">
  <w:name w:val="Cover Title"/>
  <w:basedOn w:val="Normal"/>
  <w:pPr>
    <w:keepNext/>
    <w:spacing w:before="0" w:after="280"/>
  </w:pPr>
  <w:rPr>
    <w:b/>
    <w:color w:val="14283C"/>
    <w:sz w:val="58"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="CoverFacts">
  <w:name w:val="Cover Facts"/>
  <w:basedOn w:val="TitleBlock"/>
  <w:pPr>
    <w:spacing w:before="0" w:after="80"/>
    <w:ind w:left="1720" w:hanging="1720"/>
    <w:contextualSpacing w:val="0"/>
  </w:pPr>
  <w:rPr><w:sz w:val="21"/></w:rPr>
</w:style>
