% Everything that the paper's programs do not provide for, in one instance. Its optimum is 36.

% Constraints and a helper that have the names of generated predicates; variables named like
% the generated rules' own; an agent without variables, and a variable without an agent.
agent(a1). agent("Room A"). agent(room_a). agent(node(4)). agent(idle).
variable(u;v0;x(1);"Größe";free;alone).
owner(a1,u). owner("Room A",v0). owner(room_a,x(1)). owner(node(4),("Größe";free)).
value(u,(red;green;"sky blue")). value(v0,(3;1)). value(free,(b;a)).
begin(x(1),-1). end(x(1),1). value("Größe",0..1). value(alone,1..3).

% A ring of four, so that a middle agent inherits a variable that is not in its module.
constraint(row). scope(row,u). scope(row,v0).
row(1,red,1). row(2,red,3). row(4,green,1). row(#inf,green,3). row(3,"sky blue",3).
row(100,green,7).

constraint(solution). scope(solution,1,v0). scope(solution,2,x(1)).
solution(A*B,A,B) :- value(v0,A), B = -1..5.
solution(0,A,B) :- value(v0,A), value(x(1),B).

constraint(table_max_a1). scope(table_max_a1,x(1)). scope(table_max_a1,"Größe").
table_max_a1(|A-B|,A,B) :- value(x(1),A), value("Größe",B).

parent(red,10). parent(green,20). parent("sky blue",21).
constraint(back). scope(back,"Größe"). scope(back,u).
back(W+G,G,C) :- parent(C,W), value("Größe",G).

% The same variable twice in one scope.
constraint(twice). scope(twice,1,alone). scope(twice,2,alone).
twice(8,2,2). twice(50,1,3). twice(8,3,3).
