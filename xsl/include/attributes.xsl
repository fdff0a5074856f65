<?xml version="1.0" encoding="UTF-8"?>
<!--
  Finds an attribute by the id of its formation, a space, and its name. Published XMIR names a
  decoratee `@` where it is a void, so both spellings are filed under φ.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:key name="attribute" match="o[@name]" use="concat(generate-id(..), ' ',
    translate(substring(@name, 1, 1), '@', 'φ'), substring(@name, 2))"/>
</xsl:stylesheet>
