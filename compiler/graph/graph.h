/* A program as a graph of objects. docs/graph.md is the manual. */
#ifndef EOC_GRAPH_GRAPH_H
#define EOC_GRAPH_GRAPH_H

#include <stdio.h>

#include "phi/term.h"

/* The instructions that build the program's Surging Object DiGraph, one on a line. */
void graph_print_sodg(Arena *arena, const PhiProgram *program, FILE *stream);

/* The object graph, for Graphviz. */
void graph_print_dot(Arena *arena, const PhiProgram *program, FILE *stream);

#endif
