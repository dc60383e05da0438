title("The 13-bus power network").
note("Every constraint is a rule. 50 variables, yet no UTIL message has more than three rows.").
objective(min).
% Names: b650 is bus 650. It decides what it generates (g650), what load it serves (l650), and its outflow to each neighbour (o650_632). bus650 balances those, and line632 lets no power be lost on the way to bus 632.

% The lines are those of the IEEE 13-node test feeder. The costs are made up.

agent(b650). position(b650,0,0). variable(g650;l650;o650_632).
owner(b650,(g650;l650;o650_632)).
value((g650;l650),0..2). value(o650_632,-1..1).
constraint(bus650). scope(bus650,(g650;l650;o650_632)).
bus650(1*G+1*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b632). position(b632,0,220). variable(g632;l632;o632_650;o632_633;o632_645;o632_671).
owner(b632,(g632;l632;o632_650;o632_633;o632_645;o632_671)).
value((g632;l632),0..2). value((o632_650;o632_633;o632_645;o632_671),-1..1).
constraint(bus632). scope(bus632,(g632;l632;o632_650;o632_633;o632_645;o632_671)).
bus632(7*G+8*(2-L),G,L,A,B,C,D) :- amount(G), amount(L), flow(A), flow(B), flow(C), flow(D), G-L = A+B+C+D.

agent(b633). position(b633,230,220). variable(g633;l633;o633_632;o633_634).
owner(b633,(g633;l633;o633_632;o633_634)).
value((g633;l633),0..2). value((o633_632;o633_634),-1..1).
constraint(bus633). scope(bus633,(g633;l633;o633_632;o633_634)).
bus633(9*G+6*(2-L),G,L,A,B) :- amount(G), amount(L), flow(A), flow(B), G-L = A+B.

agent(b634). position(b634,460,220). variable(g634;l634;o634_633).
owner(b634,(g634;l634;o634_633)).
value((g634;l634),0..2). value(o634_633,-1..1).
constraint(bus634). scope(bus634,(g634;l634;o634_633)).
bus634(2*G+3*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b645). position(b645,-230,220). variable(g645;l645;o645_632;o645_646).
owner(b645,(g645;l645;o645_632;o645_646)).
value((g645;l645),0..2). value((o645_632;o645_646),-1..1).
constraint(bus645). scope(bus645,(g645;l645;o645_632;o645_646)).
bus645(8*G+9*(2-L),G,L,A,B) :- amount(G), amount(L), flow(A), flow(B), G-L = A+B.

agent(b646). position(b646,-460,220). variable(g646;l646;o646_645).
owner(b646,(g646;l646;o646_645)).
value((g646;l646),0..2). value(o646_645,-1..1).
constraint(bus646). scope(bus646,(g646;l646;o646_645)).
bus646(6*G+4*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b671). position(b671,0,440). variable(g671;l671;o671_632;o671_680;o671_684;o671_692).
owner(b671,(g671;l671;o671_632;o671_680;o671_684;o671_692)).
value((g671;l671),0..2). value((o671_632;o671_680;o671_684;o671_692),-1..1).
constraint(bus671). scope(bus671,(g671;l671;o671_632;o671_680;o671_684;o671_692)).
bus671(9*G+9*(2-L),G,L,A,B,C,D) :- amount(G), amount(L), flow(A), flow(B), flow(C), flow(D), G-L = A+B+C+D.

agent(b680). position(b680,0,660). variable(g680;l680;o680_671).
owner(b680,(g680;l680;o680_671)).
value((g680;l680),0..2). value(o680_671,-1..1).
constraint(bus680). scope(bus680,(g680;l680;o680_671)).
bus680(3*G+2*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b684). position(b684,-230,440). variable(g684;l684;o684_671;o684_611;o684_652).
owner(b684,(g684;l684;o684_671;o684_611;o684_652)).
value((g684;l684),0..2). value((o684_671;o684_611;o684_652),-1..1).
constraint(bus684). scope(bus684,(g684;l684;o684_671;o684_611;o684_652)).
bus684(8*G+5*(2-L),G,L,A,B,C) :- amount(G), amount(L), flow(A), flow(B), flow(C), G-L = A+B+C.

agent(b611). position(b611,-460,440). variable(g611;l611;o611_684).
owner(b611,(g611;l611;o611_684)).
value((g611;l611),0..2). value(o611_684,-1..1).
constraint(bus611). scope(bus611,(g611;l611;o611_684)).
bus611(9*G+8*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b652). position(b652,-230,660). variable(g652;l652;o652_684).
owner(b652,(g652;l652;o652_684)).
value((g652;l652),0..2). value(o652_684,-1..1).
constraint(bus652). scope(bus652,(g652;l652;o652_684)).
bus652(7*G+6*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

agent(b692). position(b692,230,440). variable(g692;l692;o692_671;o692_675).
owner(b692,(g692;l692;o692_671;o692_675)).
value((g692;l692),0..2). value((o692_671;o692_675),-1..1).
constraint(bus692). scope(bus692,(g692;l692;o692_671;o692_675)).
bus692(9*G+7*(2-L),G,L,A,B) :- amount(G), amount(L), flow(A), flow(B), G-L = A+B.

agent(b675). position(b675,460,440). variable(g675;l675;o675_692).
owner(b675,(g675;l675;o675_692)).
value((g675;l675),0..2). value(o675_692,-1..1).
constraint(bus675). scope(bus675,(g675;l675;o675_692)).
bus675(2*G+3*(2-L),G,L,A) :- amount(G), amount(L), flow(A), G-L = A.

amount(0..2). flow(-1..1).

% What leaves one end of a line arrives at the other.
constraint(line632). scope(line632,(o650_632;o632_650)). line632(0,A,-A) :- flow(A).
constraint(line633). scope(line633,(o632_633;o633_632)). line633(0,A,-A) :- flow(A).
constraint(line634). scope(line634,(o633_634;o634_633)). line634(0,A,-A) :- flow(A).
constraint(line645). scope(line645,(o632_645;o645_632)). line645(0,A,-A) :- flow(A).
constraint(line646). scope(line646,(o645_646;o646_645)). line646(0,A,-A) :- flow(A).
constraint(line671). scope(line671,(o632_671;o671_632)). line671(0,A,-A) :- flow(A).
constraint(line680). scope(line680,(o671_680;o680_671)). line680(0,A,-A) :- flow(A).
constraint(line684). scope(line684,(o671_684;o684_671)). line684(0,A,-A) :- flow(A).
constraint(line611). scope(line611,(o684_611;o611_684)). line611(0,A,-A) :- flow(A).
constraint(line652). scope(line652,(o684_652;o652_684)). line652(0,A,-A) :- flow(A).
constraint(line692). scope(line692,(o671_692;o692_671)). line692(0,A,-A) :- flow(A).
constraint(line675). scope(line675,(o692_675;o675_692)). line675(0,A,-A) :- flow(A).
