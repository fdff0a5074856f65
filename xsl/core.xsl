<?xml version="1.0" encoding="UTF-8"?>
<!--
  Spells out what each `<o>` is, in the elements of docs/core-xmir.md. Literals and constants are
  known by their shape, and a rolled base becomes dispatches again.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:import href="include/signatures.xsl"/>
  <xsl:param name="number"/>
  <xsl:param name="string"/>
  <xsl:param name="tuple"/>
  <xsl:param name="dataized"/>
  <xsl:param name="failure"/>
  <xsl:param name="next-void"/>
  <xsl:param name="marked-failures"/>
  <xsl:param name="shallow-copies"/>
  <xsl:param name="suite-meta"/>
  <xsl:variable name="is-suite" select="/object/metas/meta/head = $suite-meta"/>

  <xsl:template match="/object">
    <core package="{metas/meta[head = 'package']/part}">
      <xsl:apply-templates select="o" mode="attribute"/>
    </core>
  </xsl:template>

  <xsl:template match="o" mode="attribute">
    <attribute name="{@name}" line="{@line}" pos="{@pos}">
      <xsl:if test="@name = '@'"><xsl:attribute name="name">φ</xsl:attribute></xsl:if>
      <xsl:apply-templates select="@local"/>
      <xsl:if test="starts-with(@name, '-')
                    or not($marked-failures) and starts-with(@name, '+throws')">
        <xsl:attribute name="fails"/>
      </xsl:if>
      <xsl:if test="starts-with(@name, '+') or starts-with(@name, '-')">
        <xsl:attribute name="test"><xsl:value-of select="substring(@name, 2)"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="$is-suite and parent::object">
        <xsl:attribute name="test"><xsl:value-of select="@name"/></xsl:attribute>
        <xsl:if test="starts-with(@name, 'throws')"><xsl:attribute name="fails"/></xsl:if>
      </xsl:if>
      <xsl:apply-templates select="."/>
    </attribute>
  </xsl:template>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="not(@base)">
        <xsl:call-template name="formation"/>
      </xsl:when>
      <xsl:when test="not(o) and @base = concat($tuple, '.empty')">
        <tuple line="{@line}" pos="{@pos}"/>
      </xsl:when>
      <xsl:when test="not(o)">
        <xsl:call-template name="reference"/>
      </xsl:when>
      <xsl:when test="@star">
        <tuple line="{@line}" pos="{@pos}"><xsl:apply-templates select="o"/></tuple>
      </xsl:when>
      <xsl:when test="o/text()">
        <bytes line="{@line}" pos="{@pos}"><xsl:value-of select="o"/></bytes>
      </xsl:when>
      <xsl:when test="o[2] or o/@as != 'α0'">
        <xsl:call-template name="application"/>
      </xsl:when>
      <xsl:when test="@base = $string and o/o/text()">
        <string line="{@line}" pos="{@pos}"><xsl:value-of select="o/o"/></string>
      </xsl:when>
      <!-- Eight bytes of a finite double; `number` over any others is an ordinary application. -->
      <xsl:when test="@base = $number and string-length(o/o/text()) = 23
                      and not(starts-with(o/o, '7F-F') or starts-with(o/o, 'FF-F'))">
        <number line="{@line}" pos="{@pos}"><xsl:value-of select="o/o"/></number>
      </xsl:when>
      <xsl:when test="@base = '.as-bytes'
                      and o[@base = $dataized and count(o) = 1 and not(o/@as != 'α0')]">
        <const line="{@line}" pos="{@pos}"><xsl:apply-templates select="o/o"/></const>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="application"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="formation">
    <formation line="{@line}" pos="{@pos}">
      <xsl:if test="$next-void and o[2]/@base = '∅'"><xsl:attribute name="next-void"/></xsl:if>
      <xsl:if test="$shallow-copies and o/@base = '∅'"><xsl:attribute name="shallow"/></xsl:if>
      <xsl:if test="o/@name = 'λ'">
        <xsl:attribute name="atom"><xsl:call-template name="signature"/></xsl:attribute>
      </xsl:if>
      <!-- A void `^` only spells out the parent that every object has. -->
      <xsl:if test="o[@base = '∅']/@name = 'ρ'"><xsl:attribute name="declares-parent"/></xsl:if>
      <xsl:for-each select="o[@base = '∅' and @name != 'ρ']">
        <void name="{@name}" line="{@line}" pos="{@pos}">
          <xsl:if test="@name = '@'"><xsl:attribute name="name">φ</xsl:attribute></xsl:if>
          <xsl:apply-templates select="@local"/>
        </void>
      </xsl:for-each>
      <xsl:apply-templates select="o[@name != 'λ' and not(@base = '∅')]" mode="attribute"/>
    </formation>
  </xsl:template>

  <!-- The mark of `> name'` has no effect on what an object does, and ends here. -->
  <xsl:template name="application">
    <xsl:variable name="receivers" select="number(starts-with(@base, '.'))"/>
    <xsl:variable name="arguments" select="o[position() > $receivers and not(@base = 'ξ.xi🌵')]"/>
    <xsl:choose>
      <xsl:when test="$arguments">
        <apply line="{@line}" pos="{@pos}">
          <xsl:call-template name="reference"/>
          <xsl:apply-templates select="$arguments" mode="argument"/>
        </apply>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="reference"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="argument">
    <argument line="{@line}" pos="{@pos}">
      <xsl:choose>
        <xsl:when test="@as">
          <xsl:call-template name="selector">
            <xsl:with-param name="name" select="@as"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:otherwise>
          <xsl:attribute name="index"><xsl:value-of select="position() - 1"/></xsl:attribute>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="."/>
    </argument>
  </xsl:template>

  <xsl:template name="selector">
    <xsl:param name="name"/>
    <xsl:choose>
      <xsl:when test="starts-with($name, 'α')">
        <xsl:attribute name="index"><xsl:value-of select="substring($name, 2)"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="name"><xsl:value-of select="$name"/></xsl:attribute>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- What the base stands for, without the arguments. -->
  <xsl:template name="reference">
    <xsl:choose>
      <xsl:when test="starts-with(@base, '.')">
        <dispatch line="{@line}" pos="{@pos}">
          <xsl:call-template name="selector">
            <xsl:with-param name="name" select="substring(@base, 2)"/>
          </xsl:call-template>
          <xsl:apply-templates select="o[1]"/>
        </dispatch>
      </xsl:when>
      <xsl:when test="starts-with(@base, 'ξ')">
        <xsl:call-template name="step">
          <xsl:with-param name="step" select="str:tokenize(substring(@base, 2), '.')[last()]"/>
        </xsl:call-template>
      </xsl:when>
      <!-- A global path holds names only, so it ends at the first dispatch by index. -->
      <xsl:when test="contains(@base, '.α')">
        <xsl:call-template name="step">
          <xsl:with-param name="step" select="str:tokenize(
            concat('α', substring-after(@base, '.α')), '.')[last()]"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="global"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A step of a rolled base, around the steps before it. One without a place of its own comes
       from the name that the base starts with. -->
  <xsl:template name="step">
    <xsl:param name="step"/>
    <xsl:param name="places" select="string(@places)"/>
    <xsl:choose>
      <xsl:when test="$step">
        <dispatch line="{@line}" pos="{@pos}">
          <xsl:choose>
            <xsl:when test="$places">
              <xsl:attribute name="line">
                <xsl:value-of select="substring-before($places, ':')"/>
              </xsl:attribute>
              <xsl:attribute name="pos">
                <xsl:value-of select="substring-after(substring-before($places, ';'), ':')"/>
              </xsl:attribute>
            </xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="@start"/>
            </xsl:otherwise>
          </xsl:choose>
          <xsl:call-template name="selector">
            <xsl:with-param name="name" select="$step"/>
          </xsl:call-template>
          <xsl:call-template name="step">
            <xsl:with-param name="step" select="$step/preceding-sibling::*[1]"/>
            <xsl:with-param name="places" select="substring-after($places, ';')"/>
          </xsl:call-template>
        </dispatch>
      </xsl:when>
      <xsl:when test="starts-with(@base, 'ξ')">
        <this line="{@line}" pos="{@pos}"><xsl:apply-templates select="@start"/></this>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="global"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="global">
    <global path="{substring-after(substring-before(concat(@base, '.α'), '.α'), '.')}"
            line="{@line}" pos="{@pos}">
      <xsl:if test="starts-with(@base, '⊥')">
        <xsl:attribute name="path">
          <xsl:value-of select="concat(substring-after($failure, '.'), substring(@base, 2))"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="@start"/>
      <xsl:copy-of select="@bare"/>
    </global>
  </xsl:template>

  <xsl:template match="@local">
    <xsl:attribute name="handle"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>

  <xsl:template match="@start">
    <xsl:attribute name="line"><xsl:value-of select="substring-before(., ':')"/></xsl:attribute>
    <xsl:attribute name="pos"><xsl:value-of select="substring-after(., ':')"/></xsl:attribute>
  </xsl:template>
</xsl:stylesheet>
