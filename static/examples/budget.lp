title("A shared budget").
note("One constraint on three variables makes all three agents neighbours. Two choices tie at the top.").
objective(max).
% Names: art, bio and law are departments, and a, b and l the number of grants that each gets. a_gain is what art gains by them, and total allows three in all.

agent(art). owner(art,a). variable(a). value(a,0..2).
agent(bio). owner(bio,b). variable(b). value(b,0..2).
agent(law). owner(law,l). variable(l). value(l,0..2).

% Three departments share three grants.
constraint(total). scope(total,a). scope(total,b). scope(total,l).
total(0,A,B,L) :- value(a,A), value(b,B), value(l,L), A + B + L <= 3.

constraint(a_gain). scope(a_gain,a). a_gain(0,0). a_gain(5,1). a_gain(8,2).
constraint(b_gain). scope(b_gain,b). b_gain(0,0). b_gain(6,1). b_gain(7,2).
constraint(l_gain). scope(l_gain,l). l_gain(0,0). l_gain(3,1). l_gain(5,2).
