<?xml version="1.0" encoding="UTF-8"?>
<!--
  Leaves the form that other EO tools read: the arguments of a reference are numbered, and only
  what XMIR.xsd allows is kept.

  That drops `bare`, `start` and `places`, which sharpen messages, so a build goes around this pass.
  The passes after it read the document with or without it.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="edition"/>
  <xsl:param name="numbered-methods"/>
  <!-- The files beside this one, which stand for the objects of its package. -->
  <xsl:param name="siblings"/>
  <xsl:variable name="package" select="/object/metas/meta[head = 'package']/part"/>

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
    <xsl:param name="first"/>
    <o>
      <xsl:if test="$first and position() >= $first">
        <xsl:attribute name="as">
          <xsl:value-of select="concat('α', position() - $first)"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:copy-of select="@as | @base | @line | @name | @pos"/>
      <xsl:copy-of select="@args | @atom | @fragile | @local | @pipe | @type"/>
      <xsl:if test="$package and @bare and contains($siblings, concat(' ', @bare, ' '))">
        <xsl:attribute name="base">
          <xsl:value-of select="concat('Φ.', $package, substring(@base, 2))"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:copy-of select="text()"/>
      <xsl:apply-templates select="o">
        <!-- The position of the first child to number, or 0 for none. -->
        <xsl:with-param name="first" select="(@base and not(starts-with(@base, '.')))
          + 2 * (starts-with(@base, '.') and $numbered-methods)"/>
      </xsl:apply-templates>
    </o>
  </xsl:template>
</xsl:stylesheet>
