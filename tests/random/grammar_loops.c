/* Loops and recursions whose work the optimizer moves ahead of need, and whose state it holds in
 * parts. They have the types of the shared rules, and these:
 *
 *     p  a cheap number that may fail, or have an effect, on some turn
 *     i  the counter of a loop, from 0 to at most 5
 *     a  an object with `x`, `y` and `[d] > step`, which gives another
 *     B  bytes */
#include "grammar.h"

const Rule LOOP_RULES[] = {
    {"n", 40, LEAF, "#i"},
    {"i", 1, LEAF, "$c"},
    {"p", 6, LEAF, "$n"},
    {"p", 10, LEAF, "(.plus $n $i)"},
    {"p", 3, LEAF, "(.div (.minus $i 1) (.minus $i 1))"},
    {"p", 2, LEAF | FAULT, "(.if (.eq $i 2) (error 3) $n)"},
    {"p", 1, LEAF | FAULT, "(.plus $n (.if (.eq $i 1) \"short\" 2))"},
    {"p", 3, LEAF | FAULT, "(.at (* $d 6 $n 2 3) $i)"},
    {"p", 6, LEAF | FAULT, "(.at #q $i)"},
    {"p", 3, LEAF | EFFECT, "(seq (* (stdout \"C\") $n))"},
    {"p", 2, LEAF | EFFECT, "(.if (.eq $i 1) (seq (* (stdout \"D\") $i)) $n)"},
    {"p", 8, LEAF | EFFECT, "(number (.put #m $i))"},
    {"p", 30, LEAF, "(.x #a)"},
    {"p", 20, LEAF, "(.y #a)"},
    {"p", 30, PLAIN, "$n"},
    {"p", 30, PLAIN, "(.plus $p $p)"},
    {"p", 15, PLAIN, "(.times $p $p)"},
    {"p", 20, PLAIN, "(.if (.lt $p $p) $p $p)"},
    {"p", 10, PLAIN, "[| %c!=$p @=(number %c)]"},
    {"p", 10, PLAIN, "[| %a:n=$p @=(.if $b $p (.plus %a %a))]"},
    {"p", 15, PLAIN, "(.x $a)"},
    {"p", 6, PLAIN, "(.size $B)"},

    /* Numbers, some of which nothing needs. */
    {"n", 8, PLAIN, "[| " LOOP("%a:n %b:n", "%a", "(.plus %a $p) $p", "$p $p") " @=%r]"},
    {"n", 6, PLAIN,
     "[| " LOOP("%a:n %b:n", "(.if $b %a %b)", "(.plus %b $p) (.minus $p %a)", "$p $p") " @=%r]"},
    {"n", 4, PLAIN,
     "[| " LOOP("%a:n %b:b", "(.if %b %a $p)", "(.if %b $p %a) (.lt %a $p)", "$p $b") " @=%r]"},
    {"n", 4, PLAIN, "[| " LOOP("%a:r", "(number %a)", "[| %c!=$p @=%c]", "$r") " @=%r]"},
    {"n", 4, PLAIN,
     "[| %g=[%j:i %s:n | @=(.if (.gte %j 2) %s (%g (.plus %j 1) (.plus %s $p)))] " LOOP(
         "%a:n", "%a", "(%g 0 (.minus %a $p))", "$p") " @=%r]"},

    /* Arguments that the callee is sure to need, in one order or another. */
    {"n", 4, PLAIN,
     "[| %f=[%i:i %a:n %b:n | @=(.if (.and (.lt %b %a) (.gt %i 0)) (%f (.minus %i 1) (%f (.minus %i"
     " 1) $p %a) (%f (.minus %i 1) %b $p)) $p)] @=(%f $c $p $p)]"},
    {"n", 5, PLAIN,
     "[| %g=[%x %y | @=(.if $b (.minus %y %x) (.plus %y (.times %x $p)))] " LOOP(
         "%a:n", "%a", "(.plus (%g $p %a) (%g $p $p))", "$p") " @=%r]"},

    /* Small objects. */
    {"a", 1, LEAF, "[| %s=[x y | step=[d | @=(%s (.plus x d) x)]] @=(%s $n $d)]"},
    {"a", 20, PLAIN, "[| %s=[x:n y:n | step=[d:n | @=(%s $p $p)]] @=(%s $p $p)]"},
    {"a", 20, PLAIN,
     "[| %s=[x:n | y=$p step=[d:n | @=(.if (.lt d $p) (%s $p) (%t $p d))]] %t=[x:n y:n | "
     "step=[d:n | @=(.if $b (%s $p) ^)]] @=(%s $p)]"},
    {"a", 10, PLAIN,
     "[| %s=[x:n y:n | %n=(%s $p x) step=[d:n | @=(.if $b %n (%s d y))]] @=(%s $p $p)]"},
    {"a", 10, PLAIN, "[| %d=[%o:a | @=%o x=$p step=[d | @=(%d (.step %o d))]] @=(%d $a)]"},
    {"a", 30, PLAIN, "(.step $a $p)"},
    {"a", 10, PLAIN, "(.if $b $a $a)"},
    {"a", 30, PLAIN, "[| " LOOP("%a:a", "%a", "(.step %a $p)", "$a") " @=%r]"},
    {"n", 12, PLAIN, "[| " LOOP("%a:a", "%a", "(.step %a $p)", "$a") " @=(.plus (.x %r) (.y %r))]"},
    {"n", 8, PLAIN,
     "[| " LOOP("%a:a %b:a", "(.y %b)", "(.if (.lt (.x %a) $p) %b $a) (.step %a $p)",
                "$a $a") " @=%r]"},
    {"n", 5, PLAIN,
     "[| %v=[x:n y:n |] %g=[%k:n | @=(.if (.lt %k $p) (%v %k $p) (%v $p %k))] " LOOP(
         "%a:n", "%a", "[| %w=(%g %a) @=(.if (.gt (.x %w) $p) (.y %w) %a)]", "$p") " @=%r]"},
    {"n", 5, PLAIN,
     "[| %c=[%v:n %t | sum=(.plus %v (.sum %t))] " LOOP("%a", "%a", "(.if $b (%c $p %a) %a)",
                                                        "[| sum=$p]") " @=(.sum %r)]"},

    /* Tuples, bytes and strings. */
    {"n", 5, PLAIN,
     "[| " LOOP("%a:q", "(.at %a 0)", "(* (.plus (.at %a 1) $p) (.at %a 0))", "$q") " @=%r]"},
    {"q", 30, PLAIN, "[| " LOOP("%a:q", "%a", "(.if $b (.with %a $p) %a)", "$q") " @=%r]"},
    {"n", 4, PLAIN,
     "[| " LOOP("%a %b:n", "%b", "(.with (.tail %a) $p) (.plus %b (.head %a))", "$q $p") " @=%r]"},
    {"B", 3, LEAF, "(.as-bytes $n)"},
    {"B", 1, LEAF, "01-02"},
    {"B", 1, LEAF, "(.as-bytes $s)"},
    {"B", 1, LEAF, "(.as-bytes (.lt $i 1))"},
    {"B", 10, PLAIN, "(.as-bytes $p)"},
    {"B", 10, PLAIN, "(.not $B)"},
    {"B", 10, PLAIN, "(.concat $B $B)"},
    {"B", 10, PLAIN, "(.if $b $B $B)"},
    {"B", 6, FAULT | MISTAKE, "(.right $B $c)"},
    {"B", 6, FAULT, "(.xor $B $B)"},
    {"B", 6, FAULT, "(.slice $B $c 1)"},
    {"B", 30, PLAIN, "[| " LOOP("%a:B", "%a", "(.if (.eq %a $B) $B $B)", "$B") " @=%r]"},
    {"O", 2, PLAIN, "(stdout $B)"},
    {"b", 6, PLAIN, "(.eq $B $B)"},
    {"b", 3, PLAIN, "(.eq $n $B)"},
    {"s", 15, PLAIN,
     "[| " LOOP("%a:s", "%a", "(.if (.lt $p $p) (string (.concat %a $s)) $s)", "$s") " @=%r]"},
    {0},
};
