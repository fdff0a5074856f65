/* What the programs of EO 0.58 add to the shared rules, whose types they use. */
#include "grammar.h"

static const Rule RULES[] = {
    /* The voids of `if`, and the library. */
    {ANY, 2, PLAIN, "(.left (.if $b $t $w))"},
    {ANY, 2, PLAIN, "(.right (.if $b $w $t))"},
    {ANY, 2, PLAIN, "(.@ (.if $b $t $t))"},
    {"n", 4, PLAIN, "[| %c=(.if $b $n $n) @=(.plus %c (.left %c))]"},
    {"s", 15, PLAIN, "(QQ.txt.sprintf \"%d%s\" (* $c $s))"},
    {ANY, 2, PLAIN, "(.if $b right=$t left=$t)"},
    {"l", 1, LEAF, "(QQ.structs.list $q)"},
    {"l", 60, PLAIN, "(QQ.structs.list $q)"},
    {"n", 2, PLAIN, "(.reduced (QQ.structs.list $v) $n [%s:n %o:o | @=(.run %o %s)])"},

    /* Catching, which most results are under. A payload of the program's own is a number, which no
     * message of the runtime is. */
    {"O", 14, FAULT, "(stdout (try $n {e | @=(.if (.eq (.size e) 8) e \"?\")} true))"},
    {"n", 5, FAULT,
     "(number (try (.if $b $y $n) [%e | %p:r=(.if (.eq (.size %e) 8) %e -1) @=(.plus $n %p)] "
     "$e))"},
    {"n", 3, FAULT, "(number (try (.plus $n (seq (* $e $y))) [%e | @=$n] true))"},
    {"n", 2, FAULT,
     "[| %a=(.if $b $y $n) @=(.plus (number (try %a [%e | @=$n] true)) (try %a [%e | @=$n] "
     "true))]"},
    {"n", 1, FAULT,
     "[| %c!=(.plus $n $y) @=(.plus (number (try %c [%e | @=$n] true)) (try %c [%e | @=$n] "
     "true))]"},
    {"p", 6, LEAF | FAULT, "(.mod (QQ.math.real $n) (.minus $i 2))"},
    {"p", 12, FAULT, "(number (try $p [%e | @=$p] true))"},
    {"p", 4, FAULT, "(number (try (.if (.lt $p $p) (error $p) $p) [%e | @=$p] $e))"},
    {"p", 8, FAULT | EFFECT, "(number (.to go [%g | @=(.if (.lt $p $p) (.forward %g $p) $p)]))"},
    {"n", 4, FAULT | EFFECT,
     "(number (.to go [%g | @=(seq (* (while [%i | @=(.lt %i 4)] [%i:i | @=(.if (.gt $p $p) "
     "(.forward %g $p) $e)]) $p))]))"},
    {"n", 2, FAULT | EFFECT,
     "(number (.to go [%g | @=(.plus $p (.to go [%h | @=(.forward (.if $b %g %h) $p)]))]))"},
    {"r", 6, FAULT | EFFECT,
     "(malloc.for 0 [%k | @=(.to go [%g | @=(seq (* $e (.put %k (.plus 1 %k)) (.if (.gt 3 %k) "
     "(.backward %g) $p)))])])"},
    {"K", 10, FAULT, "(.mod (QQ.math.real $K) (.plus $c 1))"},
    {"K", 10, FAULT,
     "(.reduced (QQ.structs.range-of-ints (.minus $c 1) (.plus $c 2)) $K [%a:K %x:K | @=(.plus %a "
     "$K)])"},
    {"U", 8, FAULT, "(.at (QQ.txt.text $U) $X)"},
    {"l", 20, FAULT, "(.withi (.withouti $l $X) $X $n)"},
    {"r", 10, FAULT, "(try $r [%e | @=$r] $e)"},
    {0},
};

static const Spelling SPELLINGS[] = {
    {"stdout", "QQ.io.stdout"},    {"malloc.for", "QQ.malloc.for"}, {"malloc.of", "QQ.malloc.of"},
    {"pinf", "positive-infinity"}, {"ninf", "negative-infinity"},   {0},
};

static const char *const GLOBALS[] = {"true",
                                      "false",
                                      "nan",
                                      "positive-infinity",
                                      "negative-infinity",
                                      "number",
                                      "string",
                                      "dataized",
                                      "switch",
                                      "seq",
                                      "while",
                                      "try",
                                      "go",
                                      "error",
                                      NULL};

const Grammar GRAMMAR_0_58 = {.edition = "0.58",
                              .tables = {SHARED_RULES, LOOP_RULES, DATA_RULES, RULES},
                              .spellings = SPELLINGS,
                              .program = 'P',
                              .decorable = "nnbsoq",
                              .bindable = "nnnrbsffgkooqv",
                              .globals = GLOBALS};
