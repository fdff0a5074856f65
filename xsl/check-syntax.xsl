<?xml version="1.0" encoding="UTF-8"?>
<!--
  Rejects what parses but cannot be expanded. It needs folded methods, to count arguments.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/report.xsl"/>

  <xsl:template match="/object">
    <xsl:for-each select="o[@const and not(@base)]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">a top-level formation cannot be a constant</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:apply-templates select="descendant::o[@star or @before-star]" mode="tuple"/>
    <!-- Nine digits always fit an int. -->
    <xsl:for-each select="descendant::o[starts-with(@as, 'α') and string-length(@as) > 10
                          or starts-with(@base, '.α') and string-length(@base) > 11]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">no object has an attribute at this position</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="o" mode="tuple">
    <xsl:variable name="given" select="count(o[not(@base = 'ξ.xi🌵' or @piped)])
                                       - starts-with(@base, '.')"/>
    <xsl:if test="@before-star > $given">
      <xsl:call-template name="report">
        <xsl:with-param name="text" select="concat('`*', @before-star, '` keeps more arguments ',
          'out of the tuple than the ', $given, ' given')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:for-each select="o[@as]">
      <xsl:call-template name="report">
        <xsl:with-param name="text">the arguments of `*` cannot have labels</xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
