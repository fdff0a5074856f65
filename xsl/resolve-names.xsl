<?xml version="1.0" encoding="UTF-8"?>
<!--
  Makes every base a path from ξ or Φ. A name means the first of these that there is:

    an attribute of a formation around it, the nearest first    ξ.ρ.ρ.name
    a top-level object of this file                             Φ.package.name
    an alias                                                    Φ.its.path
    an object of the home package                               Φ.org.eolang.name

  The last is a guess, so the name is kept in `bare` for the message if it proves wrong.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" xmlns:eoc="urn:eoc"
                exclude-result-prefixes="str eoc">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/report.xsl"/>
  <xsl:import href="include/attributes.xsl"/>
  <xsl:param name="home"/>

  <xsl:key name="alias" match="/object/metas/meta[head = 'alias']" use="part[1]"/>
  <xsl:key name="rival" use="part[1]" match="/object/metas/meta[head = 'alias']
    [part[2] != eoc:first('alias', part[1])/part[2]]"/>
  <xsl:variable name="package" select="/object/metas/meta[head = 'package']/part"/>

  <xsl:template match="o">
    <xsl:param name="scope" select="/.."/>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:choose>
        <xsl:when test="not(@base)">
          <xsl:apply-templates select="o">
            <xsl:with-param name="scope" select="."/>
          </xsl:apply-templates>
        </xsl:when>
        <xsl:when test="o/text()">
          <xsl:copy-of select="o"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:variable name="name" select="substring-before(concat(@base, '.'), '.')"/>
          <xsl:if test="$name and not(contains('Φ ξ ∅ ⊥', $name))">
            <xsl:call-template name="resolve">
              <xsl:with-param name="name" select="$name"/>
              <xsl:with-param name="scope" select="$scope"/>
            </xsl:call-template>
          </xsl:if>
          <xsl:apply-templates select="o">
            <xsl:with-param name="scope" select="$scope"/>
          </xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:copy>
  </xsl:template>

  <!-- Replaces the base, which is the name or starts with it. -->
  <xsl:template name="resolve">
    <xsl:param name="name"/>
    <xsl:param name="scope"/>
    <xsl:choose>
      <xsl:when test="$name = 'ρ'
                      or eoc:first('attribute', concat(generate-id($scope), ' ', $name))">
        <xsl:attribute name="base"><xsl:value-of select="concat('ξ.', @base)"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="outer" select="$scope/ancestor::o[not(@base)]"/>
        <xsl:variable name="owner" select="$outer
          [eoc:first('attribute', concat(generate-id(), ' ', $name))][last()]"/>
        <xsl:choose>
          <xsl:when test="$owner">
            <xsl:variable name="hops"
                          select="count($outer) - count($owner/ancestor::o[not(@base)])"/>
            <xsl:attribute name="base">
              <xsl:value-of select="concat('ξ.', str:padding(2 * $hops, 'ρ.'), @base)"/>
            </xsl:attribute>
          </xsl:when>
          <xsl:otherwise>
            <xsl:call-template name="global">
              <xsl:with-param name="name" select="$name"/>
            </xsl:call-template>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="global">
    <xsl:param name="name"/>
    <xsl:variable name="rest" select="substring-after(@base, $name)"/>
    <xsl:variable name="alias" select="eoc:first('alias', $name)/part[2]"/>
    <xsl:choose>
      <xsl:when test="$name = 'Φ̇'">
        <xsl:attribute name="base"><xsl:value-of select="concat($home, $rest)"/></xsl:attribute>
      </xsl:when>
      <xsl:when test="$name = 'φ'">
        <xsl:call-template name="report">
          <xsl:with-param name="text">no formation around this `@` has a decoratee</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="eoc:first('attribute', concat(generate-id(/object), ' ', $name))">
        <xsl:attribute name="base">
          <xsl:text>Φ.</xsl:text>
          <xsl:if test="$package"><xsl:value-of select="concat($package, '.')"/></xsl:if>
          <xsl:value-of select="@base"/>
        </xsl:attribute>
      </xsl:when>
      <xsl:when test="eoc:first('rival', $name)">
        <xsl:call-template name="report">
          <xsl:with-param name="text"
                          select="concat('`', $name, '` is an alias of more than one object')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$alias">
        <xsl:attribute name="base"><xsl:value-of select="concat($alias, $rest)"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="base">
          <xsl:value-of select="concat($home, '.', @base)"/>
        </xsl:attribute>
        <xsl:attribute name="bare"><xsl:value-of select="$name"/></xsl:attribute>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
