<w:tblStylePr w:type="firstRow">
  <w:tcPr>
    <w:tcBorders>
      <w:top w:val="nil"/>
      <w:bottom w:val="single" w:sz="8" w:space="0" w:color="14283C"/>
    </w:tcBorders>
    <w:vAlign w:val="bottom"/>
  </w:tcPr>
</w:tblStylePr>
