<ds:datastoreItem ds:itemID="{7B1F4C52-93AE-4D60-8C27-5E0A6D3B91F4}" xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>
