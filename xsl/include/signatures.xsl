<?xml version="1.0" encoding="UTF-8"?>
<!--
  Finds the `+atom` meta of the current atom, by a path in which a handle stands for its name.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:eoc="urn:eoc" exclude-result-prefixes="eoc">
  <xsl:key name="signatures" match="meta[head = 'atom']" use="part[1]"/>

  <xsl:template name="signature">
    <xsl:variable name="path">
      <xsl:for-each select="ancestor-or-self::o">
        <xsl:value-of select="concat('.', translate(@local | @name[not(../@local)], 'φ', '@'))"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:value-of select="substring-after(eoc:first('signatures', substring($path, 2))/tail, ' ')"/>
  </xsl:template>
</xsl:stylesheet>
