#include "eo/atoms/system.h"

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>

#include "system/boundary.h"

EoValue eo_os_name(Eo *eo) {
  struct utsname system;
  const char *name = uname(&system) < 0 ? "Unix" : system.sysname;
  if (strcmp(name, "Darwin") == 0) name = "Mac OS X";
  return eo_string_copy(eo, name, strlen(name));
}

EoValue eo_environment_variable(Eo *eo, EoSpan name) {
  const char *value = getenv(eo_c_string(eo, name, "the name of a variable"));
  return eo_string_copy(eo, value, value ? strlen(value) : 0);
}

bool eo_environment_has(Eo *eo, EoSpan name) {
  return getenv(eo_c_string(eo, name, "the name of a variable")) != NULL;
}

int64_t eo_clock_milliseconds(Eo *eo) {
  (void)eo;
  struct timespec now = {0};
  clock_gettime(CLOCK_REALTIME, &now);
  return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

EoValue eo_win32_call(Eo *eo, EoSpan name) {
  eo_fail(eo, "cannot call the Win32 function `%s`: this system is not Windows",
          eo_c_string(eo, name, "the name of a function"));
}
