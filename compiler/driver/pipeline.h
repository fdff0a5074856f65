/* The steps that every command that compiles takes: load, translate to C, compile. A command sets
 * a build up, changes the options that it must, and calls the steps in order. Each returns false
 * after reporting errors. */
#ifndef EOC_DRIVER_PIPELINE_H
#define EOC_DRIVER_PIPELINE_H

#include "backend/backend.h"
#include "driver/invocation.h"
#include "program/loader.h"
#include "toolchain/toolchain.h"

typedef struct Build {
  const Invocation *invocation;
  LoadOptions load;
  BackendOptions backend;
  ToolchainOptions tools;

  Program *program;    /* after build_load */
  CFiles files;        /* after build_translate */
  Toolchain toolchain; /* after build_compile */
} Build;

/* The folder of all intermediate files. eoc removes what it does not know in it, so it is always a
 * .eoc, also under --target. */
const char *build_root(const Invocation *invocation);

/* The folder that a command without inputs takes its sources from. */
const char *build_sources(const Invocation *invocation);

/* A build with the invocation's options and no inputs yet. */
Build build_begin(const Invocation *invocation, Product product);
void build_end(Build *build);

/* Up to build_end, or to the progress_stop that must come before any other output than messages. */
void build_show_progress(const Build *build);

/* Hands each path to the loader, the C compiler or the linker, by its extension. */
void build_add_inputs(Build *build, Strings paths);

/* If there is no EO input, takes the folder of the sources, provided that it has some. */
void build_default_to_sources(Build *build);

/* For an executable, this chooses the entry too. */
bool build_load(Build *build);
bool build_translate(Build *build);

/* `name` is that of the product's workspace. */
bool build_compile(Build *build, const char *name);

/* Refuses a path that is one of the inputs, or is anything but a plain file. */
bool build_may_write(const Build *build, const char *path);

/* Refuses also a path that is named like a source file. */
bool build_may_write_product(const Build *build, const char *output);

/* Writes a generated file into a folder, which it makes if need be. */
bool build_write(const Build *build, const char *folder, const CFile *file);

#endif
