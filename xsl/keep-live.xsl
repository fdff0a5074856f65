<?xml version="1.0" encoding="UTF-8"?>
<!--
  Moves each expression that find-live has marked into a formation of its own, `[turn] > recipe`,
  which an atom applies whenever it needs the value:

    m.plus 1         live recipe
    c.while body     loop recipe body

  All recipes of a formation are its attributes, so within one, ξ becomes ξ.ρ.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:param name="live"/>
  <xsl:param name="loop"/>

  <xsl:template match="o">
    <xsl:param name="self" select="'ξ'"/>
    <o>
      <xsl:choose>
        <xsl:when test="not(@base)">
          <xsl:copy-of select="@* | text()"/>
          <xsl:apply-templates select="o"/>
          <xsl:apply-templates select="o[@base]" mode="recipes"/>
        </xsl:when>
        <xsl:when test="@live">
          <xsl:copy-of select="@name | @as | @line | @pos"/>
          <xsl:attribute name="base"><xsl:value-of select="$live"/></xsl:attribute>
          <o base="{$self}.live🌵{@line}-{@pos}" line="{@line}" pos="{@pos}"/>
        </xsl:when>
        <xsl:when test="@loop">
          <xsl:copy-of select="@name | @as | @line | @pos"/>
          <xsl:attribute name="base"><xsl:value-of select="$loop"/></xsl:attribute>
          <o base="{$self}.loop🌵{@line}-{@pos}" line="{@line}" pos="{@pos}"/>
          <xsl:apply-templates select="o[position() > 1]">
            <xsl:with-param name="self" select="$self"/>
          </xsl:apply-templates>
        </xsl:when>
        <xsl:otherwise>
          <xsl:copy-of select="@name | @as"/>
          <xsl:call-template name="expression">
            <xsl:with-param name="self" select="$self"/>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
    </o>
  </xsl:template>

  <xsl:template name="expression">
    <xsl:param name="self"/>
    <xsl:copy-of select="@base | @line | @pos | @bare | @star | @before-star"/>
    <xsl:if test="starts-with(@base, 'ξ')">
      <xsl:attribute name="base">
        <xsl:value-of select="concat($self, substring(@base, 2))"/>
      </xsl:attribute>
    </xsl:if>
    <xsl:apply-templates select="o">
      <xsl:with-param name="self" select="$self"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="o" mode="recipes">
    <xsl:if test="@live">
      <o name="live🌵{@line}-{@pos}" line="{@line}" pos="{@pos}">
        <o base="∅" name="turn" line="{@line}" pos="{@pos}"/>
        <o name="φ">
          <xsl:call-template name="expression">
            <xsl:with-param name="self" select="'ξ.ρ'"/>
          </xsl:call-template>
        </o>
      </o>
    </xsl:if>
    <xsl:if test="@loop">
      <o name="loop🌵{@line}-{@pos}" line="{@line}" pos="{@pos}">
        <o base="∅" name="turn" line="{@line}" pos="{@pos}"/>
        <xsl:apply-templates select="o[1]" mode="condition"/>
      </o>
    </xsl:if>
    <xsl:apply-templates select="o[@base]" mode="recipes"/>
  </xsl:template>

  <xsl:template match="o" mode="condition">
    <o name="φ">
      <xsl:call-template name="expression">
        <xsl:with-param name="self" select="'ξ.ρ'"/>
      </xsl:call-template>
    </o>
  </xsl:template>
</xsl:stylesheet>
