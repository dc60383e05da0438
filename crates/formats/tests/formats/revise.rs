//! An edit changes as little of its author's text as it can, and the text then means the edit.

use std::rc::Rc;

use dpop_asp::{Budget, Clock};
use dpop_formats::{read_text, revise_lp, write_lp};
use dpop_model::{AgentId, ConstraintId, Decimal, Domain, Instance, Objective, Preset, VarId};

fn read(text: &str) -> Instance {
    read_text("test.lp", text).unwrap_or_else(|error| panic!("{error}\n{text}")).instance
}

fn revised(text: &str, edit: impl FnOnce(&mut Instance)) -> String {
    let before = read(text);
    let clock: Clock = Rc::new(|| 0.0);
    let mut after = before.clone();
    edit(&mut after);
    let revised = revise_lp(text, &before, &after, &clock);
    assert_eq!(write_lp(&read(&revised)), write_lp(&after), "{revised}");
    revised
}

const TEXT: &str = "% Mine.
agent(a). agent(b).
variable(x;y). owner(a,x). owner(b,y).
value(X,0..1) :- variable(X).

constraint(f). scope(f,x). scope(f,y).
f(5, 0,0).  f(8, 0,1). % the top row
f(2, 1,1).
";

#[test]
fn only_what_the_edit_touches_is_rewritten() {
    type Edit = fn(&mut Instance);
    let cases: [(Edit, &str, &str); 6] = [
        (
            |all| {
                all.set_utility(ConstraintId(0), vec![0.into(), 1.into()], Decimal::parse("9"))
                    .unwrap()
            },
            "f(8, 0,1).",
            "f(9,0,1).",
        ),
        (
            |all| all.set_utility(ConstraintId(0), vec![1.into(), 1.into()], None).unwrap(),
            "f(2, 1,1).\n",
            "",
        ),
        (|all| all.agents[0].position = Some((3, 4)), "agent(a). ", "agent(a). position(a,3,4). "),
        (
            |all| all.variables[1].domain = Domain::parse("1..2").unwrap(),
            "value(X,0..1) :- variable(X).",
            "value(x,0..1). value(y,1..2).",
        ),
        (
            |all| _ = all.add_constraint(vec![VarId(0)]).unwrap(),
            "f(2, 1,1).\n",
            "f(2, 1,1).\n\nconstraint(x_pref). scope(x_pref,x).\nx_pref(0,0). x_pref(0,1).\n",
        ),
        (|all| all.rename_agent(AgentId(1), "bob").unwrap(), "b)", "bob)"),
    ];
    for (edit, old, new) in cases {
        let expected = TEXT.replace(old, new);
        let expected = if new == "bob)" { expected.replace("(b,", "(bob,") } else { expected };
        assert_eq!(revised(TEXT, edit), expected);
    }
}

#[test]
fn any_series_of_edits_keeps_the_meaning_and_the_comments() {
    let mut next = crate::seeded::numbers(1);
    let folder = std::fs::read_dir("../../static/examples").unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files.push("../../tests/instances/awkward.lp".into());
    let comments = |text: &str| text.lines().filter(|line| line.starts_with('%')).count();
    let mut edits = 0;
    let mut in_place = 0;
    for original in files.iter().cycle().take(60).map(|file| std::fs::read_to_string(file).unwrap())
    {
        let mut text = format!("{original}% The end.\n");
        let expected = comments(&text);
        for turn in 0..6 {
            text = revised(&text, |all| {
                let agent = AgentId(next(all.agents.len()));
                let variable = VarId(next(all.variables.len()));
                let constraint = ConstraintId(next(all.constraints.len()));
                let name = ["Room A", "value", "z", "会议"][next(4)];
                // A refused edit changes nothing, which is a case too.
                match next(11) {
                    _ if all.constraints.is_empty() => _ = all.add_agent((turn, 0)),
                    0 => _ = all.add_agent((turn, 0)),
                    1 if all.agents.len() > 2 => all.remove_agent(agent),
                    2 => _ = all.add_constraint(vec![variable]),
                    3 => _ = all.constraints.remove(constraint.0),
                    4 => _ = all.set_domain(variable, Domain::parse("1, 0, red").unwrap()),
                    5 => _ = all.fill(constraint, Preset::Random(3)),
                    6 => _ = all.rename_variable(variable, name),
                    7 => _ = all.rename_constraint(constraint, name),
                    8 => _ = all.rename_agent(agent, name),
                    9 => _ = all.expand(constraint, &Budget::unlimited()),
                    _ => all.set_objective(Objective::Min),
                }
            });
            assert_eq!(comments(&text), expected, "{text}");
            edits += 1;

            in_place += usize::from(text.find("% The end.") > text.find("variable("));
        }
    }
    assert_eq!(in_place, edits);
}

#[test]
fn renaming_keeps_the_utilities() {
    let tables = |instance: &Instance| {
        let (tables, _) = instance.with_tables(&Budget::unlimited()).unwrap();
        tables.constraint_ids().map(|id| tables.cells(id)).collect::<Vec<_>>()
    };
    let start = "variable(x). value(x,1..2). constraint(f;g). scope((f;g),x). g(U,A) :- f(U,A).";
    let cases = [
        ("f(A,A) :- value(x,A).", "price(A,A) :- value(room_a,A)."),
        ("w(x,3). f(W*A,A) :- value(X,A), w(X,W).", "label(x,\"Room A\")."),
    ];
    for (rule, expected) in cases {
        let text = format!("{start}\n{rule}\n");
        let renamed = revised(&text, |all| {
            all.rename_variable(VarId(0), " Room A ").unwrap();
            all.rename_constraint(ConstraintId(0), "price").unwrap();
            assert!(all.rename_constraint(ConstraintId(1), "price").is_err());
            assert!(all.rename_agent(AgentId(0), " ").is_err());
        });
        assert!(renamed.contains(expected), "{renamed}");
        assert_eq!(tables(&read(&renamed)), tables(&read(&text)));
    }
}
