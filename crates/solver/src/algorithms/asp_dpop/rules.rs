//! Builds the rules of the paper's section 3.4. Each example is agent a2's, in the paper's instance.

use std::iter::once;

use dpop_asp::Value;
use dpop_asp::ast::Comparison::{Equal, GreaterOrEqual, LessOrEqual, NotEqual};
use dpop_asp::ast::{Aggregate, Atom, Head, Literal, Rule, Term};
use dpop_model::{Constraint, Utilities, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::local::LocalProblem;
use super::variables::Variables;
use crate::table::{Dimension, ids};

/// A row of more values than this is cut into so many pieces before its values are read.
const LONG_ROW: usize = 64;
const PIECES: usize = 4;

/// Writes the rules of one agent.
pub(crate) struct Rules<'a> {
    local: &'a LocalProblem,
    variables: &'a Variables,
    /// The values that are written in place of some variables.
    held: FxHashMap<VarId, Term>,
}

/// Which constraints get a literal such as `V0 != #inf` in a join.
#[derive(Clone, Copy, PartialEq)]
enum Guarded {
    All,
    /// Those that may mark a combination as forbidden.
    WhereNeeded,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(local: &'a LocalProblem) -> Self {
        Self { local, variables: local.variables(), held: FxHashMap::default() }
    }

    /// Writes these values in place of their variables.
    pub(super) fn holding(mut self, held: &[(VarId, Value)]) -> Self {
        for (id, value) in held {
            self.held.insert(*id, value.clone().into());
        }
        self
    }

    /// The two rules that define a table over `columns`: join, and then project.
    pub(crate) fn table(&self, columns: &[Dimension]) -> [Rule; 2] {
        [self.table_row(columns), self.table_best(columns)]
    }

    /// The join: a total for each way to choose the agent's own values.
    ///
    /// ```text
    /// table_row_a2(U,X1) :- x1_cons_x2(V0,X1,X2), V0 != #inf, table_max_a3(V1,X1,X2), U = V0 + V1.
    /// ```
    fn table_row(&self, columns: &[Dimension]) -> Rule {
        let head = self.atom(&self.local.names.table("row"), "U", columns);
        Rule::new(head, self.join(self.constrained_own(), Guarded::All))
    }

    /// The projection: the best of those totals for each combination of `columns`.
    ///
    /// ```text
    /// table_max_a2(U,X1) :- value(x1,X1), table_row_a2(_,X1), U = #max{ V : table_row_a2(V,X1) }.
    /// ```
    fn table_best(&self, columns: &[Dimension]) -> Rule {
        let table_row = self.local.names.table("row");
        let any_row = Literal::positive(self.atom(&table_row, "_", columns));
        let each_row = Literal::positive(self.atom(&table_row, "V", columns));
        let max_or_min = self.local.module.objective.fold();
        let best = Aggregate::fold(max_or_min, Term::variable("V"), each_row)
            .with_guard(Equal, Term::variable("U"));

        let head = self.atom(&self.local.table_signature().name, "U", columns);
        let mut body: Vec<Literal> = columns.iter().map(|column| self.in_domain(column)).collect();
        body.push(any_row);
        body.push(Literal::aggregate(best));
        Rule::new(head, body)
    }

    /// Whether some constraint or child's table has this variable, so that it bears on the total.
    pub(super) fn is_constrained(&self, column: &Dimension) -> bool {
        self.variables.constrained.contains(&column.id)
    }

    /// A rule for each separator variable whose domain the module lacks, because only a descendant
    /// is constrained with it.
    pub(super) fn inherited_domains(&self) -> Vec<Rule> {
        // A program brings the domains of its columns along.
        let brought: FxHashSet<VarId> =
            self.local.programs().flat_map(|program| program.separator()).collect();
        let mut rules = Vec::new();
        for column in &self.local.separator {
            let is_in_module = self.local.module.variables.contains_key(&column.id);
            if !is_in_module && !brought.contains(&column.id) {
                rules.push(self.inherited_domain(column));
            }
        }
        rules
    }

    /// The first is for an interval, and the second for a list of values.
    ///
    /// ```text
    /// value(x1,L..H) :- table_info(_,_,x1,L,H).
    /// value(x1,V) :- table_info(_,_,x1,V).
    /// ```
    fn inherited_domain(&self, column: &Dimension) -> Rule {
        let variable = Term::from(column.term.clone());
        let mut info = vec![Term::variable("_"), Term::variable("_"), variable.clone()];
        let value = if column.domain.as_interval().is_some() {
            info.push(Term::variable("L"));
            info.push(Term::variable("H"));
            Term::interval(Term::variable("L"), Term::variable("H"))
        } else {
            info.push(Term::variable("V"));
            Term::variable("V")
        };
        let info = Atom::new(&self.local.names.generated("table_info"), info);
        Rule::new(Atom::new("value", [variable, value]), [Literal::positive(info)])
    }

    /// The rules of the VALUE phase: choose one best row, and read the agent's values from it.
    ///
    /// ```text
    /// { row(U,X2) } :- solution(a1,x1,X1), table_max_a2(U,X1),
    ///                  x1_cons_x2(V0,X1,X2), table_max_a3(V1,X1,X2), U = V0 + V1.
    /// :- not 1 { row(U,X2) } 1.
    /// solution(a2,x2,X2) :- row(U,X2).
    /// ```
    pub(super) fn choose_row(&self) -> Vec<Rule> {
        let LocalProblem { separator, own, names, .. } = self.local;
        let row = self.atom(&names.generated("row"), "U", own);

        let mut body = Vec::new();
        for column in separator {
            body.push(Literal::positive(self.solution(column)));
        }
        body.push(Literal::positive(self.atom(&self.local.table_signature().name, "U", separator)));
        body.extend(self.join(own, Guarded::WhereNeeded));
        let mut rules = vec![Rule::new(Head::Choice(Aggregate::braces(row.clone())), body)];

        let exactly_one = Aggregate::braces(row.clone())
            .with_guard(GreaterOrEqual, Term::integer(1))
            .with_guard(LessOrEqual, Term::integer(1));
        rules.push(Rule::new(Head::Empty, [Literal::aggregate(exactly_one).negated()]));

        if own.len() <= LONG_ROW {
            self.read_values(&row, own, &mut rules);
        } else {
            self.read_in_pieces(&row, own, &mut rules);
        }
        rules
    }

    /// Adds a rule for each of `columns`, which takes its value from `source`.
    fn read_values(&self, source: &Atom, columns: &[Dimension], rules: &mut Vec<Rule>) {
        for column in columns {
            rules.push(Rule::new(self.solution(column), [Literal::positive(source.clone())]));
        }
    }

    /// A rule that repeats a long row for each of its values would make the program grow with the
    /// square of the variables. So the row is first cut into pieces, and those into shorter ones.
    ///
    /// ```text
    /// table_piece2_a(X1,X2) :- row(U,X1,X2,X3,X4).
    /// ```
    fn read_in_pieces(&self, source: &Atom, columns: &[Dimension], rules: &mut Vec<Rule>) {
        if columns.len() <= PIECES {
            return self.read_values(source, columns, rules);
        }
        for piece in columns.chunks(columns.len().div_ceil(PIECES).max(PIECES)) {
            let name = self.local.names.table(&format!("piece{}", rules.len()));
            let head = Atom::new(&name, piece.iter().map(|column| self.term(column.id)));
            rules.push(Rule::new(head.clone(), [Literal::positive(source.clone())]));
            self.read_in_pieces(&head, piece, rules);
        }
    }

    /// The body of `table_row` with nothing projected away, to explain the table's numbers.
    /// Returns the own variables that are columns of it.
    ///
    /// ```text
    /// name(U,X1,X2,V0,V1) :- x1_cons_x2(V0,X1,X2), V0 != #inf, table_max_a3(V1,X1,X2), U = V0 + V1.
    /// ```
    pub(super) fn whole_join(&self, name: &str) -> (Rule, Vec<Dimension>) {
        let own: Vec<Dimension> = self.constrained_own().cloned().collect();
        let columns = [&self.local.separator[..], &own].concat();
        let mut head = self.atom(name, "U", &columns);
        head.arguments.extend_from_slice(&self.variables.utilities);
        (Rule::new(head, self.join(&columns, Guarded::All)), own)
    }

    /// The literals that add up the constraints and the children's tables. Of `columns`, those
    /// that no table keeps within their domain get a `value` literal.
    ///
    /// ```text
    /// x1_cons_x2(V0,X1,X2), V0 != #inf, table_max_a3(V1,X1,X2), U = V0 + V1
    /// ```
    fn join<'c>(
        &self,
        columns: impl IntoIterator<Item = &'c Dimension>,
        guarded: Guarded,
    ) -> Vec<Literal> {
        let LocalProblem { module, constraints, children, .. } = self.local;
        let (of_constraints, of_children) = self.variables.utilities.split_at(constraints.len());
        let forbidden = module.objective.forbidden();

        let mut body = Vec::with_capacity(2 * constraints.len() + children.len() + 1);
        for column in columns {
            if !self.variables.bounded.contains(&column.id) {
                body.push(self.in_domain(column));
            }
        }
        for (id, utility) in constraints.iter().zip(of_constraints) {
            let constraint = &module.constraints[id];
            body.push(self.lookup(&constraint.signature().name, utility, &constraint.scope));
            if guarded == Guarded::All || may_mark(constraint, &forbidden) {
                body.push(Literal::compare(utility.clone(), NotEqual, forbidden.clone().into()));
            }
        }
        for (child, utility) in children.iter().zip(of_children) {
            body.push(self.lookup(child.predicate(), utility, &ids(child.columns())));
        }
        body.push(Literal::compare(
            Term::variable("U"),
            Equal,
            Term::sum(&self.variables.utilities),
        ));
        body
    }

    fn constrained_own(&self) -> impl Iterator<Item = &Dimension> {
        self.local.own.iter().filter(|column| self.is_constrained(column))
    }

    /// `value(x1,X1)`
    fn in_domain(&self, column: &Dimension) -> Literal {
        Literal::positive(Atom::new("value", [column.term.clone().into(), self.term(column.id)]))
    }

    /// `solution(a1,x1,X1)`
    fn solution(&self, column: &Dimension) -> Atom {
        let owner = column.owner_term.clone().into();
        let variable = column.term.clone().into();
        Atom::new(&self.local.names.solution().name, [owner, variable, self.term(column.id)])
    }

    /// `x1_cons_x2(V0,X1,X2)`, which reads a utility from a constraint or a child's table.
    fn lookup(&self, predicate: &str, utility: &Term, scope: &[VarId]) -> Literal {
        let values = scope.iter().map(|&id| self.term(id));
        Literal::positive(Atom::new(predicate, once(utility.clone()).chain(values)))
    }

    /// `predicate(U,X1,X2)`: the variable named `utility`, and then a term for each column.
    fn atom(&self, predicate: &str, utility: &str, columns: &[Dimension]) -> Atom {
        let values = columns.iter().map(|column| self.term(column.id));
        Atom::new(predicate, once(Term::variable(utility)).chain(values))
    }

    fn term(&self, id: VarId) -> Term {
        self.held.get(&id).unwrap_or_else(|| &self.variables.terms[&id]).clone()
    }
}

/// Whether some row of `constraint` may have the utility `forbidden`.
fn may_mark(constraint: &Constraint, forbidden: &Value) -> bool {
    match &constraint.utilities {
        Utilities::Table(rows) => rows.column_values(0).contains(forbidden),
        // What rules derive is not known until they are run.
        Utilities::Rules(_) => true,
    }
}
