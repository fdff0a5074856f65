<?xml version="1.0" encoding="UTF-8"?>
<!--
  Turns `* a b` into `tuple (tuple tuple.empty a 1) b 2`,
  and `f *1` over `a b c` into `f a (* b c)`.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/length.xsl"/>
  <xsl:param name="tuple"/>
  <xsl:param name="number"/>
  <xsl:param name="bytes"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="@star">
        <xsl:variable name="items" select="o[not(@base = 'ξ.xi🌵')]"/>
        <xsl:copy>
          <xsl:copy-of select="@*[name() != 'star']"/>
          <xsl:call-template name="link">
            <xsl:with-param name="head" select="$items[last()]"/>
            <xsl:with-param name="length" select="count($items)"/>
          </xsl:call-template>
        </xsl:copy>
      </xsl:when>
      <xsl:when test="@before-star">
        <xsl:variable name="kept" select="@before-star + starts-with(@base, '.')"/>
        <xsl:variable name="items" select="o[position() > $kept and not(@base = 'ξ.xi🌵')]"/>
        <xsl:copy>
          <xsl:copy-of select="@*[name() != 'before-star']"/>
          <xsl:apply-templates select="o[position() &lt;= $kept]"/>
          <o line="{@line}" pos="{@pos}">
            <xsl:call-template name="link">
              <xsl:with-param name="head" select="$items[last()]"/>
              <xsl:with-param name="length" select="count($items)"/>
            </xsl:call-template>
          </o>
        </xsl:copy>
      </xsl:when>
      <xsl:when test="o and not(o/text())">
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

  <!-- The base and the arguments of the tuple of the `length` siblings that end with `head`. -->
  <xsl:template name="link">
    <xsl:param name="head"/>
    <xsl:param name="length"/>
    <xsl:attribute name="base">
      <xsl:value-of select="$tuple"/>
      <xsl:if test="$length = 0">.empty</xsl:if>
    </xsl:attribute>
    <xsl:if test="$length > 0">
      <o line="{@line}" pos="{@pos}">
        <xsl:call-template name="link">
          <xsl:with-param name="head" select="$head/preceding-sibling::o[1]"/>
          <xsl:with-param name="length" select="$length - 1"/>
        </xsl:call-template>
      </o>
      <xsl:apply-templates select="$head"/>
      <o base="{$number}" line="{@line}" pos="{@pos}">
        <o base="{$bytes}" line="{@line}" pos="{@pos}">
          <o>
            <xsl:call-template name="length-bytes">
              <xsl:with-param name="length" select="$length"/>
            </xsl:call-template>
          </o>
        </o>
      </o>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
