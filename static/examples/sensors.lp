title("Sensors").
note("Each sensor watches one target. A target counts only if two sensors watch it, so five cannot track all three.").
objective(max).
% Names: t1, t2 and t3 are the targets. see1 is what it is worth to track t1, which only s1, s2 and s3 can see.

variable(s1;s2;s3;s4;s5).
value((s1;s2;s3;s4;s5),(t1;t2;t3)).
position(s1,0,0). position(s2,110,290). position(s3,290,40). position(s4,470,290). position(s5,580,0).
initial_value(s1,t1). initial_value(s2,t1). initial_value(s3,t2). initial_value(s4,t3). initial_value(s5,t1).

% Of the targets A, B and C, at least two are T.
target(t1;t2;t3).
tracked(T,T,T,X) :- target(T), target(X).
tracked(T,T,X,T) :- target(T), target(X).
tracked(T,X,T,T) :- target(T), target(X).
missed(T,A,B,C) :- target(T), target(A), target(B), target(C), not tracked(T,A,B,C).

constraint(see1). scope(see1,(s1;s2;s3)).
see1(6,A,B,C) :- tracked(t1,A,B,C).
see1(0,A,B,C) :- missed(t1,A,B,C).
constraint(see2). scope(see2,(s2;s3;s4)).
see2(10,A,B,C) :- tracked(t2,A,B,C).
see2(0,A,B,C) :- missed(t2,A,B,C).
constraint(see3). scope(see3,(s3;s4;s5)).
see3(7,A,B,C) :- tracked(t3,A,B,C).
see3(0,A,B,C) :- missed(t3,A,B,C).
