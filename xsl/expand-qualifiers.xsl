<?xml version="1.0" encoding="UTF-8"?>
<!--
  Hands what the core cannot say to atoms of the library. `.φ` takes the object that an atom gives,
  which unlike the atom itself can be applied.

    x > n!     (constant x).φ > n
    x'         (copy x).φ
    x.<        vertex x
    x.@ y      (outcome x.@).φ y       since the decoratee of a cage is an atom
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:param name="constant"/>
  <xsl:param name="copy"/>
  <xsl:param name="vertex"/>
  <xsl:param name="outcome"/>

  <!-- The outermost wrapper takes the name and the label, which are `$outer`. -->
  <xsl:template match="o">
    <xsl:param name="outer" select="@name | @as"/>
    <xsl:param name="pending" select="@const | @copy[not(../o[2] or ../o and ../@base
                                                         and not(starts-with(../@base, '.')))]"/>
    <xsl:choose>
      <xsl:when test="$pending">
        <xsl:variable name="first" select="$pending[name() = 'const' or not($pending[2])]"/>
        <o base=".φ">
          <xsl:copy-of select="$outer | @line | @pos"/>
          <o base="{$copy}" line="{@line}" pos="{@pos}">
            <xsl:if test="name($first) = 'const'">
              <xsl:attribute name="base"><xsl:value-of select="$constant"/></xsl:attribute>
            </xsl:if>
            <xsl:apply-templates select=".">
              <xsl:with-param name="outer" select="/.."/>
              <xsl:with-param name="pending" select="$pending[name() != name($first)]"/>
            </xsl:apply-templates>
          </o>
        </o>
      </xsl:when>
      <xsl:otherwise>
        <o>
          <xsl:copy-of select="$outer | @*[not(contains(' name as const copy ',
                                                        concat(' ', name(), ' ')))]"/>
          <xsl:call-template name="content"/>
        </o>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="content">
    <xsl:choose>
      <xsl:when test="@base = '.ν'">
        <xsl:attribute name="base"><xsl:value-of select="$vertex"/></xsl:attribute>
        <xsl:apply-templates select="o"/>
      </xsl:when>
      <xsl:when test="@base = '.φ' and o[2]">
        <o base="{$outcome}" line="{@line}" pos="{@pos}">
          <o base=".φ" line="{@line}" pos="{@pos}"><xsl:apply-templates select="o[1]"/></o>
        </o>
        <xsl:apply-templates select="o[position() > 1]"/>
      </xsl:when>
      <!-- A path may be written from `org` on. -->
      <xsl:when test="@bare = 'org'">
        <xsl:attribute name="base">Φ.org</xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy-of select="text()"/>
        <xsl:apply-templates select="o"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
