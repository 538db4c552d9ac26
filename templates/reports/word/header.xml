<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<w:hdr
  xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
  xmlns:o="urn:schemas-microsoft-com:office:office"
  xmlns:v="urn:schemas-microsoft-com:vml"
>
  <w:p>
    <w:pPr><w:pStyle w:val="Header"/></w:pPr>
    {% if is_draft %}
      {% include "_watermark.xml" %}
    {% endif %}
    {{ runs|safe }}
  </w:p>
</w:hdr>
