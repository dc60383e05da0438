% The usual example of ADOPT: each constraint costs 1, 2, 2 and 0.
objective(min).
variable(x1;x2;x3;x4).
value(X,0..1) :- variable(X).
constraint(f12;f13;f23;f24).
scope(f12,(x1;x2)). scope(f13,(x1;x3)). scope(f23,(x2;x3)). scope(f24,(x2;x4)).
f12(1,0,0). f12(2,0,1). f12(2,1,0). f12(0,1,1).
f13(1,0,0). f13(2,0,1). f13(2,1,0). f13(0,1,1).
f23(1,0,0). f23(2,0,1). f23(2,1,0). f23(0,1,1).
f24(1,0,0). f24(2,0,1). f24(2,1,0). f24(0,1,1).
