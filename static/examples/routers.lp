title("Five routers, three channels, and nobody in charge").
note("Neighbours on the same channel disturb each other by the number on their line.").
objective(min).
% A value is called: channel, ch.
% The total is called: interference

variable(cafe;library;bakery;gym;school).
value((cafe;library;bakery;gym;school),(1;6;11)).
label(cafe,"Café"). label(library,"Library"). label(bakery,"Bakery").
label(gym,"Gym"). label(school,"School").
position(cafe,50,60). position(library,350,0). position(bakery,0,330).
position(gym,260,420). position(school,490,260).

% From here, every series of single improvements ends at 4, and the optimum is 2.
initial_value(cafe,6). initial_value(library,1). initial_value(bakery,1).
initial_value(gym,11). initial_value(school,6).

% Each line costs its number if both routers take the same channel, and nothing otherwise.
constraint(cafe_library). scope(cafe_library,(cafe;library)).
cafe_library(2,1,1). cafe_library(0,1,6). cafe_library(0,1,11).
cafe_library(0,6,1). cafe_library(2,6,6). cafe_library(0,6,11).
cafe_library(0,11,1). cafe_library(0,11,6). cafe_library(2,11,11).

constraint(cafe_bakery). scope(cafe_bakery,(cafe;bakery)).
cafe_bakery(9,1,1). cafe_bakery(0,1,6). cafe_bakery(0,1,11).
cafe_bakery(0,6,1). cafe_bakery(9,6,6). cafe_bakery(0,6,11).
cafe_bakery(0,11,1). cafe_bakery(0,11,6). cafe_bakery(9,11,11).

constraint(cafe_gym). scope(cafe_gym,(cafe;gym)).
cafe_gym(3,1,1). cafe_gym(0,1,6). cafe_gym(0,1,11).
cafe_gym(0,6,1). cafe_gym(3,6,6). cafe_gym(0,6,11).
cafe_gym(0,11,1). cafe_gym(0,11,6). cafe_gym(3,11,11).

constraint(library_bakery). scope(library_bakery,(library;bakery)).
library_bakery(7,1,1). library_bakery(0,1,6). library_bakery(0,1,11).
library_bakery(0,6,1). library_bakery(7,6,6). library_bakery(0,6,11).
library_bakery(0,11,1). library_bakery(0,11,6). library_bakery(7,11,11).

constraint(library_gym). scope(library_gym,(library;gym)).
library_gym(8,1,1). library_gym(0,1,6). library_gym(0,1,11).
library_gym(0,6,1). library_gym(8,6,6). library_gym(0,6,11).
library_gym(0,11,1). library_gym(0,11,6). library_gym(8,11,11).

constraint(bakery_gym). scope(bakery_gym,(bakery;gym)).
bakery_gym(4,1,1). bakery_gym(0,1,6). bakery_gym(0,1,11).
bakery_gym(0,6,1). bakery_gym(4,6,6). bakery_gym(0,6,11).
bakery_gym(0,11,1). bakery_gym(0,11,6). bakery_gym(4,11,11).

constraint(library_school). scope(library_school,(library;school)).
library_school(6,1,1). library_school(0,1,6). library_school(0,1,11).
library_school(0,6,1). library_school(6,6,6). library_school(0,6,11).
library_school(0,11,1). library_school(0,11,6). library_school(6,11,11).

constraint(gym_school). scope(gym_school,(gym;school)).
gym_school(5,1,1). gym_school(0,1,6). gym_school(0,1,11).
gym_school(0,6,1). gym_school(5,6,6). gym_school(0,6,11).
gym_school(0,11,1). gym_school(0,11,6). gym_school(5,11,11).
