//! An agent of DPOP without ASP. It serves DPOP, H-DPOP and PH-DPOP, which differ only in the form
//! of a table, and in whether they may prune it with other agents' constraints.

use std::rc::Rc;

use dpop_model::{Constraint, ConstraintId};

use super::form::{Form, Join, Message};
use super::gain::{axes_of, message_about, positions_in};
use super::pseudo_tree::generate_tree;
use super::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::Dimension;

/// Other agents' hard constraints. They remove rows, and add nothing to those that stay.
pub(crate) type Filters = Vec<(ConstraintId, Constraint)>;

/// An agent's whole life. `filters_for` gets its separator.
pub(crate) async fn start<F: Form>(
    agent: Agent,
    filters_for: impl FnOnce(&[Dimension]) -> Filters,
) -> Result<(), AgentError> {
    let Agent { module, budget, notebook, .. } = &agent;
    let objective = module.objective;
    let place = generate_tree(&agent).await;

    let received: Vec<Rc<Message<F>>> = agent.wait_for_tables(&place).await;
    let inherited: Vec<_> = received.iter().map(|message| &message.columns[..]).collect();
    let share = Share::new(module, &place, &inherited);
    let filters = filters_for(&share.separator);
    notebook.tables.filters.get_or_init(|| filters.iter().map(|(id, _)| *id).collect());
    agent.show_separator(&share.separator, &share.sources).await;

    let columns = [&share.separator[..], &share.own].concat();
    let convert = |constraint| {
        F::of_constraint(constraint, &axes_of(constraint, &columns), objective, budget)
    };
    let constraints: Vec<F> = share
        .constraints
        .iter()
        .map(|id| convert(&module.constraints[id]))
        .collect::<Result<_, _>>()?;
    let filters: Vec<F> =
        filters.iter().map(|(_, constraint)| convert(constraint)).collect::<Result<_, _>>()?;
    let terms = constraints.iter().chain(received.iter().map(|message| &*message.table)).collect();
    let join =
        Join { columns: &columns, width: share.separator.len(), terms, filters: &filters, budget };
    let table = Rc::new(F::project(&join)?);
    F::checks(&join, constraints.len())
        .into_iter()
        .for_each(|checks| agent.board.count_checks(checks));
    let message = Rc::new(Message { columns: share.separator.clone(), objective, table });
    agent.store(message.clone()).await;
    agent.send_table(&place, message.clone(), message.table.weight()).await;

    let decided = agent.wait_for_values(&place).await;
    let given = decided.map_or(Some(Vec::new()), |values| positions_in(values, &share.separator));
    let best = given.map_or(Ok(None), |given| F::choose(&join, &given))?;
    let (values, ties) =
        best.as_ref().map_or((None, 0), |(values, ties)| (Some(&values[..]), *ties));
    agent.choose(message_about(&share.own, &columns, values), ties).await;
    for (&child, message) in place.children.iter().zip(&received) {
        agent.send_value(child, message_about(&message.columns, &columns, values)).await;
    }
    Ok(())
}
