<?xml version="1.0" encoding="UTF-8"?>
<!--
  Spells out three kinds of attributes of 0.28.

    [xs...]      the void `rest…`, which gathers arguments, and `xs` bound to it
    [] > a       one object for each copy of its home, whereas the core makes a formation anew at
                 each dispatch: so the formation is `a🌵`, and `a` is bound to it
    … > plus     `plus…` too, which is what a call with several arguments takes
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/state.xsl"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="@base"><xsl:copy-of select="."/></xsl:when>
      <xsl:when test="parent::o and (@const or not($is-builtin or o/@base = '∅' or @name = 'λ'
        or starts-with(@name, '+') or contains(@name, '🌵') or descendant::o/@name = 'λ'))">
        <xsl:variable name="shadow">
          <xsl:choose>
            <xsl:when test="@name = 'φ'">a🌵<xsl:value-of select="@line"/></xsl:when>
            <xsl:otherwise><xsl:value-of select="@name"/>🌵</xsl:otherwise>
          </xsl:choose>
        </xsl:variable>
        <o base="ξ.{$shadow}"><xsl:copy-of select="@*"/></o>
        <o name="{$shadow}">
          <xsl:copy-of select="@line | @pos"/>
          <xsl:call-template name="attributes"/>
        </o>
      </xsl:when>
      <xsl:otherwise>
        <o>
          <xsl:copy-of select="@*"/>
          <xsl:call-template name="attributes"/>
        </o>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="attributes">
    <xsl:copy-of select="o[@base = '∅' and not(@vararg)]"/>
    <xsl:for-each select="o[@vararg]">
      <o base="∅" name="rest…" line="{@line}" pos="{@pos}"/>
      <o base="ξ.rest…" name="{@name}" line="{@line}" pos="{@pos}"/>
    </xsl:for-each>
    <xsl:apply-templates select="o[not(@base = '∅')]"/>
    <xsl:for-each select="o[contains($folds, concat(' ', @name, ' '))]">
      <xsl:if test="not(../o/@name = concat(@name, '…'))">
        <o base="ξ.{@name}" name="{@name}…" line="{../@line}" pos="{../@pos}"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
