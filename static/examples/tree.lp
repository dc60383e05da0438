title("A tree").
note("With no back edge, every separator is a single variable and every table stays small.").
objective(max).
% Names: a1 owns x1, and so on. f12 is the constraint between x1 and x2.

agent(a1). agent(a2). agent(a3). agent(a4). agent(a5).
variable(x1;x2;x3;x4;x5).
owner(a1,x1). owner(a2,x2). owner(a3,x3). owner(a4,x4). owner(a5,x5).
value(X,0..1) :- variable(X).
position(a1,260,0). position(a2,0,200). position(a3,260,200). position(a4,520,200).
position(a5,520,400).

constraint(f12). scope(f12,x1). scope(f12,x2).
f12(4,0,0). f12(1,0,1). f12(2,1,0). f12(6,1,1).

constraint(f13). scope(f13,x1). scope(f13,x3).
f13(7,0,0). f13(3,0,1). f13(0,1,0). f13(2,1,1).

constraint(f14). scope(f14,x1). scope(f14,x4).
f14(1,0,0). f14(5,0,1). f14(8,1,0). f14(2,1,1).

constraint(f45). scope(f45,x4). scope(f45,x5).
f45(3,0,0). f45(1,0,1). f45(0,1,0). f45(9,1,1).
