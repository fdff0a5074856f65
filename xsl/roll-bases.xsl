<?xml version="1.0" encoding="UTF-8"?>
<!--
  Writes a run of dispatches as one base: `.c` of `.b` of `ξ.a` is `ξ.a.b.c`. The run has to start
  at a plain reference, and only its last dispatch may have arguments.

  `start` keeps the `line:pos` of the reference, and `places` a `line:pos;` for each dispatch, the
  last one first.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="starts-with(@base, '.')">
        <xsl:call-template name="dispatch"/>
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

  <xsl:template name="dispatch">
    <xsl:variable name="receiver">
      <xsl:apply-templates select="o[1]" mode="path"/>
    </xsl:variable>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:choose>
        <xsl:when test="starts-with(concat($receiver, '.'), '.')">
          <xsl:apply-templates select="o[1]" mode="unrolled"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:attribute name="base">
            <xsl:value-of select="concat($receiver, @base)"/>
          </xsl:attribute>
          <xsl:attribute name="places">
            <xsl:apply-templates select="." mode="places"/>
          </xsl:attribute>
          <xsl:apply-templates select="o[1]" mode="start"/>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="o[position() > 1]"/>
    </xsl:copy>
  </xsl:template>

  <!-- The path of a receiver. It has no root if the run does not start at a plain reference. -->
  <xsl:template match="o" mode="path">
    <xsl:choose>
      <xsl:when test="not(o)">
        <xsl:value-of select="@base"/>
      </xsl:when>
      <xsl:when test="starts-with(@base, '.') and not(o[2])">
        <xsl:apply-templates select="o" mode="path"/>
        <xsl:value-of select="@base"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- The rest of a run that has no root; asking again at each step would be quadratic. -->
  <xsl:template match="o" mode="unrolled">
    <xsl:choose>
      <xsl:when test="starts-with(@base, '.') and not(o[2])">
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates select="o" mode="unrolled"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="places">
    <xsl:value-of select="concat(@line, ':', @pos, ';')"/>
    <xsl:apply-templates select="o[1]/self::o[o]" mode="places"/>
  </xsl:template>

  <xsl:template match="o" mode="start">
    <xsl:apply-templates select="o" mode="start"/>
    <xsl:if test="not(o)">
      <xsl:attribute name="start"><xsl:value-of select="concat(@line, ':', @pos)"/></xsl:attribute>
      <xsl:copy-of select="@bare"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
