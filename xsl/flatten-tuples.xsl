<?xml version="1.0" encoding="UTF-8"?>
<!--
  Finds the chains `tuple (tuple tuple.empty a 1) b 2` again and makes each one flat: an
  `<o star="">` over `a` and `b`. A chain that ends elsewhere, or has a wrong length in it, stays
  an application.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/length.xsl"/>
  <xsl:param name="tuple"/>
  <xsl:param name="number"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="not(o) or o/text()">
        <xsl:copy-of select="."/>
      </xsl:when>
      <xsl:when test="@base = $tuple">
        <xsl:call-template name="chain"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates select="o"/>
        </xsl:copy>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="chain">
    <xsl:variable name="length">
      <xsl:apply-templates select="." mode="length"/>
    </xsl:variable>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:choose>
        <xsl:when test="$length > 0">
          <xsl:attribute name="star"/>
          <xsl:apply-templates select="." mode="items"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="o"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:copy>
  </xsl:template>

  <!-- The length of a well-made chain, or nothing. -->
  <xsl:template match="o" mode="length">
    <xsl:choose>
      <xsl:when test="not(o) and @base = concat($tuple, '.empty')">0</xsl:when>
      <xsl:when test="@base = $tuple and count(o) = 3 and o[3][@base = $number and count(o) = 1]
                      and not(o[@as != concat('α', position() - 1)])">
        <xsl:variable name="tail">
          <xsl:apply-templates select="o[1]" mode="length"/>
        </xsl:variable>
        <xsl:if test="$tail >= 0">
          <xsl:variable name="expected">
            <xsl:call-template name="length-bytes">
              <xsl:with-param name="length" select="$tail + 1"/>
            </xsl:call-template>
          </xsl:variable>
          <xsl:if test="o[3]/o/o/text() = $expected">
            <xsl:value-of select="$tail + 1"/>
          </xsl:if>
        </xsl:if>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="items">
    <xsl:apply-templates select="o[1]" mode="items"/>
    <xsl:apply-templates select="o[2]"/>
  </xsl:template>
</xsl:stylesheet>
