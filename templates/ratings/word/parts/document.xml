<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
  xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"
  xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"
  xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"
  xmlns:wpg="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
  xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape">
<w:body>{{ blocks }}
<w:sectPr>
  <w:footerReference w:type="default" r:id="{{ footer }}"/>
  <w:pgSz w:w="11906" w:h="16838"/>
  <w:pgMar w:top="1300" w:right="1123" w:bottom="1300" w:left="1123" w:header="700" w:footer="700" w:gutter="0"/>
</w:sectPr>
</w:body>
</w:document>
