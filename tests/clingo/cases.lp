% Programs on which the evaluator must agree with clingo. A blank line ends each.

% The paper's section 2.3.
int(5). int(10). max(U) :- U = #max{V : int(V)}.

int(1). int(-1). isPositive(X) :- int(X), X > 0.

% The paper's domains and power network examples.
variable(x). begin(x,-1). end(x,2).
value(X,B..E) :- variable(X), begin(X,B), end(X,E).
f(V+V',V,V') :- value(x,V), value(x,V').

value(x12,0..2). value(x21,-2..0).
f(2*|V1+V2|,V1,V2) :- value(x12,V1), value(x21,V2).

f(4,2,-2). f(2,1,-1). f(0,0,0). f(#sup,0,-2). f(#sup,1,-2). f(#sup,0,-1).
f(#sup,2,-1). f(#sup,1,0). f(#sup,2,0). value(x12,0..2). value(x21,-2..0).
table_row_a2(U,X12) :- f(V0,X12,X21), V0 != #sup, U = V0.
table_min_a2(U,X12) :- value(x12,X12), table_row_a2(_,X12), U = #min{V : table_row_a2(V,X12)}.

% The order of terms.
t(#inf;-1;2;a;b;-a;-b;();"A";"b";f(1);f(a);g(0);-f(1);(1,);(1,2);f(1,1);-(1,2);-();#sup).
less(X,Y) :- t(X), t(Y), X < Y.

% Division, remainder and powers.
n(-7;-2;-1;0;1;2;7).
r(X,Y,d,X/Y) :- n(X), n(Y). r(X,Y,m,X\Y) :- n(X), n(Y). r(X,Y,p,X**Y) :- n(X), n(Y).

p(-2**2; 2**3**2; 1-2-3; 2*3\4; 1..2+1; -(-3); |-3|*2; 0x1f; 0b101; 0o17; |1;-2|).

% Even an operation that changes nothing is undefined for a name.
q(a;1;"s").
p(1,X+0) :- q(X). p(2,1*X) :- q(X). p(3,X+1-1) :- q(X). p(4,-(-X)) :- q(X). p(5,0*X) :- q(X).
p(6,0-X) :- q(X). p(7,X/1) :- q(X). p(8,-1*X) :- q(X). p(9,-(0-X)) :- q(X). p(10,-X+0) :- q(X).
p(11,X) :- q(X+0). p(12,0-(-X)) :- q(X). p(13,X*0) :- q(X).

% Stable models, and not merely supported ones.
p :- q. q :- p. {r}. q :- r.

a :- not b. b :- not a. c :- d. d :- c. c :- a. :- not c.

p :- not p.

p. -p.

{ p(1..2); -p(1..2) }.

% Hamiltonian cycles need reachability, and queens need real search.
node(1..4). { go(X,Y) : node(Y), X != Y } = 1 :- node(X). :- go(X,Z), go(Y,Z), X < Y.
seen(Y) :- go(1,Y). seen(Y) :- seen(X), go(X,Y). :- node(X), not seen(X). #show go/2.

#const n = 6.
1 { queen(R,1..n) } 1 :- R = 1..n.
:- queen(R,C), queen(S,C), R < S. :- queen(R,C), queen(S,D), R < S, |R-S| = |C-D|.

edge(1,2;2,3;3,1;3,4). path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), path(Y,Z).

even(0). odd(X+1) :- even(X), X < 9. even(X+1) :- odd(X).

% Aggregates over nothing, and over things that are not numbers.
a(X) :- X = #min{}. b(X) :- X = #max{ Y : none(Y) }. c(X) :- X = #count{}. d(X) :- X = #sum{ a; 1; 1,b }.

{ p(-1;2;a) }. s(S) :- S = #sum{ X : p(X) }. m(M) :- M = #max{ X : p(X) }. c(C) :- C = { p(X) }.

p(1;2). a :- 2 { p(_) }. b :- 1 { p(_) } 1. c(N) :- N = #count{ : p(_) }.

p(f(1,2)). q(1;2). a(X) :- q(X), not p(f(_,X)). b(X) :- q(X), not p(f(X,_)).

% A fold of #max must not be seen by anyone else.
r(1,a;2,a;5,b). best(U,K) :- r(_,K), U = #max{ V : r(V,K) }. #show best/2.

r(1,a;2,a;5,b). best(U,K) :- r(_,K), U = #min{ V : r(V,K) }. all(V) :- r(V,_). #show best/2. #show all/1.

r(1,a;2,a;5,b). best(U,W,K) :- r(W,K), U = #max{ V : r(V,K) }. #show best/3.

r(x,a;2,a;"s",a). r(f(K),K) :- K = (a;b). best(U,K) :- r(_,K), U = #max{ V : r(V,K) }, K != b. #show best/2.

% Large enough to be inlined, searched in place, or sorted again.
n(1..30). sum(0,A,B,C) :- n(A), n(B), n(C), A + B = 2*C, not skip(A). skip(3).
w(X*X\7,X) :- n(X). row(Z+V,C) :- sum(Z,A,B,C), w(V,A), B < 9. #show row/2.

n(1..30). g(A*B/C,f(A),B,C) :- n(A), n(B), n(C). row(X) :- g(7,f(X),X,_). #show row/1.

n(1..20). big(A,B,C) :- n(A), n(B), n(C), (A*B+C)\5 > 0. pair(X,Y) :- n(X), n(Y), X*Y\7 = 1.
t(A,C) :- big(A,B,C), big(C,A,B), pair(B,A), not big(B,B,C). u(C,N) :- n(C), N = #count{ A,B : big(A,B,C) }.
#show t/2. #show u/2.

a(1..200). b(X,X*3) :- a(X). c(X,Y) :- b(X,Y), b(Y,_), a(Y-X), Y = 10..100. #show c/2.

q(1). { p(X) : q(X) } :- not r(X).

% Unsafe programs are rejected by both.
p(X).

p(X) :- not q(X).

p(X) :- q(X*X).

q(1). { p(X) : q(X); s(X) : q(X) } :- not r(X).

a :- not -p(_).

p(X) :- q(X+Y), q(Y).

{ p(X) : q(X) } 1 :- not r(X).

p :- #count{ X : not q(X) } > 0.

p(X) :- not X = #count{ 1 }.

#const a = b. #const b = a. p(a).

% Conditional literals. A pool or interval before the colon offers alternatives.
task(1..3). { done(T) } :- task(T). finished :- done(T) : task(T). :- not finished.

q. p(1). a :- p(1..2) : q. b :- p(1;2) : q. c :- p(1/0) : q. d :- not p(1..2) : q. e :- not p(_) : q. f :- p(X) : q.

q(1). p(1). a :- p(X) : q(X), X = (1;2). b :- p(X) : X = 1..2. c :- #false : q(1/0). d :- 1 < X < 3 : q(X); a.

n(1..4). { e(1,2; 2,3; 3,2; 3,4) }. sorted(X) :- n(X), sorted(Y) : e(Y,X).

n(2;5;9). least(X) :- n(X), X <= Y : n(Y). next(X,Z) :- n(X), n(Z), X < Z, #false : n(Y), X < Y < Z.

% Disjunction is minimal. A pool or interval in it asks for all of its atoms.
heads ; tails.

a | b. a | c. b, c :- not d.

p(1..2) ; q(1;2) ; r.

n(1..2). p(X) ; p(Y) :- n(X), n(Y).

{ c(1..2) }. p(X) : c(X) ; not c(1) ; q.

% Other heads.
{ p(1..3) }. X = Y :- p(X), p(Y).

{ p(1..3) }. not p(1..2) :- p(3). not not p(1) :- p(2). #true :- p(1). #false :- p(1), not p(2).

n(a;-1;2;3). 1 #sum{ X : p(X) : n(X); 1,c : not c } 3. #sum+{ X : q(X) : n(X), X > 0 } 2.

{ a(1..2); b(1..2) }. { X = Y; X + Y > 3 } = 1 :- a(X), b(Y).

% Double negation, chains, and what comparisons count as.
p :- not not p. q :- not not 1 { r }. r :- q.

a :- 1 < (0..3) < 2. b :- not 1 < 2 < 2. c :- not not 1 <= 1 = 1.

q(1..3). a(N) :- N = { 1 < 2; 1 < 2; #true; 1 < 2..4 }. b(N) :- N = { X/2 < 5 : q(X); not 5 < X < 0 : q(X) }.

% Comparisons give values to variables that they keep between two numbers.
p(X) :- 1 <= X, X <= 3. q(X,Y) :- 0 < X < Y < 4. r(X,Y) :- 0 < X, 0 < Y, X + 2*Y <= 5. s(X) :- X > 3, X < 1.

q(2). p(S) :- q(N), 0 < N < 5, S = #count{ X : 0 < X <= N }.

q(3). p(X) :- q(N), 1 <= X <= N.

% A recursive aggregate: who controls which company.
owns(a,b,60; a,c,20; b,c,40; c,d,51; d,e,30; e,d,49). company(a;b;c;d;e).
controls(X,Y) :- company(X), company(Y), X != Y, #sum{ S : owns(X,Y,S); S,Z : controls(X,Z), owns(Z,Y,S) } > 50.

% Shown terms, and directives that change nothing.
#program base. #defined old/1. age(ann,30;bob,9). #show. #show P : age(P,A), A > 17. #show (1,2). #show 4/2.

p. #show p : p. #show p.

% Equal tuples cost once, and those that are not numbers cost nothing.
{ a; b }. :~ a. [1@a] :~ a. [x] :~ not a. [2@1] :~ not b. [2@1] #maximize{ 1..2@(1;0) : b; -3,a : a }.

% A predicate reads itself, but none of its atoms does.
pay(tax,30). pay(food,45). pay(rest,100-S) :- S = #sum{ N,K : pay(K,N), K != rest }.

n(base,1..3). n(count,C) :- C = #count{ X : n(base,X) }. n(top,M) :- M = #max{ X : n(count,X); X : n(base,X) }.

{ n(base,1..2) }. n(total,S) :- S = #sum{ X : n(base,X) }. #show n/2.

at(f(1),5). at(g(X),S) :- X = 1..2, S = #sum{ N : at(f(X),N) }. ok(a). ok(b) :- not ok(c).

% An aggregate gives two variables their value.
p(1..3). both(S,T) :- S = #count{ X : p(X) } = T.

% Two atoms of one body are derived in the same recursion.
x(0,0). v(0,1). x(T+1,X+V) :- x(T,X), v(T,V), T < 40. v(T+1,1+(X+V)\5) :- x(T,X), v(T,V), T < 40.

e(1,2;2,3;3,4;4,5;5,1;5,6;7,7). t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z).

f(0,0;1,1). f(N+2,A+B) :- f(N,A), f(N+1,B), N < 30.

a(1). b(2). a(X+Y) :- a(X), b(Y), X+Y < 30. b(X*Y) :- a(X), b(Y), a(Y+1), X*Y < 30.

{ e(1,2;2,3;3,1) }. t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z). :- t(1,1).

% The cycle is false, and the atom that would close it has no facts.
{ c }. a(1) :- b. a(3) :- c. b :- a(2). b :- a(3), not a(4).
