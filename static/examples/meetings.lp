title("Meetings").
note("An agent can own several variables: here, the hour at which it attends each of its meetings.").
objective(max).
% Names: t_talk is the hour at which the tutor (t) attends the talk; s is the student and l the lab. talk, demo and test make both sides agree, and t_free keeps the tutor's meetings apart.

agent(tutor). agent(student). agent(lab).
variable(t_talk;t_demo;s_talk;s_test;l_demo;l_test).
owner(tutor,(t_talk;t_demo)). owner(student,(s_talk;s_test)). owner(lab,(l_demo;l_test)).
value(X,9..11) :- variable(X).

% Both sides of a meeting must pick the same hour, and some hours suit it better.
constraint(talk). scope(talk,t_talk). scope(talk,s_talk). talk(5,9,9). talk(3,10,10). talk(1,11,11).
constraint(demo). scope(demo,t_demo). scope(demo,l_demo). demo(6,9,9). demo(5,10,10). demo(1,11,11).
constraint(test). scope(test,s_test). scope(test,l_test). test(4,9,9). test(4,10,10). test(3,11,11).

% Nobody can be in two meetings at once.
apart(A,B) :- A = 9..11, B = 9..11, A != B.
constraint(t_free). scope(t_free,t_talk). scope(t_free,t_demo). t_free(0,A,B) :- apart(A,B).
constraint(s_free). scope(s_free,s_talk). scope(s_free,s_test). s_free(0,A,B) :- apart(A,B).
constraint(l_free). scope(l_free,l_demo). scope(l_free,l_test). l_free(0,A,B) :- apart(A,B).
