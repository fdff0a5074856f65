<?xml version="1.0" encoding="UTF-8"?>
<!--
  Rejects the `+package` and `+alias` metas that names could not be resolved by.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str">
  <xsl:import href="include/report.xsl"/>

  <xsl:template match="/object">
    <xsl:apply-templates select="metas/meta[head = 'package']" mode="package"/>
    <xsl:apply-templates select="metas/meta[head = 'alias']" mode="alias"/>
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
    <xsl:variable name="target" select="part[last()]"/>
    <xsl:choose>
      <xsl:when test="not(part) or part[3] or (part[2] and contains(part[1], '.'))">
        <xsl:call-template name="report">
          <xsl:with-param name="text">+alias takes a path, or a name and a path</xsl:with-param>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="starts-with($target, 'Φ.') or starts-with($target, 'Φ̇.')">
        <xsl:call-template name="path">
          <xsl:with-param name="path" select="substring-after($target, '.')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="path">
          <xsl:with-param name="path" select="$target"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- With each small letter read as `a`, a path has `a` after every dot and at its start. -->
  <xsl:template name="path">
    <xsl:param name="path"/>
    <xsl:variable name="letters" select="translate(concat('.', $path), 'bcdefghijklmnopqrstuvwxyz',
                                                                       'aaaaaaaaaaaaaaaaaaaaaaaaa')"/>
    <xsl:if test="contains(str:replace($letters, '.a', ''), '.')">
      <xsl:call-template name="report">
        <xsl:with-param name="text" select="concat('`', $path, '` is not a path: ',
          'each name between its dots must start with a small letter')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
