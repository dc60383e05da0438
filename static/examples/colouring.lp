title("Map colouring").
note("Neighbouring states of Australia must differ. Tasmania has no border, so it is a tree by itself.").
objective(min).
% Names: WA, NT, SA, Qld, NSW, Vic and Tas are the states. wa_nt is the border between WA and NT, and wa_cost is what each colour costs WA.

variable(wa;nt;sa;qld;nsw;vic;tas).
value((wa;nt;sa;qld;nsw;vic;tas),(red;green;blue)).
label(wa,"WA"). label(nt,"NT"). label(sa,"SA"). label(qld,"Qld"). label(nsw,"NSW").
label(vic,"Vic"). label(tas,"Tas").
position(wa,0,150). position(nt,230,0). position(sa,260,250). position(qld,500,30).
position(nsw,560,250). position(vic,430,440). position(tas,120,470).

% One helper rule serves every border.
colour(red;green;blue).
differ(A,B) :- colour(A), colour(B), A != B.

constraint(wa_nt). scope(wa_nt,(wa;nt)). wa_nt(0,A,B) :- differ(A,B).
constraint(wa_sa). scope(wa_sa,(wa;sa)). wa_sa(0,A,B) :- differ(A,B).
constraint(nt_sa). scope(nt_sa,(nt;sa)). nt_sa(0,A,B) :- differ(A,B).
constraint(nt_qld). scope(nt_qld,(nt;qld)). nt_qld(0,A,B) :- differ(A,B).
constraint(sa_qld). scope(sa_qld,(sa;qld)). sa_qld(0,A,B) :- differ(A,B).
constraint(sa_nsw). scope(sa_nsw,(sa;nsw)). sa_nsw(0,A,B) :- differ(A,B).
constraint(sa_vic). scope(sa_vic,(sa;vic)). sa_vic(0,A,B) :- differ(A,B).
constraint(qld_nsw). scope(qld_nsw,(qld;nsw)). qld_nsw(0,A,B) :- differ(A,B).
constraint(nsw_vic). scope(nsw_vic,(nsw;vic)). nsw_vic(0,A,B) :- differ(A,B).

% Some states have a favourite.
constraint(wa_cost). scope(wa_cost,wa). wa_cost(0,red). wa_cost(3,green). wa_cost(2,blue).
constraint(vic_cost). scope(vic_cost,vic). vic_cost(4,red). vic_cost(1,green). vic_cost(0,blue).
constraint(tas_cost). scope(tas_cost,tas). tas_cost(2,red). tas_cost(0,green). tas_cost(1,blue).
