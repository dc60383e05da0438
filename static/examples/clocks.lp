title("Four clocks").
note("All four must show the same hour. Nearly every combination is forbidden, so rows beat cells.").
objective(max).
% Names: x1 to x4 are the hours. f12 is the constraint between x1 and x2, and so on.

agent(a1;a2;a3;a4). variable(x1;x2;x3;x4). value(X,1..6) :- variable(X).
owner(a1,x1). owner(a2,x2). owner(a3,x3). owner(a4,x4).
position(a1,0,0). position(a2,360,0). position(a3,360,300). position(a4,0,300).

same(A,A) :- A = 1..6.
constraint(f12). scope(f12,(x1;x2)). f12(A,A,B) :- same(A,B).
constraint(f13). scope(f13,(x1;x3)). f13(0,A,B) :- same(A,B).
constraint(f23). scope(f23,(x2;x3)). f23(0,A,B) :- same(A,B).
constraint(f14). scope(f14,(x1;x4)). f14(7-A,A,B) :- same(A,B).
constraint(f24). scope(f24,(x2;x4)). f24(2*A,A,B) :- same(A,B).
constraint(f34). scope(f34,(x3;x4)). f34(0,A,B) :- same(A,B).
