/* The flow graph: the program run on abstract objects, each of which stands for all the copies
 * that were made alike.
 *
 * A *node* is a set of objects that only grows. A *rule* watches a node and reacts once to each of
 * its objects, by adding to nodes or by making further rules; the solution is what is left when no
 * rule has anything new to see. Nodes sleep until a rule watches them, which is EO's laziness: an
 * argument or attribute that nothing takes is never looked at, nor its module read.
 *
 * Each step mirrors one in runtime/actors/, and a step that would fail there gives nothing here. */
#ifndef EOC_ANALYSIS_GRAPH_H
#define EOC_ANALYSIS_GRAPH_H

#include "analysis/flow.h"
#include "ir/binding.h"
#include "support/table.h"

typedef struct Node Node;
typedef struct Object Object;
typedef struct Rule Rule;

/* What tells objects apart besides their formation and creator. */
typedef enum Precision { PRECISION_CREATOR, PRECISION_SITE, PRECISION_PARENT } Precision;

typedef enum ObjectKind {
  OBJECT_COPY,
  OBJECT_ORPHAN, /* a copy that has no parent yet */
  OBJECT_NATIVE,
  OBJECT_PACKAGE,
  OBJECT_UNKNOWN, /* any object that has escaped, or that C has made */
} ObjectKind;

/* Voids past these are never known to be filled, nor to be empty. */
enum { TRACKED_VOIDS = 64 };

/* The slots of a native tuple, which take the place of its voids. The last element is kept apart so
 * that `seq` is seen to decorate its last step alone. A tuple may also be the table of a map. */
enum { TUPLE_REST, TUPLE_LAST, TABLE_KEYS, TABLE_VALUES, TUPLE_SLOTS };

typedef struct Identity {
  ObjectKind kind;
  Native native;
  const Formation *formation; /* of a copy or an orphan */
  const Expr *creator;        /* NULL if C or a walk through decoratees made it */
  const Expr *site;           /* the last expression outside the library on the way to it */
  const Expr *entry; /* since then, the last that led from one module of the library to another */
  Object *parent;    /* NULL where `parents` has them */
  Object *orphan;    /* that this is the adopted copy of */
  uint64_t filled;   /* a bit for each void; for a tuple, whether it is never empty */
} Identity;

struct Object {
  Identity is;
  uint32_t id;
  bool is_observed, has_escaped, is_identified, is_settled;
  bool is_public;   /* the runtime takes its attributes by their names */
  bool is_handled;  /* the runtime copies it, or reads its slots */
  bool is_mirrored; /* the runtime makes a copy that has another decoratee */

  Object *maker;   /* ξ where it was first made, if an expression or a walk made it */
  Node *decoratee; /* once something has walked through it */
  Node **slots;
  Node *parents;
  Node *alone;  /* the set of just this object */
  Object *twin; /* another with the same hash */
};

/* An expression, and the object that is its ξ. */
typedef struct Place {
  const Expr *expr;
  Object *self;
} Place;

struct Node {
  Object **objects; /* in the order of their arrival */
  uint32_t count, id;
  Rule *watchers;
  Rule *feeders; /* held back while the node sleeps */
  Place lazy;    /* if set, the node stands for this, unevaluated */
  Node *value;   /* and this is what it was evaluated to */
  Object *owner; /* of a slot; it adopts the orphans that arrive */
  bool is_awake;
};

typedef void Reaction(Graph *graph, Rule *rule, Object *object);

struct Rule {
  Reaction *react;
  Node *source, *target;
  Place place;
  const void *detail; /* whatever else the reaction needs */
  Rule *next, *next_queued;
  Node *reader; /* on whose behalf it works */
  uint32_t seen;
  bool is_linked, is_queued;
};

typedef enum UseKind {
  USE_DISPATCH, /* `found` has the holders, and the ends of the chains that have none */
  USE_DATA,     /* likewise, for data */
  USE_ELEMENTS, /* the same, for each object of the subject: they are the elements of a tuple */
  USE_PARENT,   /* only those that the text does not show */
  USE_NTH,
  USE_APPLY,
  USE_EMPTY_VOID, /* a read of one; the subject is its owner alone */
} UseKind;

/* Something that the program does to objects at one place. */
typedef struct Use {
  UseKind kind;
  Place place;
  const Node *subject, *found;
  const Attribute *attribute; /* the empty void */
} Use;

/* An element of a tuple that is written out. */
typedef struct Element {
  const Node *lazy;
  const struct Element *next;
} Element;

typedef struct Evaluation {
  Place place;
  const Node *value;
} Evaluation;

/* To fill one node takes another, by their ids. The reader is 0 outside any node. */
typedef struct Read {
  uint32_t reader, source;
} Read;

typedef struct Making {
  uint32_t maker; /* the node that is being filled */
  Place place;
  Object *object;
  Object *original; /* if it is the runtime that applies this */
} Making;

/* How the solution came about, for the optimizer. */
typedef struct Journal {
  VECTOR(const Node *) nodes; /* by id, less one */
  VECTOR(Evaluation) evaluations;
  VECTOR(Read) reads;
  VECTOR(Making) makings;
  VECTOR(const Node *) wholes;    /* ξ or a parent, used otherwise than to read an attribute */
  VECTOR(const Node *) held;      /* by atoms, which may walk them later, or more than once */
  VECTOR(const Node *) catchers;  /* the results of the atoms that go on after a failure */
  VECTOR(const Node *) constants; /* whose objects stand for their constants, when tracing */
  VECTOR(const Object *) recoveries;
} Journal;

#define JOURNAL(graph, list, ...)                                                                  \
  do {                                                                                             \
    if ((graph)->journal) VECTOR_PUSH((graph)->arena, (graph)->journal->list, __VA_ARGS__);        \
  } while (0)

struct Graph {
  Ir *ir;
  Arena *arena;
  Precision precision;
  size_t steps;
  uint32_t node_count;
  Journal *journal; /* may be NULL */
  Tracing *tracing; /* likewise */
  Node *reader;     /* the node that is being filled, if any */
  Rule *first_queued, *last_queued;
  Table members, searches, identities, globals;
  Table elements; /* by the id of the slot that they are in */

  VECTOR(Object *) objects;
  VECTOR(Use) uses;
  VECTOR(Use) tuple_reads; /* by atoms; `found` has where the searches for a tuple end */
  VECTOR(Node *) lazies;   /* those outside the library */
  Object *package, *unknown;
  Object *bottom; /* what a missing attribute or an empty void gives, or NULL if that fails */
  Object *caused; /* a bottom that has its cause */
  Object *data[NATIVE_COUNT];
  Node *any_data;
  bool is_exploring; /* code that nothing reaches, whose writes to memory are not run */
  Node *raised;      /* the payloads of failures */
  Node *duplicated;  /* the copies that get copied anew, with what they had resolved forgotten */
  Node *escaped;     /* NULL until C can do as it likes with something */
  Node *hosts;       /* the owners of the slots that an unknown object gets into */
};

/* graph.c: nodes and rules */

Node *node_new(Graph *graph);
Node *node_lazy(Graph *graph, Place place);
Node *node_of(Graph *graph, Object *object);

/* Notes that the node being filled needs this one, and returns it. */
Node *node_read(Graph *graph, Node *node);

/* Returns the node that has the objects, which for a lazy one is another. */
Node *node_wake(Graph *graph, Node *node);

/* Returns whether the object is new to the node. */
bool node_add(Graph *graph, Node *node, Object *object);

/* A rule with a target starts when that wakes; any other at once. It then wakes its source. */
void rule_add(Graph *graph, Rule rule);

/* A rule that leaves its source, a slot, asleep. */
void rule_overhear(Graph *graph, Rule rule);

/* Makes one node a subset of another. */
void connect(Graph *graph, Node *source, Node *target);

/* Runs the rules to the end. Returns false if that would exceed the budget. */
bool graph_solve(Graph *graph);

/* objects.c: abstract objects and their slots */

void objects_open(Graph *graph);

/* NULL for the package and the unknown. */
const Formation *object_formation(Graph *graph, const Object *object);
bool object_is_copy(const Object *object);
/* Voids that are not tracked count as filled. */
bool object_has_filled(const Object *copy, size_t slot);
bool object_is_data(const Object *object);
bool object_is_bottom(const Graph *graph, const Object *object);
bool object_holds(Graph *graph, const Object *object, const Name *name);

/* Whether it is code of the standard library, which serves many sites, and not of its tests. */
bool expr_is_standard(const Expr *expr);

/* The user's expression that evaluation at a place serves, if any. */
const Expr *place_site(Place place);

/* A copy with no void filled. A NULL parent leaves it an orphan. */
Object *object_copy(Graph *graph, const Formation *formation, Object *parent, Place place);

/* The copy that an application makes, with the voids that the original had. */
Object *object_applied(Graph *graph, Object *original, uint64_t filled, Place place,
                       bool by_runtime);

/* A copy whose voids hold the unknown object. */
Object *object_generic(Graph *graph, const Formation *formation, Object *parent);

Object *object_tuple(Graph *graph, Place place, bool may_be_empty);

/* A tuple of any length. */
Object *object_tuple_of(Graph *graph, Place place, Node *elements);

Object *object_adopt(Graph *graph, Object *orphan, Object *parent);

Node *object_slot(Graph *graph, Object *object, size_t slot);
Node *object_parents(Graph *graph, Object *object);

/* The node of a slot, or NULL if nothing has touched it. */
const Node *slot_node(const Object *object, size_t slot);
size_t slot_count(Graph *graph, const Object *object);

/* NULL if nothing walks through the object. */
const Node *decoratee_node(const Object *object);

/* Whether the decoratee is made anew for each walk. */
bool is_walked_anew(const Object *object);

/* Whether a slot keeps what it has resolved. An orphan is copied for each read, and data and tuples
 * have no slots at run time but the elements. */
bool slot_remembers(const Object *object, size_t slot);

/* Connects two slots that share their lazy values, so each owner adopts the orphans for itself. */
void share(Graph *graph, Node *source, Node *target);

/* actors.c: what the runtime does to objects. A result is awake; a subject is woken. */

Node *evaluate(Graph *graph, Place place);
Node *evaluate_global(Graph *graph, const Attribute *definition, Place place);

/* Where the chains of decoratees stop: at a holder of the name, or with NULL at data, or else at
 * their end. */
Node *search(Graph *graph, Node *subject, const Name *name);

Node *take_own(Graph *graph, Object *holder, const Attribute *attribute, Place place);
Node *take(Graph *graph, Node *subject, const Name *name, Place place);
Node *apply_in_order(Graph *graph, Node *subject, size_t count, Node *const *values, Place place);
/* The argument goes by position if the name is NULL. */
Node *apply_by_name(Graph *graph, Node *subject, const Name *name, Node *argument, Place place);
void dataize(Graph *graph, Node *subject, Place place);
void dataize_elements(Graph *graph, Object *tuple, size_t slot, Place place);

/* NULL at the end of a chain. */
Node *decoratee_of(Graph *graph, Object *object);

/* Finds the void of a copy for an argument, and adds it to those that are filled. */
Fit fit_argument(const Object *copy, const Argument *argument, uint64_t *filled);

/* atoms.c */

Node *run_atom(Graph *graph, Object *self);

/* escape.c */

/* Lets C do anything with the objects. Returns the set of the unknown object. */
Node *escape(Graph *graph, Node *node);

/* unreached.c */

/* Extends a solution to the user's code that nothing reaches, for the sake of its uses. The graph
 * is no longer sound after that. Returns false if it runs over the budget. */
bool graph_explore(Graph *graph);

/* flow.c */

/* The tuple of a program's arguments. */
Object *flow_arguments(Graph *graph);

#endif
