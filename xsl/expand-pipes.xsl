<?xml version="1.0" encoding="UTF-8"?>
<!--
  `| a b` applies the object above it, so that object's name becomes its base. Among arguments the
  two lines are one argument, and `piped` tells float-names to leave nothing of the first.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>

  <xsl:template match="o">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:if test="@pipe">
        <xsl:attribute name="base">
          <xsl:value-of select="preceding-sibling::o[1]/@name"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:if test="../@base and following-sibling::o[1]/@pipe">
        <xsl:attribute name="piped"/>
      </xsl:if>
      <xsl:apply-templates select="o | text()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
