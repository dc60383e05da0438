% Every part of the vocabulary of version 1.
title("Rooms"). note("A note."). objective(min). decimals(2).
agent(a1). agent(a2). neighbor(a2). position(a1,0,0). position(a2,260,40).
variable(x). begin(x,0). end(x,2). owner(a1,x). label(x,"Room A").
variable(y). value(y,(low;high)). owner(a2,y).
variable(z). value(z,0..1).

constraint(f). scope(f,x). scope(f,y).
f(500,0,low). f(100,2,high). f(#sup,1,low).

constraint(g). scope(g,1,z). scope(g,2,x).
weight(25).
g(W*(A+2-B),B,A) :- value(z,B), value(x,A), weight(W).
