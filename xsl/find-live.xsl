<?xml version="1.0" encoding="UTF-8"?>
<!--
  In 0.28, `m.plus 1` keeps the memory `m` itself and follows it, whereas a dispatch of the core
  keeps what `m` held. So a calculation whose operands may change is marked `live`, and a `while`,
  whose condition must be evaluated for each turn, is marked `loop`. keep-live acts on the marks.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:eoc="urn:eoc" exclude-result-prefixes="eoc">
  <xsl:import href="include/rewrite.xsl"/>
  <xsl:import href="include/state.xsl"/>
  <xsl:key name="void" match="o[@base = '∅']" use="@name"/>
  <xsl:key name="bound" match="o/o[@name and not(@base = '∅')]" use="@name"/>
  <xsl:key name="written" match="o[@base = '.write']" use="o[1]/@base"/>

  <xsl:variable name="binary" select="' .plus .minus .times .div .mod .pow .eq .lt .lte .gt .gte
    .if .and .or .xor .left .right .slice .concat .at .with
    .plus… .minus… .times… .div… .and… .or… .xor… '"/>
  <xsl:variable name="unary" select="' .neg .not .abs .length .size .is-empty
    .as-bytes .as-int .as-float .as-bool .as-string .as-hash '"/>
  <xsl:variable name="has-own-while" select="not($is-builtin)
    and (eoc:first('bound', 'while') or eoc:first('void', 'while'))"/>

  <xsl:template match="o">
    <xsl:param name="in-formation"/>
    <!-- Whether the object around this one makes it anew for each use. -->
    <xsl:param name="is-renewed"/>
    <xsl:variable name="base" select="concat(' ', @base, ' ')"/>
    <xsl:variable name="is-loop"
                  select="$in-formation and @base = '.while' and o[2] and not($has-own-while)"/>
    <xsl:variable name="calculates" select="$is-stateful and $in-formation and @base
      and (o[2] and contains($binary, $base) or not(o[2]) and contains($unary, $base))"/>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:if test="$is-loop"><xsl:attribute name="loop"/></xsl:if>
      <xsl:if test="$calculates and (@name or not($is-renewed))">
        <xsl:call-template name="mark"/>
      </xsl:if>
      <xsl:copy-of select="text()"/>
      <xsl:apply-templates select="o[1]">
        <xsl:with-param name="in-formation" select="$in-formation or not(@base)"/>
        <xsl:with-param name="is-renewed" select="$is-loop or $calculates"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="o[position() > 1]">
        <xsl:with-param name="in-formation" select="$in-formation or not(@base)"/>
      </xsl:apply-templates>
    </xsl:copy>
  </xsl:template>

  <!-- Literals, applied top-level objects and voids that nothing writes to stay as they are. The
       branches of an `if` take care of themselves. -->
  <xsl:template name="mark">
    <xsl:if test="(o[1] | self::o[@base != '.if']/o)/descendant-or-self::o[@base = '.next-line'
      or @base and not(starts-with(@base, '.') or starts-with(@base, 'Φ') or @base = '∅')
         and (eoc:first('bound', @base) or eoc:first('written', @base)
              or not(o or eoc:first('void', @base)))]">
      <xsl:attribute name="live"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
