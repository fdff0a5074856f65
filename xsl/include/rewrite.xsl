<?xml version="1.0" encoding="UTF-8"?>
<!--
  The frame of a pass that rewrites objects: everything else in the document is kept.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/object">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:copy-of select="*[not(self::o)]"/>
      <xsl:apply-templates select="o"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
