/* The C twin of json.eo: the same recursive descent, to a tree on the heap. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum Kind { NUMERAL, QUOTED, MEMBER, GROUP } Kind;

typedef struct Node {
  Kind kind;
  double amount; /* or the size of the content */
  const char *content;
  struct Node *first, *next; /* its parts, and the part after it */
} Node;

static const char RECORD[] =
    "{\"id\": 4217, \"name\": \"green tea\", \"tags\": [1, 22, [333]], \"box\": {}}, ";

static const char *at;

static Node *new_node(Kind kind) {
  Node *node = malloc(sizeof *node);
  if (!node) abort();
  *node = (Node){.kind = kind};
  return node;
}

static char peek(void) {
  while (*at == ' ') at++;
  return *at;
}

static Node *value(void);

static Node *pair(void) {
  Node *node = new_node(MEMBER);
  node->first = value();
  peek();
  at++;
  node->first->next = value();
  return node;
}

static Node *sequence(char closer, Node *(*element)(void)) {
  Node *node = new_node(GROUP);
  at++;
  for (Node **last = &node->first; peek() != closer; last = &(*last)->next) {
    if (*at == ',') at++;
    *last = element();
  }
  at++;
  return node;
}

static Node *value(void) {
  char first = peek();
  if (first == '[') return sequence(']', value);
  if (first == '{') return sequence('}', pair);
  Node *node = new_node(first == '"' ? QUOTED : NUMERAL);
  if (first == '"') {
    for (node->content = ++at; *at != '"';) at++;
    node->amount = (double)(at++ - node->content);
  } else {
    for (; *at >= '0' && *at <= '9'; at++) node->amount = node->amount * 10 + (*at - '0');
  }
  return node;
}

static double weight(const Node *node) {
  double sum = node->amount;
  for (const Node *part = node->first; part; part = part->next) sum += weight(part);
  return sum;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  static char *source;
  static const Node *tree;
  size_t size = strtoul(argv[1], NULL, 10);
  size_t length = strlen(RECORD);
  source = malloc(size * length + sizeof "[0]");
  if (!source) abort();
  source[0] = '[';
  for (size_t i = 0; i < size; i++) memcpy(source + 1 + i * length, RECORD, sizeof RECORD);
  memcpy(source + 1 + size * length, "0]", sizeof "0]");
  at = source;
  tree = value();
  printf("%.0f\n", weight(tree));
  return 0;
}
