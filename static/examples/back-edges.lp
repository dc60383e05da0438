title("The cost of back edges").
note("Back edges widen separators, and each column triples a table. Pick another root and compare.").
objective(max).
% Names: hub owns h, and a1 to a4 own x1 to x4. s1 to s4 are the spokes from the hub; r12 is the rim between x1 and x2, and so on.

% A hub with four spokes, and a path along the rim.
agent(a1;a2;a3;a4;hub). variable(x1;x2;x3;x4;h).
owner(a1,x1). owner(a2,x2). owner(a3,x3). owner(a4,x4). owner(hub,h).
value(X,0..2) :- variable(X).
position(a1,0,260). position(a2,130,0). position(a3,430,0). position(a4,560,260).
position(hub,280,280).

% A spoke pays for being close to the hub, and the rim for being far apart.
constraint(s1). scope(s1,h). scope(s1,x1). s1(4-2*|H-A|,H,A) :- value(h,H), value(x1,A).
constraint(s2). scope(s2,h). scope(s2,x2). s2(2-|H-A|,H,A) :- value(h,H), value(x2,A).
constraint(s3). scope(s3,h). scope(s3,x3). s3(6-3*|H-A|,H,A) :- value(h,H), value(x3,A).
constraint(s4). scope(s4,h). scope(s4,x4). s4(H+2-|H-A|,H,A) :- value(h,H), value(x4,A).
constraint(r12). scope(r12,x1). scope(r12,x2). r12(3*|A-B|,A,B) :- value(x1,A), value(x2,B).
constraint(r23). scope(r23,x2). scope(r23,x3). r23(|A-B|,A,B) :- value(x2,A), value(x3,B).
constraint(r34). scope(r34,x3). scope(r34,x4). r34(2*|A-B|,A,B) :- value(x3,A), value(x4,B).
