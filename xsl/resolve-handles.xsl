<?xml version="1.0" encoding="UTF-8"?>
<!--
  `x >> h` has a generated name, and `h` is its handle: a name for it in this file alone. Each use
  of a handle becomes the generated name, and so does `%`, which means the nearest object around it
  that has one.

  A handle belongs to the formation that its object will float up to. It is found as a bare name is,
  or after `$.`, `^.` or the name of that formation. Methods are not folded yet, so a receiver is
  the sibling before.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:eoc="urn:eoc" exclude-result-prefixes="eoc">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/report.xsl"/>
  <xsl:import href="include/attributes.xsl"/>

  <xsl:key name="any-handle" match="o[@local]" use="@local"/>
  <xsl:key name="handle" match="o[@local]"
           use="concat(generate-id(ancestor::o[not(@base)][1]), ' ', @local)"/>

  <xsl:template match="o">
    <xsl:copy>
      <xsl:copy-of select="@*[name() != 'self']"/>
      <xsl:choose>
        <xsl:when test="@self">
          <xsl:call-template name="self"/>
        </xsl:when>
        <xsl:when test="@method and eoc:first('any-handle', substring(@base, 2))">
          <xsl:apply-templates select="preceding-sibling::o[1]" mode="receiver">
            <xsl:with-param name="name" select="substring(@base, 2)"/>
          </xsl:apply-templates>
        </xsl:when>
        <xsl:when test="eoc:first('any-handle', @base)">
          <xsl:variable name="name" select="string(@base)"/>
          <xsl:apply-templates mode="owner" select="ancestor::o[not(@base)]
            [eoc:first('handle', concat(generate-id(), ' ', $name))
             or eoc:first('attribute', concat(generate-id(), ' ', $name))][1]">
            <xsl:with-param name="name" select="$name"/>
          </xsl:apply-templates>
        </xsl:when>
      </xsl:choose>
      <xsl:if test="@local">
        <xsl:call-template name="check-unique"/>
      </xsl:if>
      <xsl:apply-templates select="o | text()"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template name="self">
    <xsl:variable name="name" select="ancestor::o[starts-with(@name, 'a🌵')][1]/@name"/>
    <xsl:attribute name="base"><xsl:value-of select="$name"/></xsl:attribute>
    <xsl:if test="not($name)">
      <xsl:call-template name="report">
        <xsl:with-param name="text">`%` needs a formation named by `>>` around it</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Finds the formation that a receiver is a copy of, `hops` parents further out. -->
  <xsl:template match="o" mode="receiver">
    <xsl:param name="name"/>
    <xsl:param name="hops" select="0"/>
    <xsl:variable name="base" select="string(@base)"/>
    <xsl:choose>
      <xsl:when test="@method and $base = '.ρ'">
        <xsl:apply-templates select="preceding-sibling::o[1]" mode="receiver">
          <xsl:with-param name="name" select="$name"/>
          <xsl:with-param name="hops" select="$hops + 1"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="start" select="ancestor::o[not(@base)][$base = 'ξ' or $base = 'ρ'
          or @name = $base or eoc:first('attribute', concat(generate-id(), ' ', $base))][1]
          [$base = 'ξ' or $base = 'ρ' or @name = $base]"/>
        <xsl:apply-templates mode="owner"
            select="$start/ancestor-or-self::o[not(@base)][1 + $hops + ($base = 'ρ')]">
          <xsl:with-param name="name" select="$name"/>
          <xsl:with-param name="dot" select="'.'"/>
        </xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Replaces the base being written, if this formation has the handle. -->
  <xsl:template match="o" mode="owner">
    <xsl:param name="name"/>
    <xsl:param name="dot"/>
    <xsl:for-each select="eoc:first('handle', concat(generate-id(), ' ', $name))">
      <xsl:attribute name="base"><xsl:value-of select="concat($dot, @name)"/></xsl:attribute>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="check-unique">
    <xsl:if test="generate-id() != generate-id(eoc:first('handle',
                    concat(generate-id(ancestor::o[not(@base)][1]), ' ', @local)))">
      <xsl:call-template name="report">
        <xsl:with-param name="text" select="concat('the handle `', @local,
          '` is given twice in one formation')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
