<?xml version="1.0" encoding="UTF-8"?>
<!--
  The bytes of a tuple's length, which is a double. For a whole number from 1 to 2^21 the sign,
  the exponent and every set bit of the fraction fit in the first four bytes.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:math="http://exslt.org/math" exclude-result-prefixes="math">
  <xsl:template name="length-bytes">
    <xsl:param name="length"/>
    <!-- The half keeps the rounding of log() away from the powers of two. -->
    <xsl:variable name="exponent" select="floor(math:log($length + 0.5) div math:log(2))"/>
    <xsl:variable name="word"
                  select="(1022 + $exponent + $length div math:power(2, $exponent)) * 1048576"/>
    <xsl:variable name="hex" select="'0123456789ABCDEF'"/>
    <xsl:value-of select="concat(
      substring($hex, floor($word div 268435456) + 1, 1),
      substring($hex, floor($word div 16777216) mod 16 + 1, 1), '-',
      substring($hex, floor($word div 1048576) mod 16 + 1, 1),
      substring($hex, floor($word div 65536) mod 16 + 1, 1), '-',
      substring($hex, floor($word div 4096) mod 16 + 1, 1),
      substring($hex, floor($word div 256) mod 16 + 1, 1), '-',
      substring($hex, floor($word div 16) mod 16 + 1, 1),
      substring($hex, $word mod 16 + 1, 1), '-00-00-00-00')"/>
  </xsl:template>
</xsl:stylesheet>
