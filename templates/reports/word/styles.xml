<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{# These follow exhibit.css. Type sizes are in half points, rules in eighths, and other lengths in twentieths. #}
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:docDefaults>
    <w:rPrDefault>
      <w:rPr>
        <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>
        <w:sz w:val="{{ size.body }}"/>
        <w:lang w:val="en-US"/>
      </w:rPr>
    </w:rPrDefault>
    <w:pPrDefault/>
  </w:docDefaults>
  {% include "styles/text.xml" %}
  {% include "styles/headings.xml" %}
  {% include "styles/opening.xml" %}
  {% include "styles/characters.xml" %}
  {% include "styles/formulas.xml" %}
  {% include "styles/tables.xml" %}
  {% include "styles/cells.xml" with family="Table" cell_size=size.table %}
  {% include "styles/cells.xml" with family="Dense" cell_size=size.dense %}
  {% include "styles/cells.xml" with family="Signature" cell_size=size.body %}
</w:styles>
