<?xml version="1.0" encoding="UTF-8"?>
<!-- The XMIR of a library's files, as children of <library>, to a page of Markdown. An attribute is
     public if it and every formation around it have a comment; tests are left out. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:param name="edition"/>
  <xsl:param name="base"/> <!-- of an overlay; else empty -->

  <xsl:key name="members" match="object" use="string(metas/meta[head = 'package']/tail)"/>
  <xsl:key name="comment" match="comment" use="concat(generate-id(../..), ':', @line)"/>

  <xsl:variable name="packages" select="/library/object[generate-id()
    = generate-id(key('members', string(metas/meta[head = 'package']/tail))[comments])]"/>

  <xsl:template match="/library">
    <xsl:value-of select="concat('# The standard library of EO ', $edition, '&#10;&#10;')"/>
    <xsl:text>`./dev docs` writes this page from the comments in `stdlib-eo/</xsl:text>
    <xsl:value-of select="$edition"/>
    <xsl:text>`. Each object and attribute&#10;is shown with its voids.</xsl:text>
    <xsl:if test="object/comments/comment[contains(., '  =&gt;  ')]">
      <xsl:text> In an example, `=>` stands before what `eoc eval` shows.</xsl:text>
    </xsl:if>
    <xsl:text>&#10;&#10;</xsl:text>
    <xsl:if test="$base">
      <xsl:value-of select="concat('This library extends [that of ', $base, '](library-', $base, '.md). ')"/>
      <xsl:text>The page lists only what it adds or&#10;changes; </xsl:text>
      <xsl:text>[editions](editions.md) tells what it renames.&#10;&#10;</xsl:text>
    </xsl:if>
    <xsl:if test="key('members', 'eoc')">
      <xsl:text>The package `eoc` is not standard EO: it holds this compiler's [basics](basics.md).</xsl:text>
      <xsl:text>&#10;&#10;</xsl:text>
    </xsl:if>
    <xsl:text>| package | objects |&#10;| --- | --- |&#10;</xsl:text>
    <xsl:apply-templates select="$packages" mode="contents">
      <xsl:sort select="metas/meta[head = 'package']/tail"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="$packages" mode="package">
      <xsl:sort select="metas/meta[head = 'package']/tail"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="object" mode="contents">
    <xsl:variable name="package" select="string(metas/meta[head = 'package']/tail)"/>
    <xsl:text>| </xsl:text>
    <xsl:apply-templates select="." mode="title"/>
    <xsl:text> |</xsl:text>
    <xsl:for-each select="key('members', $package)/o[../comments/comment/@line &lt;= @line
                          or ../metas/meta/head = 'amends']">
      <xsl:sort select="@name"/>
      <xsl:value-of select="concat(' [', @name, '](#', $package, '.', @name, ')')"/>
      <xsl:if test="position() != last()">,</xsl:if>
    </xsl:for-each>
    <xsl:text> |&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="object" mode="package">
    <xsl:variable name="package" select="string(metas/meta[head = 'package']/tail)"/>
    <xsl:text>&#10;## </xsl:text>
    <xsl:apply-templates select="." mode="title"/>
    <xsl:text>&#10;</xsl:text>
    <xsl:apply-templates select="key('members', $package)/o" mode="object">
      <xsl:sort select="@name"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="object" mode="title">The root</xsl:template>

  <xsl:template match="object[metas/meta/head = 'package']" mode="title">
    <xsl:value-of select="concat('`', metas/meta[head = 'package']/tail, '`')"/>
  </xsl:template>

  <!-- The comment of a top-level object is right above it or, from 0.62 on, opens the file. -->
  <xsl:template match="o" mode="object">
    <xsl:variable name="comment" select="../comments/comment[@line &lt;= current()/@line][last()]"/>
    <xsl:variable name="amends" select="../metas/meta[head = 'amends']"/>
    <xsl:if test="$comment or $amends">
      <xsl:value-of select="concat('&#10;### &lt;a id=&quot;', ../metas/meta[head = 'package']/tail,
                                   '.', @name, '&quot;&gt;&lt;/a&gt;', @name, '&#10;&#10;')"/>
      <xsl:choose>
        <xsl:when test="$amends">
          <xsl:value-of select="concat('`', @name, '` is as in ', $base, ', but for what follows.')"/>
          <xsl:value-of select="substring(' &#10;', 1 + not($comment), 1)"/>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates select="." mode="signature"/></xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="$comment"/>
      <xsl:variable name="attributes"><xsl:apply-templates select="o" mode="attribute"/></xsl:variable>
      <xsl:if test="string($attributes)"><xsl:value-of select="concat('&#10;', $attributes)"/></xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- Voids and λ share their formation's line, and so would seem to have its comment. -->
  <xsl:template match="o" mode="attribute">
    <xsl:param name="margin"/>
    <xsl:variable name="comment"
                  select="key('comment', concat(generate-id(ancestor::object), ':', @line))"/>
    <xsl:if test="$comment and @name and @line != ../@line
                  and not(starts-with(@name, '+') or contains(@name, '🌵'))">
      <xsl:value-of select="concat($margin, '- ')"/>
      <xsl:apply-templates select="." mode="signature"/>
      <xsl:apply-templates select="$comment"/>
      <xsl:apply-templates select="o" mode="attribute">
        <xsl:with-param name="margin" select="concat($margin, '  ')"/>
      </xsl:apply-templates>
    </xsl:if>
  </xsl:template>

  <xsl:template match="o" mode="signature">
    <xsl:value-of select="concat('`', translate(@name, 'φ', '@'))"/>
    <xsl:for-each select="o[@base = '∅']">
      <xsl:choose>
        <xsl:when test="@name = 'rest…'">
          <xsl:value-of select="concat(' ', following-sibling::o[1]/@name, '...')"/>
        </xsl:when>
        <xsl:when test="contains(@name, '🌵')"> _</xsl:when>
        <xsl:when test="not(contains(@name, '…'))">
          <xsl:value-of select="concat(' ', translate(@name, 'φ', '@'))"/>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
    <xsl:text>`: </xsl:text>
  </xsl:template>

  <!-- A comment is prose, which may end in a list, and then perhaps indented examples. -->
  <xsl:template match="comment">
    <xsl:variable name="examples" select="substring-after(., '\n\n    ')"/>
    <xsl:call-template name="prose">
      <xsl:with-param name="text"
                      select="normalize-space(substring-before(concat(., '\n\n    '), '\n\n    '))"/>
    </xsl:call-template>
    <xsl:if test="$examples">
      <xsl:text>&#10;```text&#10;</xsl:text>
      <xsl:call-template name="examples">
        <xsl:with-param name="text" select="concat($examples, '\n    ')"/>
      </xsl:call-template>
      <xsl:text>```&#10;</xsl:text>
    </xsl:if>
  </xsl:template>

  <xsl:template name="examples">
    <xsl:param name="text"/>
    <xsl:if test="$text">
      <xsl:value-of select="concat(substring-before($text, '\n    '), '&#10;')"/>
      <xsl:call-template name="examples">
        <xsl:with-param name="text" select="substring-after($text, '\n    ')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- XMIR joins the lines of a comment with `\n`, which in a span of code is meant as it stands. -->
  <xsl:template name="prose">
    <xsl:param name="text"/>
    <xsl:variable name="line" select="substring-before($text, '\n')"/>
    <xsl:choose>
      <xsl:when test="not(contains($text, '\n'))">
        <xsl:value-of select="concat($text, '&#10;')"/>
      </xsl:when>
      <xsl:when test="contains($line, '`')">
        <xsl:variable name="rest" select="substring-after($text, '`')"/>
        <xsl:value-of
          select="concat(substring-before($text, '`'), '`', substring-before($rest, '`'), '`')"/>
        <xsl:call-template name="prose">
          <xsl:with-param name="text" select="substring-after($rest, '`')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="next" select="substring-after($text, '\n')"/>
        <xsl:variable name="breaks" select="starts-with($next, '- ') or starts-with($next, '\n- ')"/>
        <xsl:value-of select="concat($line, substring(' &#10;', 1 + $breaks, 1))"/>
        <xsl:call-template name="prose">
          <xsl:with-param name="text" select="substring-after($text, '\n')"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
