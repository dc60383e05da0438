% Formulas: beside their rules, beside their facts, and alone.
decimals(1).
variable(x;y). value((x;y),0..2). label(y,"Room A").
variable(s1;s2). value((s1;s2),(t1;t2)).

constraint(f). scope(f,(x;y)). formula(f,"abs(x - Room A) >= 2").
f(0,A,B) :- value(x,A), value(y,B), |A - B| >= 2.

constraint(g). scope(g,(x;y)). formula(g,"3*x + `Room A`").
g((3*A + B)*10,A,B) :- value(x,A), value(y,B).

constraint(h). scope(h,(s1;s2)). formula(h,"10 if [s1,s2].count(\"t1\") >= 2 else 0").
h(10*10,A,B) :- value(s1,A), value(s2,B), N1 = #count{ 1 : A = t1; 2 : B = t1 }, N1 >= 2.
h(0,A,B) :- value(s1,A), value(s2,B), N1 = #count{ 1 : A = t1; 2 : B = t1 }, N1 < 2.

constraint(i). scope(i,(x;s1)). formula(i,"0.5 if x == 1 or s1 == t2 else False").
i(5,A,B) :- value(x,A), value(s1,B), A = 1.
i(5,A,B) :- value(x,A), value(s1,B), B = t2.

constraint(j). scope(j,(x;y)). formula(j,"max(x, Room A)").
j(A*10,A,B) :- value(x,A), value(y,B), A >= B.
j(B*10,A,B) :- value(x,A), value(y,B), A < B.

constraint(k). scope(k,x). formula(k,"x / 2").
k(0,0). k(5,1). k(10,2).

constraint(l). scope(l,(s1;s2)). formula(l,"s1 == s2").
