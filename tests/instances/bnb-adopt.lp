% Figure 1 of Yeoh, Felner and Koenig, "BnB-ADOPT", JAIR 38 (2010).
objective(min).
variable(x1;x2;x3;x4).
value(X,0..1) :- variable(X).
constraint(f12;f13;f23;f24).
scope(f12,(x1;x2)). scope(f13,(x1;x3)). scope(f23,(x2;x3)). scope(f24,(x2;x4)).
f12(5,0,0). f12(8,0,1). f12(20,1,0). f12(3,1,1).
f13(5,0,0). f13(10,0,1). f13(20,1,0). f13(3,1,1).
f23(5,0,0). f23(4,0,1). f23(3,1,0). f23(3,1,1).
f24(3,0,0). f24(8,0,1). f24(10,1,0). f24(3,1,1).
