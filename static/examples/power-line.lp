title("Pruning on a power line").
note("The paper's two-node network. A hard constraint lets no power be lost, so 3 of 9 rows are kept.").
objective(min).
% Names: x12 is the power that flows from a1 to a2, and x21 the flow the other way, so the two must cancel. f is their cost.

agent(a1). owner(a1,x12). variable(x12). value(x12,0..2).
agent(a2). owner(a2,x21). variable(x21). value(x21,-2..0).

constraint(f). scope(f,x12). scope(f,x21).
f(2*A,A,B) :- value(x12,A), value(x21,B), A + B = 0.
