/* Runs the microgrid of an island hour by hour under three plans, and compares their cost. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char name[16];
  long panels, turbines, storage, diesel, reserve;
} Plan;
typedef struct {
  long time, seed, clouds, wind, hour, day, summer, temperature;
} Weather;
typedef struct {
  long used, spilled, burned, shed, starts, cents, outage, longest;
} Ledger;

/* A source or a load, which may wrap others. */
typedef struct Unit Unit;
typedef long Kilowatts(const Unit *, const Weather *);
struct Unit {
  Kilowatts *kilowatts;
  const Unit *inner;
  long amount, from, to;
};

static long least(long a, long b) { return a < b ? a : b; }
static long share(long amount, long percent) { return amount * percent / 100; }

static Plan parse(const char *line) {
  Plan p = {0};
  char key[16], value[16];
  for (int n; sscanf(line, " %15[^=]=%15s%n", key, value, &n) == 2; line += n) {
    if (!strcmp(key, "name"))
      strcpy(p.name, value);
    else if (!strcmp(key, "panels"))
      p.panels = atol(value);
    else if (!strcmp(key, "turbines"))
      p.turbines = atol(value);
    else if (!strcmp(key, "storage"))
      p.storage = atol(value);
    else if (!strcmp(key, "diesel"))
      p.diesel = atol(value);
    else if (!strcmp(key, "reserve"))
      p.reserve = atol(value);
  }
  p.reserve = share(p.storage, p.reserve);
  return p;
}

static Weather weather(long time, long seed, long clouds, long wind) {
  long hour = time % 24, day = time / 24, summer = 182 - labs(day % 365 - 182);
  return (Weather){time, seed, clouds, wind,
                   hour, day,  summer, summer / 8 + (12 - labs(hour - 12)) / 2};
}

static Weather next_weather(const Weather *w) {
  long luck = w->seed * 48271 % 2147483647;
  return weather(w->time + 1, luck, share(w->clouds, 90) + luck % 11,
                 share(w->wind, 85) + luck / 11 % 26);
}

static long sunshine(const Weather *w) {
  long offset = w->hour - 12, clear = 60 + w->summer / 5 - offset * offset * 2;
  return clear > 0 ? share(clear, 100 - share(w->clouds, 70)) : 0;
}

static long power(const Unit *u, const Weather *w) { return u->kilowatts(u, w); }
static long panels(const Unit *u, const Weather *w) { return share(u->amount, sunshine(w)); }
static long clipped(const Unit *u, const Weather *w) {
  return least(power(u->inner, w), u->amount);
}

static long turbine(const Unit *u, const Weather *w) {
  if (w->wind < 30 || w->wind >= 125) return 0;
  return w->wind < 110 ? u->amount * w->wind * w->wind * w->wind / 1331000 : u->amount;
}

static long derated(const Unit *u, const Weather *w) {
  long excess = w->temperature - 15, full = power(u->inner, w);
  return excess > 0 ? share(full, 100 - excess / 2) : full;
}

static long serviced(const Unit *u, const Weather *w) {
  return w->day % u->amount == u->from ? 0 : power(u->inner, w);
}

static long combined(const Unit *u, const Weather *w) {
  long sum = 0;
  for (long i = 0; i < u->amount; i++) sum += power(&u->inner[i], w);
  return sum;
}

static long homes(const Unit *u, const Weather *w) {
  static const int profile[] = {35, 30, 28, 28, 30, 40, 62,  80, 72, 58, 52, 54,
                                60, 55, 52, 56, 68, 88, 100, 96, 85, 70, 55, 42};
  return share(u->amount, profile[w->hour]);
}

static long heated(const Unit *u, const Weather *w) {
  long chill = 14 - w->temperature;
  return power(u->inner, w) + (chill > 0 ? chill * u->amount : 0);
}

static long workshop(const Unit *u, const Weather *w) {
  return w->day % 7 < 5 && w->hour >= u->from && w->hour < u->to ? u->amount : share(u->amount, 10);
}

static long yield(long level, long rate, long need, long lowest) {
  return level > lowest ? least(least(need, rate), level - lowest) : 0;
}

static Ledger simulate(const Plan *p, long days) {
  enum { MOST_TURBINES = 8 };
  if (p->turbines > MOST_TURBINES) abort();
  Unit array = {panels, .amount = p->panels}, warm = {derated, .inner = &array},
       mill = {turbine, .amount = 250};
  Unit sources[MOST_TURBINES + 1], village = {homes, .amount = 320};
  for (long i = 0; i < p->turbines; i++) sources[i] = (Unit){serviced, &mill, 45, .from = i * 9};
  sources[p->turbines] = (Unit){clipped, &warm, .amount = share(p->panels, 60)};
  Unit loads[] = {
      {heated, &village, .amount = 9}, {workshop, NULL, 140, 6, 15}, {workshop, NULL, 60, 9, 18}};
  Unit supply = {combined, sources, .amount = p->turbines + 1},
       demand = {combined, loads, .amount = 3};
  Ledger books = {0};
  long level = p->reserve, rate = share(p->storage, 25);
  int running = 0;
  for (Weather sky = weather(0, 1987, 50, 70); sky.day < days; sky = next_weather(&sky)) {
    long used = power(&demand, &sky), balance = power(&supply, &sky) - used;
    long surplus = balance > 0 ? balance : 0, need = surplus - balance;
    long stored = least(least(surplus, rate), p->storage - level);
    long burned = least(need - yield(level, rate, need, p->reserve), p->diesel);
    long given = yield(level, rate, need - burned, 0), shed = need - burned - given;
    level += share(stored, 92) - given;
    int start = burned > 0 && !running;
    running = burned > 0;
    books.used += used;
    books.spilled += surplus - stored;
    books.burned += burned;
    books.shed += shed;
    books.starts += start;
    books.cents += (running ? burned * 31 + 900 : 0) + start * 2500 + given * 4 +
                   shed * (sky.hour >= 17 && sky.hour < 21 ? 400 : 150);
    books.outage = shed > 0 ? books.outage + 1 : 0;
    if (books.outage > books.longest) books.longest = books.outage;
  }
  return books;
}

static long per_day(long units, long price, long years) { return units * price / (years * 365); }

static long capital(const Plan *p, long days) {
  return days * (per_day(p->panels, 90000, 25) + per_day(p->turbines * 250, 160000, 20) +
                 per_day(p->storage, 35000, 12) + per_day(p->diesel, 50000, 15));
}

static void row(const char *label, long amount, const char *unit) {
  printf("  %-8s%14ld %s\n", label, amount, unit);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  static const char *plans[] = {
      "name=sunny panels=2600 turbines=1 storage=3000 diesel=300 reserve=10",
      "name=windy panels=500 turbines=4 storage=1200 diesel=400 reserve=25",
      "name=mixed panels=1400 turbines=2 storage=800 diesel=40 reserve=40"};
  long days = atol(argv[1]), lowest = 0;
  Plan winner = {0};
  for (int i = 0; i < 3; i++) {
    Plan p = parse(plans[i]);
    Ledger books = simulate(&p, days);
    long depreciation = capital(&p, days);
    for (const char *c = p.name; *c; c++) putchar(toupper((unsigned char)*c));
    putchar('\n');
    row("used", books.used, "kWh");
    row("spilled", books.spilled, "kWh");
    row("diesel", books.burned, "kWh");
    row("shed", books.shed, "kWh");
    row("starts", books.starts, "times");
    row("outage", books.longest, "hours");
    row("running", books.cents, "cents");
    row("capital", depreciation, "cents");
    if (i == 0 || books.cents + depreciation < lowest) {
      lowest = books.cents + depreciation;
      winner = p;
    }
  }
  printf("cheapest: %s, %ld cents\n", winner.name, lowest);
  return 0;
}
