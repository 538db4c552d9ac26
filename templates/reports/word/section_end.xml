{# A section's settings go in its last paragraph, but the last section's follow it. #}
<w:p>
  <w:pPr>
    <w:pStyle w:val="ExhibitEnd"/>
    {% if not is_last %}
      {% include "_section.xml" %}
    {% endif %}
  </w:pPr>
  <w:bookmarkStart w:id="{{ number }}" w:name="{{ bookmark }}"/>
  <w:bookmarkEnd w:id="{{ number }}"/>
</w:p>
{% if is_last %}
  {% include "_section.xml" %}
{% endif %}
