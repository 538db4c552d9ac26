{# Word knows a watermark by how its id begins. Shape type 136 is plain WordArt. #}
<w:r>
  <w:pict>
    <v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" path="m0,0l21600,0m0,21600l21600,21600e">
      <v:path textpathok="t"/>
      <v:textpath on="t" fitshape="t"/>
      <o:lock v:ext="edit" text="t" shapetype="t"/>
    </v:shapetype>
    <v:shape
      id="PowerPlusWaterMarkObject{{ number }}"
      type="#_x0000_t136"
      style="{{ watermark_style }}"
      o:allowincell="f"
      fillcolor="#f1f1f1"
      stroked="f"
    >
      <v:textpath style="font-family:&quot;Arial&quot;;font-size:1pt" string="DRAFT"/>
    </v:shape>
  </w:pict>
</w:r>
