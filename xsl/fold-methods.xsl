<?xml version="1.0" encoding="UTF-8"?>
<!--
  The parser leaves `a.b c` as siblings: `a`, then `.b` marked as a method. Here the receiver
  becomes the first child of the method, so that `a.b c` and `b. a c` are the same tree.

  The mark that `> name'` leaves goes last, where it is neither a receiver nor ahead of an argument.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/object">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:copy-of select="*[not(self::o)]"/>
      <xsl:apply-templates select="o[not(following-sibling::o[1]/@method)]"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="o">
    <xsl:copy>
      <xsl:choose>
        <xsl:when test="@method">
          <xsl:copy-of select="@*[name() != 'method']"/>
          <xsl:apply-templates select="preceding-sibling::o[1]"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:copy-of select="@*"/>
          <xsl:copy-of select="text()"/>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:if test="o">
        <xsl:apply-templates
            select="o[not(following-sibling::o[1]/@method or @base = 'ξ.xi🌵')]"/>
        <xsl:if test="@name">
          <xsl:copy-of select="o[@base = 'ξ.xi🌵']"/>
        </xsl:if>
      </xsl:if>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
