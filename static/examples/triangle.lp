title("The paper's triangle").
note("Three phases, one back edge.").
objective(max).

agent(a1). owner(a1,x1). variable(x1). value(x1,0..1).
agent(a2). owner(a2,x2). variable(x2). value(x2,0..1).
agent(a3). owner(a3,x3). variable(x3). value(x3,0..1).

constraint(x1_cons_x2). scope(x1_cons_x2,x1). scope(x1_cons_x2,x2).
x1_cons_x2(5,0,0). x1_cons_x2(8,0,1). x1_cons_x2(20,1,0). x1_cons_x2(3,1,1).

constraint(x1_cons_x3). scope(x1_cons_x3,x1). scope(x1_cons_x3,x3).
x1_cons_x3(5,0,0). x1_cons_x3(8,0,1). x1_cons_x3(20,1,0). x1_cons_x3(3,1,1).

constraint(x2_cons_x3). scope(x2_cons_x3,x2). scope(x2_cons_x3,x3).
x2_cons_x3(5,0,0). x2_cons_x3(8,0,1). x2_cons_x3(20,1,0). x2_cons_x3(3,1,1).
