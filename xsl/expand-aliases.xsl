<?xml version="1.0" encoding="UTF-8"?>
<!--
  Gives every `+alias` two parts: the name, which by default ends the path, and the path from Φ.
  The parts of a `+decorate` become paths from Φ too.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:param name="home"/>

  <xsl:template match="/object">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates select="*"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="*">
    <xsl:copy-of select="."/>
  </xsl:template>

  <xsl:template match="metas">
    <xsl:copy>
      <xsl:apply-templates select="meta"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="meta[head = 'alias']">
    <xsl:variable name="name" select="string(str:tokenize(part[1], '.')[last()])"/>
    <xsl:variable name="path">
      <xsl:apply-templates select="part[last()]" mode="path"/>
    </xsl:variable>
    <xsl:copy>
      <xsl:copy-of select="@* | head"/>
      <tail><xsl:value-of select="concat($name, ' ', $path)"/></tail>
      <part><xsl:value-of select="$name"/></part>
      <part><xsl:value-of select="$path"/></part>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="meta[head = 'decorate']">
    <xsl:copy>
      <xsl:copy-of select="@* | head | tail"/>
      <xsl:for-each select="part">
        <xsl:variable name="alias" select="../../meta[head = 'alias']
          [str:tokenize(part[1], '.')[last()] = current()][1]/part[last()]"/>
        <part><xsl:apply-templates select="$alias | self::*[not($alias)]" mode="path"/></part>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="part" mode="path">
    <xsl:choose>
      <xsl:when test="starts-with(., 'Φ̇.')">
        <xsl:value-of select="concat($home, '.', substring-after(., '.'))"/>
      </xsl:when>
      <xsl:when test="starts-with(., 'Φ.')">
        <xsl:value-of select="."/>
      </xsl:when>
      <xsl:when test="../head = 'alias'">
        <xsl:value-of select="concat('Φ.', .)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:value-of select="concat($home, '.', .)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
