<?xml version="1.0" encoding="UTF-8"?>
<!--
  Rejects a `+package`, `+alias` or `+decorate` that names cannot be resolved by.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:import href="include/report.xsl"/>

  <xsl:template match="/object">
    <xsl:apply-templates select="metas/meta[head = 'package']" mode="package"/>
    <xsl:apply-templates select="metas/meta[head = 'alias']" mode="alias"/>
    <xsl:apply-templates select="metas/meta[head = 'decorate']" mode="decorate"/>
  </xsl:template>

  <xsl:template match="meta" mode="package">
    <xsl:choose>
      <xsl:when test="position() > 1">
        <xsl:call-template name="report">
          <xsl:with-param name="text">a file can have only one +package</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="count(part) != 1">
        <xsl:call-template name="report">
          <xsl:with-param name="text">+package takes one name, such as org.example</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="path">
          <xsl:with-param name="path" select="part"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="meta" mode="alias">
    <xsl:if test="not(part) or part[3] or (part[2] and contains(part[1], '.'))">
      <xsl:call-template name="report">
        <xsl:with-param name="text">+alias takes a path, or a name and a path</xsl:with-param>
      </xsl:call-template>
    </xsl:if>
    <xsl:call-template name="rooted-paths">
      <xsl:with-param name="parts" select="part[last()]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="meta" mode="decorate" name="rooted-paths">
    <xsl:param name="parts" select="part"/>
    <xsl:if test="$parts">
      <xsl:variable name="part" select="$parts[1]"/>
      <xsl:call-template name="path">
        <xsl:with-param name="path">
          <xsl:choose>
            <xsl:when test="starts-with($part, 'Φ.') or starts-with($part, 'Φ̇.')">
              <xsl:value-of select="substring-after($part, '.')"/>
            </xsl:when>
            <xsl:otherwise><xsl:value-of select="$part"/></xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
      </xsl:call-template>
      <xsl:call-template name="rooted-paths">
        <xsl:with-param name="parts" select="$parts[position() > 1]"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- With every initial read as `a`, a path has `a` after each dot and at its start. -->
  <xsl:template name="path">
    <xsl:param name="path"/>
    <!-- An alias to a name that no object can have is harmless until it is used. -->
    <xsl:variable name="initials">
      <xsl:text>abcdefghijklmnopqrstuvwxyz</xsl:text>
      <xsl:if test="head = 'alias'">ABCDEFGHIJKLMNOPQRSTUVWXYZ</xsl:if>
    </xsl:variable>
    <xsl:variable name="letters"
                  select="translate(concat('.', $path), $initials, str:padding(52, 'a'))"/>
    <xsl:if test="contains(str:replace($letters, '.a', ''), '.')">
      <xsl:call-template name="report">
        <xsl:with-param name="text" select="concat('`', $path, '` is not a path: ',
          'each name between its dots must start with a small letter')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
