title("Antennas").
note("Masts that stand close need bands that lie apart, and the two large ones pay more for a higher band.").
objective(min).
% A value is called: band

variable(hill;town;port;farm;lake).
value((hill;town;port;farm;lake),1..5).
label(hill,"Hill"). label(town,"Town"). label(port,"Port"). label(farm,"Farm"). label(lake,"Lake").
position(hill,0,0). position(town,150,250). position(port,310,0). position(farm,460,250). position(lake,620,0).
initial_value(hill,1). initial_value(town,2). initial_value(port,3). initial_value(farm,4). initial_value(lake,5).

% The bands A and B are at least D apart.
apart(D,A,B) :- D = 1..2, A = 1..5, B = 1..5, |A-B| >= D.

constraint(hill_town). scope(hill_town,(hill;town)). hill_town(0,A,B) :- apart(2,A,B).
constraint(hill_port). scope(hill_port,(hill;port)). hill_port(0,A,B) :- apart(1,A,B).
constraint(town_port). scope(town_port,(town;port)). town_port(0,A,B) :- apart(2,A,B).
constraint(town_farm). scope(town_farm,(town;farm)). town_farm(0,A,B) :- apart(1,A,B).
constraint(port_farm). scope(port_farm,(port;farm)). port_farm(0,A,B) :- apart(2,A,B).
constraint(port_lake). scope(port_lake,(port;lake)). port_lake(0,A,B) :- apart(1,A,B).
constraint(farm_lake). scope(farm_lake,(farm;lake)). farm_lake(0,A,B) :- apart(2,A,B).

constraint(town_fee). scope(town_fee,town). town_fee(2*A,A) :- value(town,A).
constraint(port_fee). scope(port_fee,port). port_fee(3*A,A) :- value(port,A).
