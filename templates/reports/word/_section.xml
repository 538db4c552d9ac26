<w:sectPr>
  <w:headerReference w:type="default" r:id="{{ header }}"/>
  <w:footerReference w:type="default" r:id="{{ footer }}"/>
  <w:type w:val="nextPage"/>
  <w:pgSz w:w="12240" w:h="15840"/>
  <w:pgMar w:top="1296" w:right="1224" w:bottom="1224" w:left="1224" w:header="720" w:footer="620" w:gutter="0"/>
  <w:pgNumType w:start="1"/>
</w:sectPr>
