/* XMIR.xsd cannot do this job: it allows trees with no meaning, such as a void among arguments,
 * and forbids names that the reference writes, such as those of tests. Faults that EO source can
 * have too are left to the check-objects pass. */
#include "xmir/shape.h"

#include "support/text.h"
#include "xmir/tree.h"

#define DIGITS "0123456789"
#define SPACES " \t\r\n"

typedef struct Shape {
  const Source *file;
  Diagnostics *diagnostics;
  bool has_lines; /* or else the lines of the XML stand in for those of the EO */
} Shape;

static void fault(const Shape *shape, const xmlNode *node, const char *problem) {
  Position position = {shape->file, shape_line(node), 1};
  report(shape->diagnostics, SEVERITY_ERROR, position, "not valid XMIR: %s", problem);
}

static bool equals(const char *text, const char *other) { return text && strcmp(text, other) == 0; }

/* Each skip_ function returns the text after what it names, or NULL if that does not come first. */
static const char *skip_word(const char *text, const char *word) {
  return strncmp(text, word, strlen(word)) == 0 ? text + strlen(word) : NULL;
}

/* Nine digits always fit an int. */
static const char *skip_number(const char *text) {
  size_t digits = text ? strspn(text, DIGITS) : 0;
  return digits >= 1 && digits <= 9 ? text + digits : NULL;
}

static const char *skip_name(const char *text) {
  if (*text >= 'a' && *text <= 'z') return text + strcspn(text, "." SPACES);
  return skip_word(text, "φ");
}

static const char *skip_binding(const char *text) {
  const char *rest = skip_name(text);
  return rest ? rest : skip_number(skip_word(text, "α"));
}

static const char *skip_dispatch(const char *text) {
  if (*text != '.') return NULL;
  const char *rest = skip_binding(text + 1);
  return rest ? rest : skip_word(text + 1, "ρ");
}

static bool is_end(const char *rest) { return equals(rest, ""); }

static bool is_base(const char *text) {
  if (*text == '.') return is_end(skip_dispatch(text));
  const char *rest = skip_word(text, "Φ");
  if (!rest) rest = skip_word(text, "ξ");
  if (!rest) rest = skip_word(text, "⊥");
  while (rest && *rest) rest = skip_dispatch(rest);
  return rest || equals(text, "∅");
}

static bool is_name(const char *text) {
  return is_end(skip_name(text + (*text == '+' || *text == '-'))) || equals(text, "@") ||
         equals(text, "ρ") || equals(text, "λ");
}

static bool is_binding(const char *text) { return is_end(skip_binding(text)) || equals(text, "ρ"); }

static bool is_place(const char *text) { return is_end(skip_number(text)); }

static bool is_package(const char *text) {
  const char *rest = skip_name(text);
  while (rest && *rest == '.') rest = skip_name(rest + 1);
  return is_end(rest);
}

/* `--`, `2A-` or `2A-2B`. */
static bool is_data(const char *text) {
  if (equals(text, "--")) return true;
  const char *rest = text;
  while (strspn(rest, DIGITS "ABCDEF") == 2 && rest[2] == '-') rest += 3;
  if (rest == text) return false;
  return is_end(rest) ? rest == text + 3 : strspn(rest, DIGITS "ABCDEF") == 2 && !rest[2];
}

static const struct {
  const char *name;
  bool (*accepts)(const char *value);
  bool may_be_wrong; /* the reference writes some negative positions */
} attributes[] = {
    {"base", is_base, false}, {"name", is_name, false}, {"as", is_binding, false},
    {"line", is_place, true}, {"pos", is_place, true},  {"local", is_binding, true},
};

/* Returns whether the attribute is of use. */
static bool check_attribute(const Shape *shape, const xmlAttr *attribute) {
  for (size_t i = 0; i < sizeof attributes / sizeof *attributes; i++) {
    if (attribute->ns || !equals((const char *)attribute->name, attributes[i].name)) continue;
    const char *value = tree_attribute(attribute->parent, attributes[i].name);
    if (attributes[i].accepts(value)) return true;
    if (attributes[i].may_be_wrong) return false;
    fault(shape, attribute->parent,
          arena_printf(shape->diagnostics->arena, "`%s` cannot be the value of `%s`", value,
                       attributes[i].name));
    return true;
  }
  return false;
}

/* An object that some pass made up is where its parent is. */
static void give_position(const Shape *shape, xmlNodePtr o) {
  if (!shape->has_lines || (!tree_is(o->parent, "o") && !tree_attribute(o, "line"))) {
    tree_set_number(o, "line", shape_line(o));
    tree_set(o, "pos", "0");
  } else if (!tree_attribute(o, "line")) {
    tree_set(o, "line", tree_attribute(o->parent, "line"));
    tree_set(o, "pos", tree_attribute(o->parent, "pos"));
  } else if (!tree_attribute(o, "pos")) {
    tree_set(o, "pos", "0");
  }
}

/* Removes all children but elements, and returns their text without its white space. */
static const char *take_text(Arena *arena, xmlNodePtr o) {
  Text text = {.arena = arena};
  for (xmlNodePtr child = o->children, next; child; child = next) {
    next = child->next;
    if (child->type == XML_ELEMENT_NODE) continue;
    const char *rest = child->type == XML_TEXT_NODE ? (const char *)child->content : "";
    for (; *rest; rest++) {
      if (!strchr(SPACES, *rest)) text_append(&text, rest, 1);
    }
    xmlUnlinkNode(child);
    xmlFreeNode(child);
  }
  return text.length ? text_string(&text) : NULL;
}

/* What is wrong with the place of an object, or NULL. */
static const char *misplacement(const xmlNode *o, bool has_data) {
  const char *base = tree_attribute(o, "base");
  const char *name = tree_attribute(o, "name");
  bool is_top = !tree_is(o->parent, "o");
  bool is_operand = !is_top && tree_attribute(o->parent, "base");
  if (has_data && (base || o->children || !is_operand || o->prev)) {
    return "data must be in an <o> of its own, the argument of bytes";
  }
  if (is_operand && name) return "an argument cannot have a name";
  if (!is_operand && !name && !equals(base, "ξ.xi🌵")) return "this object has no name";
  if (is_top && (!name || equals(name, "λ"))) return "the top-level object needs an ordinary name";
  if (equals(base, "∅") && (is_top || is_operand || o->children || !name || strchr("+-", *name))) {
    return "a void must be a plain attribute of a formation, and empty";
  }
  if (equals(name, "ρ") && !equals(base, "∅")) return "only a void can be named ρ";
  if (equals(name, "λ") && (base || o->children)) return "the λ of an atom must be empty";
  return NULL;
}

static void check_object(const Shape *shape, xmlNodePtr o) {
  for (xmlAttrPtr attribute = o->properties, next; attribute; attribute = next) {
    next = attribute->next;
    if (!check_attribute(shape, attribute)) xmlRemoveProp(attribute);
  }
  give_position(shape, o);
  const char *data = take_text(shape->diagnostics->arena, o);
  const char *problem = misplacement(o, data != NULL);
  if (!problem && data && !is_data(data)) problem = "data must be bytes such as 2A- or 40-45";
  if (problem) fault(shape, o, problem);
  if (data && !problem) tree_set_text(o, data);
}

/* Each dispatch in a base is a level of core XMIR, but a path from Φ is one element. */
static size_t levels_of(const xmlNode *o) {
  const char *rest = tree_attribute(o, "base");
  if (rest && skip_word(rest, "Φ")) rest = strstr(rest, ".α");
  size_t levels = 1;
  for (; rest && *rest; rest++) levels += *rest == '.';
  return levels;
}

static void check_tree(const Shape *shape, xmlNodePtr o, size_t outer_depth) {
  size_t depth = outer_depth + levels_of(o);
  if (depth > SHAPE_DEPTH_LIMIT) {
    fault(shape, o, "objects nest too deeply");
    return;
  }
  check_object(shape, o);
  for (xmlNodePtr child = xmlFirstElementChild(o); child; child = child->next) {
    if (tree_is(child, "o")) {
      check_tree(shape, child, depth);
    } else {
      fault(shape, child, "an <o> can hold no element but <o>");
    }
  }
}

/* Only the package matters after publishing, and the first <part> of it is what is read. */
static void check_package(const Shape *shape, const xmlNode *metas) {
  Arena *arena = shape->diagnostics->arena;
  for (xmlNodePtr meta = metas->children; meta; meta = meta->next) {
    if (!tree_is(meta, "meta")) continue;
    xmlChar *head = xmlNodeGetContent(tree_child(meta, "head"));
    xmlChar *part = xmlNodeGetContent(tree_child(meta, "part"));
    const char *name = part ? (const char *)part : "";
    if (equals((const char *)head, "package") && !is_package(name)) {
      fault(shape, meta, arena_printf(arena, "`%s` is not the name of a package", name));
    }
    xmlFree(head);
    xmlFree(part);
  }
}

/* The passes copy the other sections whole, by recursion. <metas> is the deepest of them. */
static void check_section(const Shape *shape, xmlNodePtr section) {
  for (xmlNodePtr node = section; node; node = tree_next(node, section)) {
    if (node == section || node->parent == section || node->parent->parent == section) continue;
    if (node->type == XML_ELEMENT_NODE) {
      fault(shape, node, "no element belongs here");
      return;
    }
  }
}

bool shape_check(xmlNodePtr object, const Source *file, Diagnostics *diagnostics) {
  size_t errors = diagnostics->errors;
  xmlNodePtr top = tree_child(object, "o");
  Shape shape = {file, diagnostics, top && is_place(tree_attribute(top, "line"))};
  if (!top) fault(&shape, object, "there is no <o> in the <object>");
  for (xmlNodePtr child = object->children; child; child = child->next) {
    if (tree_is(child, "o"))
      check_tree(&shape, child, 0);
    else
      check_section(&shape, child);
    if (tree_is(child, "metas")) check_package(&shape, child);
  }
  return diagnostics->errors == errors;
}

static xmlNodePtr find_too_deep(xmlNodePtr element, int depth) {
  if (depth > XML_DEPTH_LIMIT) return element;
  for (xmlNodePtr child = xmlFirstElementChild(element); child;
       child = xmlNextElementSibling(child)) {
    xmlNodePtr found = find_too_deep(child, depth + 1);
    if (found) return found;
  }
  return NULL;
}

bool shape_check_depth(xmlDocPtr document, const Source *source, Diagnostics *diagnostics) {
  xmlNodePtr found = find_too_deep(xmlDocGetRootElement(document), 1);
  if (!found) return true;
  while (tree_is(found->parent, "o") && !tree_attribute(found, "line")) found = found->parent;
  report(diagnostics, SEVERITY_ERROR,
         (Position){source, tree_number(found, "line"), tree_number(found, "pos") + 1},
         "with its sugar expanded, this object nests deeper than the %d levels that XMIR holds",
         XML_DEPTH_LIMIT);
  return false;
}
