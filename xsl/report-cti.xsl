<?xml version="1.0" encoding="UTF-8"?>
<!--
  `cti x "warning" "text"` is a compile-time instruction: it stands for `x` and has the compiler
  say the text. The levels `error` and `critical` stop the build.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:import href="include/report.xsl"/>
  <xsl:param name="cti"/>
  <xsl:param name="string"/>

  <xsl:template match="/object">
    <xsl:apply-templates
        select="descendant::o[@base = $cti and o[2]/@base = $string and o[3]/@base = $string]"/>
  </xsl:template>

  <xsl:template match="o">
    <xsl:variable name="level">
      <xsl:apply-templates select="o[2]/o/o/text()"/>
    </xsl:variable>
    <xsl:call-template name="report">
      <xsl:with-param name="severity">
        <xsl:choose>
          <xsl:when test="$level = 'error' or $level = 'critical'">error</xsl:when>
          <xsl:otherwise>warning</xsl:otherwise>
        </xsl:choose>
      </xsl:with-param>
      <xsl:with-param name="text">
        <xsl:apply-templates select="o[3]/o/o/text()"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- The bytes 48-69 are the URI %48%69. -->
  <xsl:template match="text()">
    <xsl:variable name="bytes" select="normalize-space(translate(., '-', ' '))"/>
    <xsl:if test="$bytes">
      <xsl:value-of
          select="normalize-space(str:decode-uri(translate(concat(' ', $bytes), ' ', '%')))"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
