#include "toolchain/target.h"

#include <stdlib.h>

#include "support/map.h"

/* Where libeo cannot work there is often no C library either, and that must not hide the reason. */
const char TARGET_PROBE[] =
    "#if __SIZEOF_POINTER__ == 8 && (defined(__unix__) || defined(__APPLE__))\n"
    "#include <pthread.h>\n"
    "#endif\n";

typedef struct Sign {
  const char *macro, *name;
} Sign;

/* In each table the first macro that is defined counts, and the last row is for the rest. */
static const Sign machines[] = {{"__x86_64__", "x86_64"},     {"__aarch64__", "aarch64"},
                                {"__riscv", "riscv64"},       {"__powerpc64__", "ppc64"},
                                {"__s390x__", "s390x"},       {"__mips64", "mips64"},
                                {"__loongarch64", "loong64"}, {NULL, "other"}};

/* musl has no macro of its own. */
static const Sign systems[] = {{"__APPLE__", "apple"},         {"__ANDROID__", "linux-android"},
                               {"__UCLIBC__", "linux-uclibc"}, {"__GLIBC__", "linux-glibc"},
                               {"__linux__", "linux-musl"},    {"__FreeBSD__", "freebsd"},
                               {"__NetBSD__", "netbsd"},       {NULL, "unix"}};

/* The text after the macro's name, or NULL. */
static const char *definition(const char *macros, const char *name) {
  static const char opening[] = "#define ";
  size_t length = strlen(name);
  for (const char *at = macros; (at = strstr(at, opening));) {
    at += strlen(opening);
    if (strncmp(at, name, length) == 0 && strchr(" \n", at[length])) return at + length;
  }
  return NULL;
}

static long number(const char *macros, const char *name) {
  const char *text = definition(macros, name);
  return text ? strtol(text, NULL, 10) : 0;
}

static const char *first_sign(const char *macros, const Sign *sign) {
  while (sign->macro && !definition(macros, sign->macro)) sign++;
  return sign->name;
}

Target target_of_macros(Arena *arena, const char *macros) {
  if (!definition(macros, "__SIZEOF_POINTER__")) return (Target){0};
  bool is_big = strstr(macros, "#define __BYTE_ORDER__ __ORDER_BIG_ENDIAN__") != NULL;
  return (Target){.name = arena_printf(arena, "%s%s-%s", first_sign(macros, machines),
                                       is_big ? "_be" : "", first_sign(macros, systems)),
                  .glibc = number(macros, "__GLIBC_MINOR__"),
                  .is_apple = definition(macros, "__APPLE__") != NULL,
                  .is_clang = definition(macros, "__clang__") != NULL,
                  .identity = hash_bytes(macros, strlen(macros))};
}

const char *target_obstacle(const char *macros) {
  if (number(macros, "__SIZEOF_POINTER__") != 8)
    return "it is a 32-bit or smaller target, and EO programs need 64-bit pointers";
  if (!definition(macros, "__unix__") && !definition(macros, "__APPLE__"))
    return "it is not a POSIX system, and EO programs need one, such as Linux or macOS";
  long evaluation = number(macros, "__FLT_EVAL_METHOD__");
  if (evaluation == 2 || evaluation < 0)
    return "its doubles have excess precision, as with -mfpmath=387, and EO needs IEEE 754 ones";
  return NULL;
}

bool target_accepts(const Target *wanted, const Target *made) {
  return made->name && strcmp(wanted->name, made->name) == 0 && wanted->glibc >= made->glibc;
}

static bool starts(const char *word, const char *prefix) {
  return strncmp(word, prefix, strlen(prefix)) == 0;
}

static bool is_taste(const char *flag) {
  static const char *const prefixes[] = {"-O",    "-g",       "-std=",         "-pedantic",
                                         "-flto", "-fno-lto", "-fdiagnostics", "-ffat-lto"};
  if (starts(flag, "-W")) return !starts(flag, "-Wa,") && !starts(flag, "-Wp,");
  if (starts(flag, "-gcc-toolchain")) return false;
  for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
    if (starts(flag, prefixes[i])) return true;
  return strcmp(flag, "-w") == 0 || strcmp(flag, "-pipe") == 0;
}

Strings target_flags(Arena *arena, Strings cflags) {
  Strings kept = {0};
  bool is_quick = false;
  for (size_t i = 0; i < cflags.count; i++) {
    const char *flag = cflags.items[i];
    bool has_operand = i + 1 < cflags.count;
    if (starts(flag, "-O")) is_quick = strcmp(flag, "-O0") == 0;
    if (has_operand && (starts(flag, "-X") || strcmp(flag, "-mllvm") == 0)) {
      VECTOR_PUSH(arena, kept, flag);
      VECTOR_PUSH(arena, kept, cflags.items[++i]);
    } else if (starts(flag, "-D") || starts(flag, "-U")) {
      const char *macro = flag[2] || !has_operand ? flag + 2 : cflags.items[++i];
      /* Names with an underscore speak to the system's headers. */
      if (*macro == '_') VECTOR_PUSH(arena, kept, arena_printf(arena, "%.2s%s", flag, macro));
    } else if (!is_taste(flag)) {
      VECTOR_PUSH(arena, kept, flag);
    }
  }
  if (is_quick) VECTOR_PUSH(arena, kept, "-O0");
  return kept;
}

const char *target_format(Arena *arena, const Target *target) {
  return arena_printf(arena, "%s %ld %s\n", target->name, target->glibc,
                      target->is_clang ? "clang" : "gcc");
}

Target target_parse(Arena *arena, const char *line) {
  size_t length = strcspn(line, " \n");
  if (!length || line[length] != ' ') return (Target){0};
  char *rest = NULL;
  Target target = {.name = arena_strndup(arena, line, length),
                   .glibc = strtol(line + length, &rest, 10)};
  target.is_apple = strstr(target.name, "-apple") != NULL;
  target.is_clang = starts(rest, " clang");
  return target;
}
