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
  <xsl:param name="true"/>
  <xsl:param name="false"/>
  <!-- Each `^.^`, `^.^.^` and so on, by the formation around it if that is given to a `while`. -->
  <xsl:key name="chains" use="generate-id(ancestor::o[not(@base)][1][../@base = '.while'
                                          and preceding-sibling::o and not(o/@vararg)])"
           match="o[@base = '.ρ' and not(descendant::o[not(@base = '.ρ' or @base = 'ρ')])]"/>
  <xsl:key name="top" match="/object/o" use="@name"/>
  <xsl:variable name="package" select="/object/metas/meta[head = 'package']/part"/>

  <xsl:template match="o">
    <xsl:choose>
      <xsl:when test="text()"><xsl:copy-of select="."/></xsl:when>
      <xsl:when test="parent::object"><xsl:apply-templates select="." mode="top"/></xsl:when>
      <xsl:when test="not(@base) and ../@base = '.while' and key('chains', generate-id())">
        <xsl:call-template name="body"/>
      </xsl:when>
      <xsl:when test="not(@base)"><xsl:call-template name="formation"/></xsl:when>
      <xsl:when test="@base = 'ρ'"><xsl:call-template name="parent"/></xsl:when>
      <xsl:when test="@base = '.ρ' and count(. | key('chains', generate-id(ancestor::o[not(@base)][1])))
                      = count(key('chains', generate-id(ancestor::o[not(@base)][1])))">
        <xsl:call-template name="chain"/>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="application"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="o" mode="top">
    <xsl:choose>
      <xsl:when test="not(@base)">
        <o>
          <xsl:copy-of select="@*[name() != 'const']"/>
          <xsl:apply-templates select="o"/>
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
    <o>
      <xsl:copy-of select="@*"/>
      <xsl:if test="@base = 'σ'"><xsl:attribute name="base">ρ</xsl:attribute></xsl:if>
      <xsl:if test="(count(o) != 2 or o[2]/@as = 'rest…') and starts-with(@base, '.')
                    and contains($folds, concat(' ', substring(@base, 2), ' '))">
        <xsl:attribute name="base"><xsl:value-of select="@base"/>…</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="o"/>
    </o>
  </xsl:template>

  <!-- Where the library's `a.b.while` runs a body, `^` is the loop, so `^.^` is `a.b` and `^.^.^` is
       `a`. Any other `while` leaves them their usual meaning. So the body gets a void that tells
       which it is, and the library takes its copy `looped…`. The object that a chain means in the
       loop becomes an attribute of the home, named after the chain. -->
  <xsl:template name="body">
    <xsl:variable name="name" select="concat('a🌵', @line, '-', @pos)"/>
    <o base="{$name}">
      <xsl:copy-of select="@*"/>
      <o base="{$false}" as="looping…" line="{@line}" pos="{@pos}"/>
    </o>
    <o name="{$name}" piped="" line="{@line}" pos="{@pos}">
      <xsl:copy-of select="o[@base = '∅']"/>
      <o base="∅" name="looping…" line="{@line}" pos="{@pos}"/>
      <o base="{$name}" name="looped…" line="{@line}" pos="{@pos}">
        <o base="{$true}" as="looping…" line="{@line}" pos="{@pos}"/>
      </o>
      <xsl:apply-templates select="o[not(@base = '∅')]"/>
    </o>
    <xsl:apply-templates select="o" mode="ancestry">
      <xsl:with-param name="condition" select="../o[1]"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template name="chain">
    <o base=".φ">
      <xsl:copy-of select="@*[name() != 'base']"/>
      <o base=".if" line="{@line}" pos="{@pos}">
        <o base="looping…" line="{@line}" pos="{@pos}"/>
        <o base="a🌵{@line}-{@pos}" line="{@line}" pos="{@pos}"/>
        <o><xsl:copy-of select="@base | @line | @pos | o"/></o>
      </o>
    </o>
  </xsl:template>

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
