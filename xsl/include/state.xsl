<?xml version="1.0" encoding="UTF-8"?>
<!--
  What the passes of 0.28 know of a file. A file of the library has `+builtin`: it is written for
  the core's rules of evaluation, and needs no help to get those of the edition.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:variable name="is-builtin" select="/object/metas/meta/head = 'builtin'"/>

  <!-- The library has two attributes for each of these: `plus` for one argument, which needs no
       array, and `plus…` for any other number. Every formation that has the one gets the other, so
       the choice changes the cost alone. -->
  <xsl:variable name="folds" select="' plus minus times div and or xor '"/>
</xsl:stylesheet>
