/* The same work through <eo.h> and through Lua's API. Each figure is the processor time of the best
 * of several rounds, in which the two take turns. */
#include <lua5.4/lauxlib.h>
#include <lua5.4/lua.h>
#include <time.h>

#include "check.h"
#include "guest.h"

enum { ROUNDS = 15, CALLS = 1000000, OPENINGS = 10000 };

static const char SCRIPT[] = "function add(a, b) return a + b end";

static void call_eo(Eo *eo, int times) {
  for (int i = 0; i < times; i++) {
    EoScope scope = eo_scope_open(eo);
    double sum = 0;
    CHECK(eo_to_number(eo, APPLY(guest_add(eo), NUMBER(i), NUMBER(1)), &sum) == EO_OK);
    CHECK(sum == i + 1);
    eo_scope_close(eo, scope);
  }
}

static void call_lua(lua_State *lua, int times) {
  for (int i = 0; i < times; i++) {
    lua_getglobal(lua, "add");
    lua_pushnumber(lua, i);
    lua_pushnumber(lua, 1);
    CHECK(lua_pcall(lua, 2, 1, 0) == LUA_OK);
    CHECK(lua_tonumber(lua, -1) == i + 1);
    lua_pop(lua, 1);
  }
}

/* Opens an instance, makes so many calls, and closes it. */
static void session_eo(int calls) {
  Eo *eo = eo_open(&eo_library_guest);
  CHECK(eo);
  call_eo(eo, calls);
  eo_close(eo);
}

/* Lua's standard libraries stay closed, though EO's is always there. */
static void session_lua(int calls) {
  lua_State *lua = luaL_newstate();
  CHECK(lua && (!calls || luaL_dostring(lua, SCRIPT) == LUA_OK));
  call_lua(lua, calls);
  lua_close(lua);
}

static double nanoseconds(void (*session)(int), int sessions, int calls) {
  clock_t start = clock();
  for (int i = 0; i < sessions; i++) session(calls);
  return (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / (calls > 1 ? calls : sessions);
}

static void compare(const char *work, int sessions, int calls) {
  double best[2] = {0, 0};
  for (int turn = 0; turn < ROUNDS * 2; turn++) {
    double time = nanoseconds(turn % 2 ? session_lua : session_eo, sessions, calls);
    if (turn < 2 || time < best[turn % 2]) best[turn % 2] = time;
  }
  printf("%-24s EO %7.1f ns   Lua %7.1f ns   ratio %.2f\n", work, best[0], best[1],
         best[0] / best[1]);
}

int main(void) {
  compare("call", 1, CALLS);
  compare("open, close", OPENINGS, 0);
  compare("open, call once, close", OPENINGS, 1);
  return EXIT_SUCCESS;
}
