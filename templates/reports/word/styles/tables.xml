<w:style w:type="table" w:default="1" w:styleId="TableNormal">
  <w:name w:val="Normal Table"/>
  <w:semiHidden/>
  <w:tblPr>
    <w:tblInd w:w="0" w:type="dxa"/>
    <w:tblCellMar>
      <w:top w:w="0" w:type="dxa"/>
      <w:left w:w="108" w:type="dxa"/>
      <w:bottom w:w="0" w:type="dxa"/>
      <w:right w:w="108" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
</w:style>
<w:style w:type="table" w:customStyle="1" w:styleId="ExhibitTable">
  <w:name w:val="Exhibit Table"/>
  <w:basedOn w:val="TableNormal"/>
  <w:tblPr>
    <w:tblBorders>
      <w:top w:val="single" w:sz="4" w:space="0" w:color="B9C0C8"/>
      <w:bottom w:val="single" w:sz="4" w:space="0" w:color="B9C0C8"/>
      <w:insideH w:val="single" w:sz="4" w:space="0" w:color="B9C0C8"/>
    </w:tblBorders>
    <w:tblCellMar>
      <w:top w:w="{{ is_short_form|yesno:'20,40' }}" w:type="dxa"/>
      <w:left w:w="50" w:type="dxa"/>
      <w:bottom w:w="{{ is_short_form|yesno:'20,40' }}" w:type="dxa"/>
      <w:right w:w="50" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
  {% include "./_header_row.xml" %}
</w:style>
<w:style w:type="table" w:customStyle="1" w:styleId="DenseTable">
  <w:name w:val="Dense Table"/>
  <w:basedOn w:val="ExhibitTable"/>
  <w:tblPr>
    <w:tblCellMar>
      <w:top w:w="{{ is_short_form|yesno:'20,30' }}" w:type="dxa"/>
      <w:left w:w="40" w:type="dxa"/>
      <w:bottom w:w="{{ is_short_form|yesno:'20,30' }}" w:type="dxa"/>
      <w:right w:w="40" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
  {% include "./_header_row.xml" %}
</w:style>
<w:style w:type="table" w:customStyle="1" w:styleId="SignatureTable">
  <w:name w:val="Signature Table"/>
  <w:basedOn w:val="TableNormal"/>
  <w:tblPr>
    <w:tblBorders>
      <w:top w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
      <w:left w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
      <w:bottom w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
      <w:right w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
      <w:insideH w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
      <w:insideV w:val="single" w:sz="4" w:space="0" w:color="14283C"/>
    </w:tblBorders>
    <w:tblCellMar>
      <w:top w:w="120" w:type="dxa"/>
      <w:left w:w="160" w:type="dxa"/>
      <w:bottom w:w="120" w:type="dxa"/>
      <w:right w:w="160" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
</w:style>
