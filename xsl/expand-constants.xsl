<?xml version="1.0" encoding="UTF-8"?>
<!--
  Turns `x > n!` into `(dataized x).as-bytes > n`.

  A formation in the place of `x` gets a name of its own. It then floats up, and its parent is the
  formation it was written in, not `dataized`.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:eoc="urn:eoc" exclude-result-prefixes="eoc">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:param name="dataized"/>

  <xsl:key name="named" match="o[contains(@name, '-')]" use="@name"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="@const">
        <o base=".as-bytes">
          <xsl:copy-of select="@name | @as | @piped | @line | @pos"/>
          <o base="{$dataized}" line="{@line}" pos="{@pos}">
            <xsl:call-template name="operand"/>
          </o>
        </o>
      </xsl:when>
      <xsl:when test="o/o or o/@const">
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates select="o"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy-of select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="operand">
    <xsl:copy>
      <xsl:copy-of select="@*[name() != 'const' and name() != 'name' and name() != 'as'
                              and name() != 'piped']"/>
      <xsl:if test="not(@base)">
        <xsl:call-template name="free-name">
          <xsl:with-param name="stem">
            <xsl:if test="@name = 'φ'">a🌵</xsl:if>
            <xsl:value-of select="@name"/>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:if>
      <xsl:apply-templates select="o"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template name="free-name">
    <xsl:param name="stem"/>
    <xsl:param name="suffix" select="1"/>
    <xsl:variable name="name" select="concat($stem, '-', $suffix)"/>
    <xsl:choose>
      <xsl:when test="eoc:first('named', $name)">
        <xsl:call-template name="free-name">
          <xsl:with-param name="stem" select="$stem"/>
          <xsl:with-param name="suffix" select="$suffix + 1"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="name"><xsl:value-of select="$name"/></xsl:attribute>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
