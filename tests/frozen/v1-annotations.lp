% Initial values, and the patterns of tables.
variable(x;y;z). value((x;y;z),(red;green;blue)).
initial_value(x,green). initial_value(y,blue).

constraint(f). scope(f,(x;y)). all_different(f). f(3,red,green). f(#inf,green,red).
constraint(g). scope(g,(y;z)). all_equal(g).
