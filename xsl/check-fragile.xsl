<?xml version="1.0" encoding="UTF-8"?>
<!--
  `a?.b` says that `a` may be a terminated computation. Then so may `a?.b`, and `a?.b.c` hides it.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="include/report.xsl"/>

  <xsl:template match="/object">
    <xsl:for-each select="descendant::o[@method and not(@fragile)
                          and preceding-sibling::o[1]/self::o[@fragile and not(o)]]">
      <xsl:call-template name="report">
        <xsl:with-param name="severity" select="'warning'"/>
        <xsl:with-param name="text" select="concat('`', @base, '` follows a dispatch with `?.`; ',
          'write `?', @base, '`')"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
