<?xml version="1.0" encoding="UTF-8"?>
<!--
  With `+decorate string txt.text foo`, each use `s` of `string`, literals too, becomes
  `foo (txt.text s)`. It needs rolled bases and expanded aliases.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:import href="include/rewrite.xsl"/>

  <xsl:variable name="rules" select="/object/metas/meta[head = 'decorate' and part[2]]"/>

  <xsl:template match="o">
    <xsl:variable name="path" select="concat(@base, '.')"/>
    <xsl:variable name="rule" select="$rules[starts-with($path, concat(part, '.'))][1]"/>
    <xsl:variable name="rest" select="substring-after(@base, $rule/part)"/>
    <o>
      <xsl:choose>
        <xsl:when test="not($rule)">
          <xsl:copy-of select="@* | text()"/>
          <xsl:apply-templates select="o"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:copy-of select="@name | @as"/>
          <xsl:call-template name="layer">
            <xsl:with-param name="step" select="str:tokenize($rest, '.')[last()]"/>
            <xsl:with-param name="part" select="$rule/part[last()]"/>
            <xsl:with-param name="arguments" select="o[not($rest)]"/>
          </xsl:call-template>
          <xsl:apply-templates select="o[$rest]"/>
        </xsl:otherwise>
      </xsl:choose>
    </o>
  </xsl:template>

  <!-- From the outside in: the dispatches that follow the object, its decorators, the object. -->
  <xsl:template name="layer">
    <xsl:param name="step"/>
    <xsl:param name="part"/>
    <xsl:param name="arguments"/>
    <xsl:copy-of select="@line | @pos"/>
    <xsl:attribute name="base">
      <xsl:if test="$step">.</xsl:if>
      <xsl:value-of select="concat($step, $part[not($step)])"/>
    </xsl:attribute>
    <xsl:variable name="inner"
                  select="$part[$step] | $part[not($step)]/preceding-sibling::part[1]"/>
    <xsl:if test="$inner">
      <o>
        <xsl:call-template name="layer">
          <xsl:with-param name="step" select="$step/preceding-sibling::*[1]"/>
          <xsl:with-param name="part" select="$inner"/>
          <xsl:with-param name="arguments" select="$arguments"/>
        </xsl:call-template>
      </o>
    </xsl:if>
    <xsl:apply-templates select="$arguments[not($inner)]"/>
  </xsl:template>
</xsl:stylesheet>
