//! Edits keep an instance whole, and a refused edit changes nothing.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Decimal, Domain, EditError, Instance, Preset, VarId};

const F: ConstraintId = ConstraintId(0);

/// Three agents, with constraints on x1 and x2 and on x2 and x3.
fn chain() -> Instance {
    let mut instance = Instance::default();
    (0..3).for_each(|at| _ = instance.add_agent((at, 0)));
    (0..2).for_each(|at| _ = instance.add_constraint(vec![VarId(at), VarId(at + 1)]).unwrap());
    instance
}

fn set(instance: &mut Instance, values: [i64; 2], utility: &str) -> Result<(), EditError> {
    instance.set_utility(F, values.map(Value::Int).into(), Decimal::parse(utility))
}

fn grid(instance: &Instance) -> String {
    let cells = instance.cells(F).unwrap();
    let text = |values| {
        cells.get(&values).map_or("-".to_owned(), |&utility| instance.format_utility(utility))
    };
    Domain::combinations(instance.domains(&instance[F].scope))
        .map(text)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_new_domain_keeps_the_utilities_that_still_apply() {
    let mut instance = chain();
    set(&mut instance, [0, 1], "7").unwrap();
    set(&mut instance, [1, 1], "").unwrap();
    instance.set_domain(VarId(1), Domain::parse("1..2").unwrap()).unwrap();
    assert_eq!(grid(&instance), "7 0 - 0");
    assert!(matches!(
        instance.set_domain(VarId(1), Domain::parse("1..999999").unwrap()),
        Err(EditError::TableTooLarge(_))
    ));
    assert_eq!(grid(&instance), "7 0 - 0");
}

#[test]
fn a_decimal_rescales_the_other_utilities() {
    let mut instance = chain();
    set(&mut instance, [0, 0], "3").unwrap();
    set(&mut instance, [0, 1], "-0.25").unwrap();
    assert_eq!(set(&mut instance, [1, 0], "1e18"), Err(EditError::UtilityOutOfRange));
    assert_eq!((grid(&instance).as_str(), instance.decimals), ("3 -0.25 0 0", 2));
}

#[test]
fn removing_an_agent_takes_its_constraints_and_frees_its_name() {
    let mut instance = chain();
    instance.remove_agent(AgentId(0));
    assert_eq!(
        (instance[F].name.to_string().as_str(), instance.constraints.len()),
        ("x2_cons_x3", 1)
    );
    assert_eq!(
        instance.owners(F).iter().map(|&id| instance[id].name.to_string()).collect::<Vec<_>>(),
        ["a2", "a3"]
    );
    let added = instance.add_agent((0, 0));
    assert_eq!(instance[added].name.to_string(), "a1");
}

#[test]
fn presets_fill_the_table() {
    let mut instance = chain();
    set(&mut instance, [0, 1], "7.5").unwrap();
    let mut filled = |preset| {
        instance.fill(F, preset).unwrap();
        grid(&instance)
    };
    assert_eq!(filled(Preset::Different), "- 7.5 0 -");
    assert_eq!(filled(Preset::Equal), "0 - - 0");
    let random = filled(Preset::Random(1));
    assert!(random.split(' ').all(|cell| cell.parse::<u8>().is_ok_and(|n| n < 10)), "{random}");
    assert_ne!(filled(Preset::Random(2)), random);
    assert_eq!(filled(Preset::Zero), "0 0 0 0");
}
