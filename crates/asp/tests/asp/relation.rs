//! Packed relations behave like sorted sets of rows, however wide they are.

use std::collections::BTreeSet;

use dpop_asp::{Budget, Relation, Value, ground, parse};
use proptest::prelude::*;

use crate::seeded;

fn value() -> impl Strategy<Value = Value> {
    let rare = vec![
        Value::Inf,
        Value::Sup,
        Value::constant("a"),
        Value::text("a"),
        i64::MIN.into(),
        i64::MAX.into(),
        (1i64 << 62).into(),
    ];
    prop_oneof![4 => (-2i64..3).prop_map(Value::Int), 1 => prop::sample::select(rare)]
}

fn rows() -> impl Strategy<Value = (usize, Vec<Vec<Value>>)> {
    prop_oneof![0usize..6, 60usize..120].prop_flat_map(|arity| {
        (Just(arity), prop::collection::vec(prop::collection::vec(value(), arity), 0..40))
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn rows_come_back_sorted_and_distinct((arity, rows) in rows()) {
        let budget = Budget::unlimited();
        let relation = Relation::from_rows(arity, &rows, &budget).unwrap();
        let mut expected: Vec<_> = rows.into_iter().collect::<BTreeSet<_>>().into_iter().collect();
        prop_assert_eq!(&relation.rows().collect::<Vec<_>>(), &expected);

        let backwards = relation.sorted_by(&(0..arity).rev().collect::<Vec<_>>(), &budget).unwrap();
        expected.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        for (position, row) in expected.iter().enumerate() {
            prop_assert_eq!(
                backwards.rows_starting_with(|column| Some(&row[column])),
                position..position + 1
            );
        }
    }
}

#[test]
fn a_table_gives_its_memory_back() {
    let budget = Budget::new(8 << 20, None);
    let program = parse("n(1..500). p(X,Y) :- n(X), n(Y).", 0).unwrap();
    let held: Vec<_> = (0..20).map(|_| ground(&program, &budget)).collect();
    assert!(held[0].is_ok() && held[19].is_err());
    drop(held);
    assert!((0..20).all(|_| ground(&program, &budget).is_ok()));
}
