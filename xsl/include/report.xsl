<?xml version="1.0" encoding="UTF-8"?>
<!--
  Blames the current element. eoc turns each `severity:line:pos:text` message into a diagnostic.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template name="report">
    <xsl:param name="text"/>
    <xsl:param name="severity" select="'error'"/>
    <xsl:message>
      <xsl:value-of select="concat($severity, ':', @line, ':', @pos, ':', $text)"/>
    </xsl:message>
  </xsl:template>
</xsl:stylesheet>
