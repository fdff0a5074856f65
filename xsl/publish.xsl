<?xml version="1.0" encoding="UTF-8"?>
<!--
  Leaves the form that other EO tools read: the arguments of a reference are numbered, and only
  what XMIR.xsd allows is kept.

  That drops `bare`, `start` and `places`, which sharpen messages, so a build goes around this pass.
  The passes after it read the document with or without it.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="edition"/>

  <xsl:template match="/object">
    <object author="eoc" version="{$edition}">
      <xsl:copy-of select="listing[text()]"/>
      <xsl:copy-of select="metas[meta]"/>
      <xsl:if test="comments/comment/text()">
        <comments>
          <xsl:copy-of select="comments/comment[text()]"/>
        </comments>
      </xsl:if>
      <xsl:apply-templates select="o"/>
    </object>
  </xsl:template>

  <xsl:template match="o">
    <xsl:param name="numbered"/>
    <o>
      <xsl:if test="$numbered">
        <xsl:attribute name="as">
          <xsl:value-of select="concat('α', position() - 1)"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:copy-of select="@as | @base | @line | @name | @pos"/>
      <xsl:copy-of select="text()"/>
      <xsl:apply-templates select="o">
        <xsl:with-param name="numbered" select="@base and not(starts-with(@base, '.'))"/>
      </xsl:apply-templates>
    </o>
  </xsl:template>
</xsl:stylesheet>
