title("No solution").
note("Three neighbours cannot all differ with two colours. Watch for the first empty table.").
objective(max).
% Names: x1 to x3 are the colours of a1 to a3. d12 says that x1 and x2 differ, and so on.

agent(a1). owner(a1,x1). variable(x1). value(x1,(red;blue)).
agent(a2). owner(a2,x2). variable(x2). value(x2,(red;blue)).
agent(a3). owner(a3,x3). variable(x3). value(x3,(red;blue)).

constraint(d12). scope(d12,x1). scope(d12,x2). d12(0,red,blue). d12(0,blue,red).
constraint(d13). scope(d13,x1). scope(d13,x3). d13(0,red,blue). d13(0,blue,red).
constraint(d23). scope(d23,x2). scope(d23,x3). d23(0,red,blue). d23(0,blue,red).
