<?xml version="1.0" encoding="UTF-8"?>
<!--
  Rejects what can be written down but not compiled. It reads the published form, so it guards
  XMIR from other tools as well.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" xmlns:eoc="urn:eoc">
  <xsl:import href="include/report.xsl"/>
  <xsl:import href="include/attributes.xsl"/>
  <xsl:import href="include/signatures.xsl"/>
  <xsl:param name="bytes"/>
  <xsl:param name="several-objects"/>

  <xsl:template match="/object">
    <xsl:apply-templates select="o" mode="top"/>
    <xsl:apply-templates select="o" mode="outside"/>
    <xsl:apply-templates select="descendant::o[@name and parent::o]" mode="attribute"/>
    <xsl:apply-templates mode="data" select="descendant::o[o/text()]
      [@base != $bytes or o[@base != 'ξ.xi🌵'] or o[position() > 1 and not(@base)]]"/>
    <xsl:apply-templates select="descendant::o[starts-with(@base, '.') and not(o)]" mode="lone"/>
    <xsl:apply-templates select="self::*[metas/meta/head = 'atom']/descendant::o[o/@name = 'λ']"
                         mode="operands"/>
  </xsl:template>

  <xsl:template match="o" mode="top">
    <xsl:if test="position() > 1 and not($several-objects)">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a named argument needs a formation around it</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="starts-with(@name, '+') or starts-with(@name, '-')">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a test must be inside the object that it tests</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="@name = 'φ' or @name = '@'">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a top-level object cannot be named `@`</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="o" mode="outside">
    <xsl:if test="starts-with(@base, 'ξ') and @base != 'ξ.xi🌵'">
      <xsl:call-template name="report">
        <xsl:with-param name="text">`$` and `^` need a formation around them</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
    <xsl:apply-templates select="self::o[@base]/o" mode="outside"/>
  </xsl:template>

  <xsl:template match="o" mode="attribute">
    <xsl:variable name="first" select="eoc:first('attribute', concat(generate-id(..), ' ',
      translate(substring(@name, 1, 1), '@', 'φ'), substring(@name, 2)))"/>
    <xsl:if test="generate-id($first) != generate-id()">
      <!-- Floating changes the order of attributes, so the lines decide which is the second. -->
      <xsl:for-each select=". | $first">
        <xsl:sort select="@line" data-type="number" order="descending"/>
        <xsl:sort select="@pos" data-type="number" order="descending"/>
        <xsl:if test="position() = 1">
          <xsl:call-template name="report">
            <xsl:with-param name="text" select="concat('`', translate(@name, 'φ', '@'),
              '` is defined twice in one formation')"/>
          </xsl:call-template>
        </xsl:if>
        <xsl:if test="position() = 2">
          <xsl:call-template name="report">
            <xsl:with-param name="severity" select="'note'"/>
            <xsl:with-param name="text">the first definition is here</xsl:with-param>
          </xsl:call-template>
        </xsl:if>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template match="o" mode="data">
    <xsl:call-template name="report">
      <xsl:with-param name="text" select="concat('data must be the only argument of ', $bytes)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="o" mode="lone">
    <xsl:call-template name="report">
      <xsl:with-param name="text" select="concat('`', @base, '` has no receiver')"/>
    </xsl:call-template>
  </xsl:template>

  <!-- An operand is taken by name as the atom runs, when a handle means nothing any more. -->
  <xsl:template match="o" mode="operands">
    <xsl:variable name="atom" select="."/>
    <xsl:variable name="signature"><xsl:call-template name="signature"/></xsl:variable>
    <xsl:for-each select="str:tokenize($signature, ' (),!')[contains(., '^.') or contains(., '$.')]">
      <xsl:variable name="steps" select="str:tokenize(., '.')"/>
      <xsl:variable name="name" select="string($steps[. != '^' and . != '$'][1])"/>
      <xsl:variable name="hops" select="count($steps[. = '^'])"/>
      <xsl:variable name="owner" select="$atom/ancestor-or-self::o[not(@base)][1 + $hops]"/>
      <xsl:for-each select="$atom[$owner/o/@local = $name and not($owner/o/@name = $name)]">
        <xsl:call-template name="report">
          <xsl:with-param name="text" select="concat('the +atom meta cannot reach `', $name,
            '`, which is a handle; name it with `>`, or pass it in a void')"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
