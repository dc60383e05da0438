title("Four queens").
note("Each queen keeps to her row and picks a column. No two may share a column or a diagonal.").
% A value is called: column, col.

variable(q1;q2;q3;q4).
value((q1;q2;q3;q4),1..4).
position(q1,0,0). position(q2,300,0). position(q3,300,300). position(q4,0,300).

% Two queens that are D rows apart are safe in the columns A and B.
safe(D,A,B) :- D = 1..3, A = 1..4, B = 1..4, A != B, |A-B| != D.

constraint(c12). scope(c12,(q1;q2)). c12(0,A,B) :- safe(1,A,B).
constraint(c13). scope(c13,(q1;q3)). c13(0,A,B) :- safe(2,A,B).
constraint(c14). scope(c14,(q1;q4)). c14(0,A,B) :- safe(3,A,B).
constraint(c23). scope(c23,(q2;q3)). c23(0,A,B) :- safe(1,A,B).
constraint(c24). scope(c24,(q2;q4)). c24(0,A,B) :- safe(2,A,B).
constraint(c34). scope(c34,(q3;q4)). c34(0,A,B) :- safe(1,A,B).
