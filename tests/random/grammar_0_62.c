/* What the programs of EO 0.62 add to the shared rules, with two more types:
 *
 *     j  a terminated computation, which has raised nothing yet
 *     h  a number or a j */
#include "grammar.h"

static const Rule RULES[] = {
    {"O", 8, FAULT, "(stdout (recovered $n \"?\"))"},
    {"O", 6, FAULT, "(stdout (recovered $h \"?\"))"},

    /* Where a terminated computation comes from: `T`, a missing attribute, an empty void. */
    {"j", 4, LEAF, "(T \"why\")"},
    {"j", 1, LEAF, "T"},
    {"j", 2, LEAF | MISTAKE, "(.missing $n)"},
    {"j", 2, LEAF | MISTAKE, "(?.missing $o)"},
    {"j", 1, LEAF | MISTAKE, "(.missing $b $n)"},
    {"j", 2, LEAF, "(.at $q 99)"},
    {"j", 1, LEAF | MISTAKE, "(.slice (.as-bytes $n) 4 8)"},
    {"j", 2, LEAF | MISTAKE, "(.a [a | @=$n])"},
    {"j", 4, LEAF | MISTAKE, "(.b (#g $n))"},
    {"j", 4, LEAF | EFFECT, "(.read #m 4 8)"},

    /* How it travels. */
    {"j", 6, PLAIN, "(.plus $j $r)"},
    {"j", 4, PLAIN, "(?.val (?.run $j $n))"},
    {"j", 3, FAULT, "(.if $j $n $n)"},
    {"j", 3, PLAIN, "(.if $b $j $j)"},
    {"j", 3, PLAIN, "(recovered $j $j)"},
    {"j", 2, FAULT, "[| %j=$j @=(%j $n)]"},
    {"j", 2, PLAIN, "[| @=$j]"},
    {"j", 2, PLAIN, "(.val [| @=$j flag=$b])"},
    {"j", 2, PLAIN, "(seq (* $e $j))"},
    {"h", 1, LEAF, "(.if $b $j $n)"},
    {"h", 20, LEAF, "#j"},
    {"h", 8, PLAIN, "(.if $b $n $j)"},
    {"h", 6, PLAIN, "(.if $b $h $h)"},
    {"h", 4, PLAIN, "$j"},
    {"h", 6, PLAIN, "(?.times (?.plus $h $r) $r)"},
    {"h", 3, PLAIN, "(?.neg $h)"},
    {"h", 3, PLAIN, "(?.abs $h)"},
    {"h", 4, FAULT, "(?.if (?.lt $h $r) $h $n)"},
    {"h", 4, PLAIN, "(recovered $h $h)"},
    {"h", 4, PLAIN, "(.at $q $c)"},
    {"h", 3, PLAIN, "(.head (.with $q $h))"},
    {"h", 4, PLAIN, "(.val (.if $b $o $n))"},
    {"h", 3, PLAIN, "(.reduced $l $h [%a %x:n | @=(.if $b (?.plus %a %x) $h)])"},
    {"h", 4, PLAIN, "[| %f=[%a:h %b:n | @=$h] @=(.@ (%f $h $n))]"},
    {"h", 4, PLAIN, "[| %f=[%a:n %b | val=(.if $b %a (%b \"why\"))] @=(.val (%f $n))]"},
    {"h", 4, MISTAKE, "(.val [| %f=[%a %b | val=(?.plus %b %a)] @=(.if $b (%f $n) (%f $n $n))])"},
    {"h", 4, PLAIN,
     "(.val [| %f=[%n %a:h | val=(.if (.lt %n 1) %a (.val (%f (.minus %n 1) (?.plus $h %n))))] "
     "@=(%f $c $h)])"},
    {"h", 3, PLAIN,
     "[| %f=[%n:n | @=(.if (.lt %n 1) $h (?.plus (%f (.minus %n 1)) $r))] @=(%f $c)]"},

    /* Where it ends. */
    {"n", 12, LEAF, "(recovered #h $d)"},
    {"n", 60, PLAIN, "(recovered $h $n)"},
    {"n", 10, PLAIN, "[| %h:h=$h @=(.plus (recovered %h $n) (recovered (?.neg %h) $n))]"},
    {"b", 12, PLAIN, "(recovered (?.gt $h $r) $b)"},
    {ANY, 8, PLAIN, "(recovered $j $t)"},
    {ANY, 3, PLAIN, "(recovered $t $z)"},
    {ANY, 4, PLAIN, "(recovered (.if $b $j $t) $t)"},
    {ANY, 2, PLAIN, "[| %j:j=$j @=$t]"},
    {ANY, 2, PLAIN, "[| %f=[%a %b | @=(recovered %b %a)] @=(.if $b (%f $t) (%f $t $t))]"},
    {"n", 4, PLAIN, "(.at $q (.times $c 2) [%why | @=$n])"},
    {"n", 3, FAULT, "(recovered (.plus $n $h) $n)"},
    {"n", 2, FAULT, "[| %c!=$h @=(number (recovered %c $n))]"},
    {"z", 3, LEAF, "$j"},
    {"p", 6, LEAF | FAULT, "(.mod $n (.minus $i 2))"},
    {"p", 20, FAULT, "(recovered $p $p)"},
    {"p", 10, FAULT, "(recovered (.if (.lt $p $p) $j $p) $p)"},

    {"K", 10, FAULT, "(.mod $K (.plus $c 1))"},
    {"K", 10, FAULT,
     "(.reduced (.naturals (range (.minus $c 1) (.plus $c 2))) $K [%a:K %x:K | @=(.plus %a $K)])"},
    {"K", 6, FAULT, "(.as-number (.as-u32 $F))"},
    {"K", 3, FAULT, "(.as-number (.div (.as-u64 $E) (.as-u64 $E)))"},
    {"U", 8, FAULT, "(.at $U $X)"},
    {"q", 20, FAULT, "(.withi (.withouti (.with $q $n) $X) $X $n)"},

    /* Arguments that pass over filled voids. */
    {"f", 20, PLAIN, "(#g $n)"},
    {"f", 15, MISTAKE, "(.partial [| %g=$g partial=(%g $n)])"},
    {"n", 8, PLAIN, "[| %g=$g %p=(%g $n) @=(.minus (%p $n) (%p $n))]"},
    {"n", 6, PLAIN,
     "[| %f=[%a:n %b:n %c:n | @=(.minus (.div %a %b) %c)] %p=(%f %b=$n) @=(%p $n $n)]"},
    {"n", 4, PLAIN, "[| %g=$g %p=(.@ (.if $b (%g a=$n) (%g b=$n))) @=(%p $n)]"},
    {ANY, 3, PLAIN, "[| %f=[%a:u %b:t %c:n | @=$t] %p=(%f $u) %q=(%p $t) @=(%q $n)]"},

    /* Voids on lines, and handles. */
    {"f", 20, PLAIN, "[? a:n | @=$n]"},
    {"g", 15, PLAIN, "[? a:n b:n | @=(.minus (.times a $r) b)]"},
    {"k", 10, PLAIN, "[? a:n | %v:n~=$n val=%v flag=$b run=$f]"},
    {ANY, 6, PLAIN, "[| %a:u~=$u @=$t]"},
    {ANY, 5, PLAIN, "[| %f~=[?? %a:u %b:n | @=$t] @=(%f $u $n)]"},
    {ANY, 3, PLAIN,
     "[| %f~=[?? %n %a:t | @=(.if (.lt %n 1) %a (%f (.minus %n 1) $t))] @=(%f $c $t)]"},
    {"n", 4, PLAIN, "[| %c!~=$n @=(.plus (.times $n %c) %c)]"},

    /* Truth as a choice. */
    {"b", 6, PLAIN, "(bool [%a %b | @=(.if $b %b %a)])"},

    /* Package members, as attributes and by their full names. */
    {"n", 6, PLAIN, "(.abs $n)"},
    {"n", 5, PLAIN, "(.mod $n 3)"},
    {"n", 3, PLAIN, "(.power $n $c)"},
    {"n", 2, PLAIN, "(.sqrt (.abs $n))"},
    {"n", 4, PLAIN, "(number.minus $n $n)"},
    {"n", 2, PLAIN, "(number.abs $n)"},
    {"n", 2, PLAIN, "(.abs [| @=$n neg=$n])"},
    {"n", 2, PLAIN, "(.mod [| @=$n mod=[x:r | @=$n]] $r)"},
    {"n", 3, PLAIN, "(.index-of $s $s)"},
    {"n", 3, PLAIN, "(.index-of $q $n)"},
    {"n", 2, PLAIN, "(.maximum $q)"},
    {"n", 3, PLAIN, "(tuple.reduced $l $n $g)"},
    {"n", 3, PLAIN, "(.reducedi $l $n [%a:n %x:n %i:n | @=$n])"},
    {"n", 2, PLAIN, "(.reduced $v $n [%s:n %o:o | @=(.run %o %s)])"},
    {"b", 4, PLAIN, "(.contains $s $s)"},
    {"b", 3, PLAIN, "(.starts-with $s $s)"},
    {"b", 3, PLAIN, "(.contains $l $n)"},
    {"b", 3, PLAIN, "(.is-empty $l)"},
    {"b", 3, PLAIN, "(.eq $q $q)"},
    {"s", 15, PLAIN, "(.printf \"%d%s\" (* $c $s))"},
    {"s", 8, PLAIN, "(.up-cased $s)"},
    {"s", 8, PLAIN, "(string.trimmed $s)"},
    {"s", 8, PLAIN, "(.repeated $s $c)"},
    {"s", 8, PLAIN, "(.joined $s (* $s $s))"},
    {"q", 30, PLAIN, "(.mapped $q $f)"},
    {"q", 20, PLAIN, "(.concat $q $l)"},
    {"q", 15, PLAIN, "(.mappedi $q $g)"},
    {"v", 20, PLAIN, "(.mapped $q $k)"},
    {"l", 1, LEAF, "$q"},
    {"l", 60, PLAIN, "$q"},
    {"l", 15, PLAIN, "(.front $l $c)"},
    {"l", 15, PLAIN, "(.without $l $n)"},
    {0},
};

static const Spelling SPELLINGS[] = {{"error", "T"}, {0}};

static const char *const GLOBALS[] = {
    "true",           "false",         "nan",        "pinf",      "ninf",         "bool",
    "number",         "string",        "dataized",   "switch",    "seq",          "while",
    "recovered",      "stdout",        "malloc.for", "malloc.of", "number.minus", "number.abs",
    "string.trimmed", "tuple.reduced", "range",      NULL};

const Grammar GRAMMAR_0_62 = {.edition = "0.62",
                              .tables = {SHARED_RULES, LOOP_RULES, DATA_RULES, RULES},
                              .spellings = SPELLINGS,
                              .program = 'P',
                              .decorable = "nnbsoq",
                              .bindable = "nnnrbsffgkooqvhh",
                              .globals = GLOBALS};
