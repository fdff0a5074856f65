<?xml version="1.0" encoding="UTF-8"?>
<!--
  Rejects what the grammar lets through but the edition has no syntax for. It needs folded
  methods, and runs before names float, while each object is still where it was written.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/report.xsl"/>

  <xsl:template match="/object">
    <xsl:for-each select="o[2]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a file can have only one top-level object</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="o[@const and not(@base)]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a top-level formation cannot be a constant</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:apply-templates select="o" mode="attribute"/>
    <xsl:apply-templates select="descendant::o[o]"/>
  </xsl:template>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="not(@base)">
        <xsl:apply-templates select="o[not(@name) or @as]" mode="attribute"/>
        <xsl:if test="o/@name = 'λ'">
          <xsl:apply-templates select="o[@name != 'λ' and not(@base = '∅')]" mode="in-atom"/>
        </xsl:if>
      </xsl:when>
      <xsl:when test="o/@as or o/@name or @before-star">
        <xsl:call-template name="application"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="attribute">
    <xsl:choose>
      <xsl:when test="@as">
        <xsl:call-template name="report">
          <xsl:with-param name="text">only an argument can have a binding</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="not(@name or @base = 'ξ.xi🌵')">
        <xsl:call-template name="report">
          <xsl:with-param name="text">this object needs a name: add `> name`</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="in-atom">
    <xsl:if test="not(starts-with(@name, '+'))">
      <xsl:call-template name="report">
        <xsl:with-param name="text">an atom can hold only tests, named with `+>`</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="application">
    <xsl:variable name="receivers" select="number(starts-with(@base, '.'))"/>
    <xsl:variable name="arguments" select="o[position() > $receivers and not(@base = 'ξ.xi🌵')]"/>
    <xsl:for-each select="o[$receivers][@as]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">the receiver of a method cannot have a binding</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="o[starts-with(@name, '+')]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a test must be an attribute, not an argument</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:choose>
      <xsl:when test="@before-star > count($arguments)">
        <xsl:call-template name="report">
          <xsl:with-param name="text" select="concat('`*', @before-star, '` keeps more arguments ',
            'out of the tuple than the ', count($arguments), ' given')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="@star or @before-star">
        <xsl:for-each select="$arguments[@as]">
          <xsl:call-template name="report">
            <xsl:with-param name="text">the arguments of `*` cannot have bindings</xsl:with-param>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="bound" select="boolean($arguments[1]/@as)"/>
        <xsl:for-each select="$arguments[boolean(@as) != $bound][1]">
          <xsl:call-template name="report">
            <xsl:with-param name="text">either every argument has a binding or none</xsl:with-param>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
