title("Map colouring").
note("Neighbouring countries must differ. One helper rule says so for every border.").
objective(min).

variable(fr;be;lu;de;nl).
label(fr,"France"). label(be,"Belgium"). label(lu,"Lux"). label(de,"Germany"). label(nl,"Neth").
value(fr,(red;green;blue;gold)). value(be,(red;green;blue;gold)). value(lu,(red;green;blue;gold)).
value(de,(red;green;blue;gold)). value(nl,(red;green;blue;gold)).
position(nl,260,0). position(be,0,130). position(de,520,190). position(lu,250,260).
position(fr,130,470).

colour(red;green;blue;gold).
differ(A,B) :- colour(A), colour(B), A != B.

constraint(fr_be). scope(fr_be,fr). scope(fr_be,be). fr_be(0,A,B) :- differ(A,B).
constraint(fr_lu). scope(fr_lu,fr). scope(fr_lu,lu). fr_lu(0,A,B) :- differ(A,B).
constraint(fr_de). scope(fr_de,fr). scope(fr_de,de). fr_de(0,A,B) :- differ(A,B).
constraint(be_lu). scope(be_lu,be). scope(be_lu,lu). be_lu(0,A,B) :- differ(A,B).
constraint(be_de). scope(be_de,be). scope(be_de,de). be_de(0,A,B) :- differ(A,B).
constraint(be_nl). scope(be_nl,be). scope(be_nl,nl). be_nl(0,A,B) :- differ(A,B).
constraint(lu_de). scope(lu_de,lu). scope(lu_de,de). lu_de(0,A,B) :- differ(A,B).
constraint(de_nl). scope(de_nl,de). scope(de_nl,nl). de_nl(0,A,B) :- differ(A,B).

% Some countries have a favourite.
constraint(fr_cost). scope(fr_cost,fr). fr_cost(2,red). fr_cost(3,green). fr_cost(0,blue). fr_cost(3,gold).
constraint(de_cost). scope(de_cost,de). de_cost(1,red). de_cost(4,green). de_cost(4,blue). de_cost(0,gold).
constraint(nl_cost). scope(nl_cost,nl). nl_cost(2,red). nl_cost(3,green). nl_cost(1,blue). nl_cost(0,gold).
