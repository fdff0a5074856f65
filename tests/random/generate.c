/* Generation picks a rule for the wanted type, reads its template into a tree, and then fills the
 * holes of that tree in the same way, sharing out among them what is left of the size. */
#include "generate.h"

#include <assert.h>

/* Out of the leaves' weights, that of using a name that is in scope. */
enum { NAME_WEIGHT = 70 };

/* The names that a hole can see, innermost first. One without a type only hides others. */
typedef struct Scope {
  const char *name;
  char type;
  const struct Scope *outer;
} Scope;

typedef struct Generator {
  Arena *arena;
  Recipe recipe;
  uint64_t state;
  unsigned templates; /* read so far */
  bool simplest;      /* every choice is the first */
} Generator;

typedef struct Hole {
  Node *node;
  char type;
  const Scope *scope;
} Hole;

/* One use of a template. */
typedef struct Reader {
  Generator *generator;
  const char *at;
  unsigned number;
  char t, u, w;
  VECTOR(Hole) holes;
} Reader;

/* SplitMix64. */
static unsigned below(Generator *generator, size_t limit) {
  uint64_t bits = generator->state += 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return generator->simplest || !limit ? 0 : (unsigned)((bits ^ bits >> 31) % limit);
}

static char one_of(Generator *generator, const char *types) {
  return types[below(generator, strlen(types))];
}

/* Names */

static bool is_hidden(const Scope *entry, const Scope *scope) {
  while (strcmp(scope->name, entry->name) != 0) scope = scope->outer;
  return scope != entry;
}

static const Scope *next_of_type(const Scope *from, const Scope *scope, char type) {
  while (from && (from->type != type || is_hidden(from, scope))) from = from->outer;
  return from;
}

/* Inner names are the likelier. There must be one. */
static const char *pick_name(Generator *generator, const Scope *scope, char type) {
  const Scope *entry = next_of_type(scope, scope, type);
  assert(entry);
  for (const Scope *next; (next = next_of_type(entry->outer, scope, type)) && below(generator, 2);)
    entry = next;
  return entry->name;
}

/* Templates */

static bool accept(Reader *reader, char wanted) {
  reader->at += strspn(reader->at, " ");
  if (*reader->at != wanted) return false;
  reader->at++;
  return true;
}

static char read_type(Reader *reader) {
  char letter = *reader->at++;
  const char *variable = strchr("tuw", letter);
  const char types[] = {reader->t, reader->u, reader->w};
  if (!variable) return letter;
  return types[strlen("tuw") - strlen(variable)];
}

static const char *spell(const Grammar *grammar, const char *word) {
  for (const Spelling *row = grammar->spellings; row->word; row++)
    if (strcmp(row->word, word) == 0) return row->spelled;
  return word;
}

static const char *read_word(Reader *reader, const Scope *scope) {
  Arena *arena = reader->generator->arena;
  if (accept(reader, '#')) return pick_name(reader->generator, scope, read_type(reader));
  bool is_fresh = accept(reader, '%');
  const char *start = reader->at;
  reader->at += *start == '"' ? strcspn(start + 1, "\"") + 2 : strcspn(start, " ()[]{}|:=!~");
  int length = (int)(reader->at - start);
  assert(length > 0);
  if (is_fresh) return arena_printf(arena, "%.*s%u", length, start, reader->number);
  return spell(reader->generator->recipe.grammar, arena_strndup(arena, start, (size_t)length));
}

static Scope *read_declaration(Reader *reader, const Scope *outer) {
  Scope *entry = ARENA_NEW(reader->generator->arena, Scope);
  *entry = (Scope){.name = read_word(reader, outer), .outer = outer};
  if (accept(reader, ':')) entry->type = read_type(reader);
  return entry;
}

static Node *read_node(Reader *reader, const Scope *scope);

static void read_formation(Reader *reader, Node *node, const Scope *scope) {
  Arena *arena = reader->generator->arena;
  node->form = FORM_FORMATION;
  if (accept(reader, '?')) node->void_arrow = accept(reader, '?') ? ">>" : ">";
  while (!accept(reader, '|')) {
    scope = read_declaration(reader, scope);
    VECTOR_PUSH(arena, node->voids, scope->name);
  }
  while (!accept(reader, node->closed ? '}' : ']')) {
    const Scope *entry = read_declaration(reader, scope);
    Child attribute = {.name = entry->name, .constant = accept(reader, '!')};
    attribute.handle = accept(reader, '~');
    accept(reader, '=');
    attribute.node = read_node(reader, scope);
    VECTOR_PUSH(arena, node->children, attribute);
    scope = entry;
  }
}

static void read_application(Reader *reader, Node *node, const Scope *scope) {
  node->doubtful = accept(reader, '?');
  node->form = accept(reader, '.') ? FORM_DISPATCH : FORM_APPLICATION;
  node->word = read_word(reader, scope);
  while (!accept(reader, ')')) {
    Child argument = {0};
    if (reader->at[strcspn(reader->at, " ()[]{}=")] == '=') {
      argument.name = read_word(reader, scope);
      accept(reader, '=');
    }
    argument.node = read_node(reader, scope);
    VECTOR_PUSH(reader->generator->arena, node->children, argument);
  }
}

static Node *read_node(Reader *reader, const Scope *scope) {
  Node *node = ARENA_NEW(reader->generator->arena, Node);
  node->closed = accept(reader, '{');
  if (node->closed || accept(reader, '[')) {
    read_formation(reader, node, node->closed ? NULL : scope);
  } else if (accept(reader, '(')) {
    read_application(reader, node, scope);
  } else if (accept(reader, '$')) {
    Hole hole = {node, read_type(reader), scope};
    VECTOR_PUSH(reader->generator->arena, reader->holes, hole);
  } else {
    node->word = read_word(reader, scope);
  }
  return node;
}

/* Rules */

/* The rule after this one in the grammar's tables, or the first after NULL. */
static const Rule *next_rule(const Grammar *grammar, const Rule *rule, size_t *table) {
  rule = rule ? rule + 1 : grammar->tables[*table];
  while (!rule->types && ++*table < GRAMMAR_TABLES) rule = grammar->tables[*table];
  return rule->types ? rule : NULL;
}

static unsigned count_holes(const Rule *rule) {
  unsigned holes = 0;
  for (const char *at = rule->template; *at; at++) holes += *at == '$';
  return holes;
}

static unsigned weigh(const Generator *generator, const Rule *rule, Hole hole, unsigned size) {
  if (!strchr(rule->types, hole.type) || rule->traits & generator->recipe.without) return 0;
  if (rule->traits & LEAF ? size > 0 : count_holes(rule) > size + 1 || !size) return 0;
  for (const char *at = rule->template; (at = strchr(at, '#')); at++)
    if (!next_of_type(hole.scope, hole.scope, at[1])) return 0;
  return rule->weight + generator->simplest;
}

static unsigned total_weight(const Generator *generator, Hole hole, unsigned size) {
  const Grammar *grammar = generator->recipe.grammar;
  unsigned total = 0;
  size_t table = 0;
  for (const Rule *rule = NULL; (rule = next_rule(grammar, rule, &table));)
    total += weigh(generator, rule, hole, size);
  return total;
}

static const Rule *first_leaf(const Grammar *grammar, char type) {
  size_t table = 0;
  for (const Rule *rule = NULL; (rule = next_rule(grammar, rule, &table));)
    if (rule->traits & LEAF && strchr(rule->types, type)) return rule;
  return NULL;
}

/* NULL stands for a name. */
static const Rule *pick_rule(Generator *generator, Hole hole, unsigned size) {
  if (!total_weight(generator, hole, size)) size = 0;
  unsigned total = total_weight(generator, hole, size);
  bool has_name = !size && next_of_type(hole.scope, hole.scope, hole.type);
  if (!total && !has_name) return first_leaf(generator->recipe.grammar, hole.type);
  unsigned choice = below(generator, total + (has_name ? NAME_WEIGHT : 0));
  if (choice >= total) return NULL;
  size_t table = 0;
  for (const Rule *rule = NULL; (rule = next_rule(generator->recipe.grammar, rule, &table));) {
    unsigned weight = weigh(generator, rule, hole, size);
    if (choice < weight) return rule;
    choice -= weight;
  }
  return NULL;
}

static void fill(Generator *generator, Hole hole, unsigned size);

static void expand(Generator *generator, const Rule *rule, Hole hole, unsigned size) {
  Reader reader = {generator, rule->template, ++generator->templates, .t = hole.type};
  reader.u = one_of(generator, generator->recipe.grammar->bindable);
  reader.w = one_of(generator, generator->recipe.grammar->decorable);
  const Node *root = read_node(&reader, hole.scope);
  size_t count = reader.holes.count;
  unsigned *shares = ARENA_ARRAY(generator->arena, unsigned, count + 1);
  for (size_t i = count; i < size && !(rule->traits & LEAF); i++) shares[below(generator, count)]++;
  for (size_t i = 0; i < count; i++) fill(generator, reader.holes.items[i], shares[i]);
  *hole.node = *root;
}

static void fill(Generator *generator, Hole hole, unsigned size) {
  const Rule *rule = pick_rule(generator, hole, size);
  if (rule) {
    expand(generator, rule, hole, size);
  } else {
    hole.node->word = pick_name(generator, hole.scope, hole.type);
  }
  hole.node->type = hole.type;
}

Node *generate_program(Arena *arena, Recipe recipe, uint64_t seed) {
  Generator generator = {.arena = arena, .recipe = recipe, .state = seed * 0xD1342543DE82EF95U};
  Node *program = ARENA_NEW(arena, Node);
  fill(&generator, (Hole){program, recipe.grammar->program, NULL}, recipe.size);
  return program;
}

Node *generate_simplest(Arena *arena, const Grammar *grammar, char type) {
  if (!first_leaf(grammar, type)) return NULL;
  Generator generator = {.arena = arena, .recipe = {.grammar = grammar}, .simplest = true};
  Node *node = ARENA_NEW(arena, Node);
  fill(&generator, (Hole){node, type, NULL}, 0);
  return node;
}
