<?xml version="1.0" encoding="UTF-8"?>
<!--
  In 0.28 every formation sees the scope that it is written in, its home `&`. So an unnamed one gets
  a name here, to float up and have its home for a parent, and `&` becomes ρ. So does `^`, except
  where the text shows that the parent is another object than the home.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:eoc="urn:eoc" exclude-result-prefixes="eoc">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/state.xsl"/>
  <xsl:key name="applied" match="o[o]" use="@base"/>
  <xsl:key name="top" match="/object/o" use="@name"/>
  <xsl:variable name="package" select="/object/metas/meta[head = 'package']/part"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="text()"><xsl:copy-of select="."/></xsl:when>
      <xsl:when test="parent::object"><xsl:apply-templates select="." mode="top"/></xsl:when>
      <xsl:when test="not(@base)"><xsl:call-template name="formation"/></xsl:when>
      <xsl:when test="@base = 'ρ'"><xsl:call-template name="parent"/></xsl:when>
      <xsl:when test="@base = '.ρ' and ancestor::o[not(@base)][1]/../@base = '.while'
                      and not(descendant::o[not(@base = '.ρ' or @base = 'ρ')])">
        <o base="a🌵{@line}-{@pos}"><xsl:copy-of select="@*[name() != 'base']"/></o>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="application"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Only a formation can be the same object at each use, so one goes around what holds state. -->
  <xsl:template match="o" mode="top">
    <xsl:choose>
      <xsl:when test="not(@base)">
        <o>
          <xsl:copy-of select="@*[name() != 'const']"/>
          <xsl:apply-templates select="o"/>
        </o>
      </xsl:when>
      <xsl:when test="$is-stateful and not(eoc:first('applied', @name))">
        <o>
          <xsl:copy-of select="@name | @line | @pos"/>
          <xsl:call-template name="application">
            <xsl:with-param name="name" select="'φ'"/>
          </xsl:call-template>
        </o>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="application"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="formation">
    <o>
      <xsl:if test="ancestor::o[not(@base)][1]">
        <xsl:attribute name="name">
          <xsl:value-of select="concat('a🌵', @line, '-', @pos)"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates select="o"/>
    </o>
  </xsl:template>

  <!-- The parent of a top-level object is its package. What is taken from a decoratee has the
       decorator for a parent, which is known where the decoratee is written in place. -->
  <xsl:template name="parent">
    <xsl:variable name="home" select="ancestor::o[not(@base)][2]"/>
    <xsl:variable name="taken"
                  select="substring-after(self::o[not(preceding-sibling::o[1])]/../@base, '.')"/>
    <o>
      <xsl:copy-of select="@*"/>
      <xsl:if test="not($home) and eoc:first('top', $taken)">
        <xsl:attribute name="base">
          <xsl:value-of select="concat('Φ', substring('.', 1, boolean($package)), $package)"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:if test="$home[@name = 'φ' and not(o/@name = $taken)]/../o/@name = $taken">
        <xsl:attribute name="base">ρ.ρ</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="o"/>
    </o>
  </xsl:template>

  <xsl:template name="application">
    <xsl:param name="name"/>
    <o>
      <xsl:copy-of select="@*"/>
      <xsl:if test="$name">
        <xsl:attribute name="name"><xsl:value-of select="$name"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="@base = 'σ'"><xsl:attribute name="base">ρ</xsl:attribute></xsl:if>
      <xsl:if test="(o[3] or o[2]/@as = 'rest…') and starts-with(@base, '.')
                    and contains($folds, concat(' ', substring(@base, 2), ' '))">
        <xsl:attribute name="base"><xsl:value-of select="@base"/>…</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="o"/>
      <xsl:if test="@base = '.while'">
        <xsl:apply-templates select="o[position() > 1 and not(@base)]/o" mode="ancestry">
          <xsl:with-param name="condition" select="o[1]"/>
        </xsl:apply-templates>
      </xsl:if>
    </o>
  </xsl:template>

  <!-- In the body of `a.b.while`, `^` is the loop, so `^.^` is `a.b` and `^.^.^` is `a`. The object
       that such a chain means becomes an attribute of the home, named after the chain. -->
  <xsl:template match="o" mode="ancestry">
    <xsl:param name="condition"/>
    <xsl:choose>
      <xsl:when test="@base = '.ρ' and not(descendant::o[not(@base = '.ρ' or @base = 'ρ')])">
        <xsl:apply-templates select="$condition" mode="receiver">
          <xsl:with-param name="chain" select="."/>
          <xsl:with-param name="hops" select="count(descendant::o) - 1"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:when test="@base">
        <xsl:apply-templates select="o" mode="ancestry">
          <xsl:with-param name="condition" select="$condition"/>
        </xsl:apply-templates>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="receiver">
    <xsl:param name="chain"/>
    <xsl:param name="hops"/>
    <xsl:choose>
      <xsl:when test="$hops > 0 and starts-with(@base, '.')">
        <xsl:apply-templates select="o[1]" mode="receiver">
          <xsl:with-param name="chain" select="$chain"/>
          <xsl:with-param name="hops" select="$hops - 1"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise>
        <o name="a🌵{$chain/@line}-{$chain/@pos}" piped="">
          <xsl:copy-of select="@base | @line | @pos"/>
          <xsl:apply-templates select="o"/>
        </o>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
