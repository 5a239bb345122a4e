<w:numbering xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
{# 1: chapters. 2: exhibits. 3: bullets. 4: numbered lists, each of which restarts under an id of its own. #}
<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{{ chinese|yesno:'chineseCountingThousand,decimal' }}"/><w:pStyle w:val="Heading1"/><w:suff w:val="{{ chinese|yesno:'nothing,space' }}"/><w:lvlText w:val="%1{{ chinese|yesno:'、,.' }}"/></w:lvl></w:abstractNum>
<w:abstractNum w:abstractNumId="2"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Caption"/><w:suff w:val="space"/><w:lvlText w:val="{{ exhibit }} "/></w:lvl></w:abstractNum>
<w:abstractNum w:abstractNumId="3">{% for depth in depths %}
  <w:lvl w:ilvl="{{ depth.level }}"><w:start w:val="1"/><w:numFmt w:val="bullet"/><w:lvlText w:val="{% cycle '•' '–' %}"/><w:pPr><w:ind w:left="{{ depth.indent }}" w:hanging="300"/></w:pPr></w:lvl>{% endfor %}
</w:abstractNum>
<w:abstractNum w:abstractNumId="4">{% for depth in depths %}
  <w:lvl w:ilvl="{{ depth.level }}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%{{ depth.number }}."/><w:pPr><w:ind w:left="{{ depth.indent }}" w:hanging="360"/></w:pPr></w:lvl>{% endfor %}
</w:abstractNum>
{% for number in "1234" %}<w:num w:numId="{{ number }}"><w:abstractNumId w:val="{{ number }}"/></w:num>{% endfor %}
{% for number, depth, start in body.lists %}<w:num w:numId="{{ number }}"><w:abstractNumId w:val="4"/><w:lvlOverride w:ilvl="{{ depth }}"><w:startOverride w:val="{{ start }}"/></w:lvlOverride></w:num>
{% endfor %}</w:numbering>
