<?xml version="1.0" encoding="UTF-8"?>
<!--
  A named argument or receiver is an attribute of the nearest formation. It moves there and leaves a
  reference behind. A formation ends up with its voids, then the attributes written directly in
  it, then those that floated, each group in source order.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="tests-last"/>

  <xsl:template match="/object">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:copy-of select="*[not(self::o)]"/>
      <xsl:call-template name="attributes"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template name="attributes">
    <xsl:copy-of select="o[@base = '∅']"/>
    <xsl:apply-templates select="o[not(@base = '∅'
      or $tests-last and (starts-with(@name, '+') or starts-with(@name, '-')))]"/>
    <xsl:apply-templates select="o[@base]/o" mode="floated"/>
    <xsl:if test="$tests-last">
      <xsl:apply-templates select="o[starts-with(@name, '+') or starts-with(@name, '-')]"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="o">
    <xsl:copy>
      <xsl:choose>
        <xsl:when test="@base">
          <xsl:copy-of select="@*"/>
          <xsl:apply-templates select="o" mode="operand"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:copy-of select="@*[not(name() = 'as' and ../@name)]"/>
          <xsl:call-template name="attributes"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="o" mode="operand">
    <xsl:choose>
      <xsl:when test="@piped"/>
      <xsl:when test="@name">
        <o base="{@name}">
          <xsl:copy-of select="@as | @line | @pos"/>
        </o>
      </xsl:when>
      <xsl:when test="not(o) or o/text()">
        <xsl:copy-of select="."/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The search stops at an inner formation, which keeps the names written in it. -->
  <xsl:template match="o" mode="floated">
    <xsl:if test="@name">
      <xsl:apply-templates select="."/>
    </xsl:if>
    <xsl:if test="@base">
      <xsl:apply-templates select="o" mode="floated"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
