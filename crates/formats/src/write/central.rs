//! Writes an instance as one ASP program that a single solver can optimize: what the agents would do
//! if one of them knew everything.

use dpop_asp::{Budget, Program, largest_integer};
use dpop_model::{Constraint, Instance, Namer, Objective, VarId};

/// The program's own predicates, named apart from those of the instance.
struct Names {
    assign: String,
    /// `utility` or `cost`.
    number: String,
    level: String,
    next: String,
    reached: String,
}

impl Names {
    fn new(instance: &Instance, noun: &str) -> Self {
        let mut namer = Namer::avoiding_vocabulary();
        for rule in instance.rules() {
            for atom in [rule.derives(), rule.reads()].concat() {
                namer.reserve(atom.name.trim_start_matches('-'));
            }
        }
        for constraint in &instance.constraints {
            namer.reserve(&constraint.signature().name);
        }
        Self {
            assign: namer.identifier("assign"),
            number: namer.identifier(noun),
            level: namer.identifier("level"),
            next: namer.identifier("next"),
            reached: namer.identifier("reached"),
        }
    }
}

/// The parts of the program that differ between maximizing and minimizing.
struct Wording {
    noun: &'static str,
    /// What the number that a solver minimizes is.
    meaning: &'static str,
    /// What turns a level into a cost.
    sign: &'static str,
    /// The comparison that holds if its left side is worse.
    worse: &'static str,
    /// The cost of going from the level `V` up to the better `U`.
    step: &'static str,
}

const MAXIMIZING: Wording = Wording {
    noun: "utility",
    meaning: "minus the total utility",
    sign: "-",
    worse: "<",
    step: "V - U",
};
const MINIMIZING: Wording =
    Wording { noun: "cost", meaning: "the total cost", sign: "", worse: ">", step: "U - V" };

pub(super) fn program(instance: &Instance) -> String {
    let Wording { noun, meaning, sign, worse, step } = match instance.objective {
        Objective::Max => MAXIMIZING,
        Objective::Min => MINIMIZING,
    };
    let fold = instance.objective.fold();
    let forbidden = instance.objective.forbidden();
    let names = Names::new(instance, noun);
    let Names { assign, number, level, next, reached } = &names;
    let title = instance.title.as_deref().unwrap_or("The problem").replace(char::is_control, " ");
    let scale = match instance.decimals {
        0 => String::new(),
        _ => format!(", in units of {}", instance.format_utility(1)),
    };
    let mut constraints: String =
        instance.constraints.iter().map(|constraint| rules(instance, constraint, &names)).collect();
    if constraints.is_empty() {
        constraints =
            format!("#defined constraint/1. #defined {number}/2. #defined {level}/2.\n:~ . [0]\n");
    }
    let problem = Program { statements: instance.statements() };
    format!(
        "% {title}, as one program with no agents.
% A solver minimizes, and what it reports is {meaning}{scale}.

% Each variable takes one of its values.
1 {{ {assign}(X,V) : value(X,V) }} 1 :- variable(X).
#show {assign}/2.

% A combination without a {noun} is forbidden.
:- constraint(C), not {number}(C,_).

% The aim is just `:~ {number}(C,U). [{sign}U,C]`. It is counted in steps,
% from each constraint's worst level to the one that it reaches,
% so that a solver sees early what a partial assignment has lost.
{next}(C,U,V) :- {level}(C,U), V = {fold}{{ W : {level}(C,W), W {worse} U }}.
{reached}(C,U) :- {number}(C,U).
{reached}(C,V) :- {reached}(C,U), {next}(C,U,V).
:~ {next}(C,U,{forbidden}). [{sign}U,C,U]
:~ {next}(C,U,V), V != {forbidden}, {reached}(C,U). [{step},C,U]

% Each constraint's {noun} for the chosen values, and its levels.
{constraints}
% The instance.
{problem}"
    )
}

/// The two rules of one constraint:
///
/// ```text
/// utility(f,U) :- assign(x,X1), assign(y,X2), f(U,X1,X2), U != #inf.
/// level(f,U) :- f(U,_,_), U != #inf.
/// ```
fn rules(instance: &Instance, constraint: &Constraint, names: &Names) -> String {
    let Names { assign, number, level, .. } = names;
    let name = &constraint.name.term;
    let fold = instance.objective.fold();
    let forbidden = instance.objective.forbidden();
    let columns: Vec<_> = (1..=constraint.scope.len()).map(|column| format!("X{column}")).collect();
    let choice =
        |(&id, column): (&VarId, _)| format!("{assign}({},{column})", instance[id].name.term);
    let chosen = constraint.scope.iter().zip(&columns).map(choice).collect::<Vec<_>>().join(", ");
    let blanks = ",_".repeat(columns.len());
    let columns = columns.join(",");
    // Rules may give a combination several numbers, of which the best counts.
    let row = match constraint.rules() {
        [] => format!("{name}(U,{columns})"),
        _ => format!("{name}(_,{columns}), U = {fold}{{ V : {name}(V,{columns}) }}"),
    };
    format!(
        "{number}({name},U) :-\n    {chosen},\n    {row}, U != {forbidden}.\n\
         {level}({name},U) :- {name}(U{blanks}), U != {forbidden}.\n"
    )
}

/// Whether clingo's integers might be too narrow. A step is the difference of two of the instance's numbers.
pub(super) fn may_pass_32_bits(instance: &Instance, budget: &Budget) -> bool {
    let largest = largest_integer(&Program { statements: instance.statements() }, budget);
    largest.is_ok_and(|largest| i32::try_from(largest.saturating_mul(2)).is_err())
}
