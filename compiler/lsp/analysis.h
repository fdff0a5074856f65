/* What the compiler knows of a document: its program, with the files that use it, loaded and run
 * through the flow analysis. Errors that would stop the loader are mended first. */
#ifndef EOC_LSP_ANALYSIS_H
#define EOC_LSP_ANALYSIS_H

#include "analysis/graph.h"
#include "check/check.h"
#include "lsp/server.h"
#include "outline/shelf.h"

typedef VECTOR(const Expr *) Expressions;
typedef VECTOR(const Use *) Uses;
typedef VECTOR(const Definition *) Definitions;

typedef struct Analysis {
  Arena *arena;
  const Document *document;
  Strings inputs;
  Program *program; /* NULL if it could not be mended; then only `outline` says anything */
  Ir *ir;
  Graph *graph; /* NULL if the program is too large for the flow analysis */
  InferredTypes types;
  size_t mistakes;
  const char *first_error;          /* that had to be mended, or else the first mistake; or NULL */
  Strings faulty;                   /* the paths of the files that were mended or left out */
  const Outline *outline;           /* of the document */
  VECTOR(const Outline *) outlines; /* of the files of the program */
  Map outline_by_path;
  Shelf shelf;
  Map expressions; /* of the files of the program, by source and line */
  Uses *uses;      /* by the id of an expression */
} Analysis;

/* Reads the inputs, of which the first is the document. The analysis lives in the arena, and is to
 * be closed before that is released. */
Analysis *analysis_open(Server *server, Document *document, Strings inputs, Arena *arena);
void analysis_close(Analysis *analysis);

/* The document, and the nearest of the files that use it. */
Strings analysis_inputs(const Server *server, const Document *document, Arena *arena);

/* The analysis of those inputs, kept for a few seconds or up to the next change. */
Analysis *analysis_recall(Server *server, Document *document);
void analysis_forget(Server *server);

/* An analysis that has every file which may use what the word at the request's position means. It
 * lives as long as the message, and the caller closes it. NULL if no word is there. */
Analysis *analysis_widen(Server *server, Document *document, json_t *parameters);

Expressions analysis_line(const Analysis *analysis, const Source *source, int line);

/* links.c: from the compiler's objects to the text, and back */

/* NULL if no source has it. */
const Definition *definition_of(Analysis *analysis, const Attribute *attribute);
bool is_in_library(const Analysis *analysis, const Definition *definition);

/* All that a word may mean. A dispatch may reach several objects, or none that is known. */
Definitions meanings_of(Analysis *analysis, const Word *word);
bool definitions_have(Definitions definitions, const Definition *wanted);

/* The expressions that a word of the role WORD_BARE or WORD_ATTRIBUTE has become. */
Expressions expressions_of(Analysis *analysis, const Word *word);

/* The word at the position of a request, or NULL, perhaps after refusing the request. */
const Word *word_under_cursor(Server *server, const Analysis *analysis, json_t *parameters);

#endif
