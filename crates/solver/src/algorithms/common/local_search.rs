//! What DSA, MGM and MGM-2 have in common: an agent holds values, hears those of its neighbours,
//! and works out what it could gain by changing its own.

use std::rc::Rc;

use dpop_model::{Instance, Options, SeededRng};

use super::local::{Local, Positions, Score, View, first_best};
use super::local_work::{describe_gain, given, more_rows, rows_to_show};
use super::rounds::{ROUNDS, luck_of};
use crate::descriptor::MarkMeaning;
use crate::explain::{
    Block, BlockRow, Context, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::runtime::{Agent, AgentError, Task, spawn};
use crate::start_values::start_values;
use crate::trace::{Line, Operation, Phase};

const TELL: Operation = Operation::sending("tell", "VALUE");

/// What the badge of an agent means that has worked out its gain.
pub(crate) const GAIN_BADGE: MarkMeaning = MarkMeaning::Badge("+3", "gain (✕: violations)");
/// What the badge of an agent means that changes its values.
pub(crate) const MOVE_BADGE: MarkMeaning = MarkMeaning::StrongBadge("+3 ✓", "gains by moving");

/// The pseudocode of [`spawn_searchers`].
pub(crate) const BEGIN: Line = Line::new("take the starting values; then, in each round:", &[]);
/// The pseudocode of [`Searcher::exchange_values`].
pub(crate) const EXCHANGE: Line =
    Line::new("  send VALUE to all neighbours, and wait for theirs", &[TELL.name]);

/// An agent in a local search.
pub(crate) struct Searcher {
    pub agent: Agent,
    pub local: Rc<Local>,
    pub luck: SeededRng,
    pub rounds: u64,
    /// The values that it holds.
    pub choice: usize,
    /// The values that its neighbours held at the last exchange.
    view: View,
}

/// What an agent could do by itself.
#[derive(Clone)]
pub(crate) struct Prospects {
    pub view: View,
    /// The sum of all its constraints for each choice.
    pub scores: Vec<Score>,
    /// The choice that it holds.
    pub choice: usize,
    /// The first of the best choices.
    pub best: usize,
    /// How much better `best` is than `choice`.
    pub gain: Score,
}

/// A task for each agent, which takes its starting values and then runs `search`.
pub(crate) fn spawn_searchers<Life>(
    agents: Vec<Agent>,
    instance: &Instance,
    options: &Options,
    phase: &'static Phase,
    search: impl Fn(Searcher) -> Life + Clone + 'static,
) -> Vec<Task>
where
    Life: Future<Output = Result<(), AgentError>> + 'static,
{
    let start = start_values(instance, options).expect("the options are checked");
    let rounds = ROUNDS.number(&options.parameters);
    spawn(agents, |agent| {
        let luck = luck_of(agent.board.me, options);
        let search = search.clone();
        let given: Vec<_> = agent.module.own_variables().iter().map(|id| start[id.0]).collect();
        async move {
            agent.board.begin(phase).await;
            let searcher = Searcher::new(agent, &given, luck, rounds)?;
            // The observer takes the starting values as those of round 0.
            searcher.end_round().await;
            search(searcher).await
        }
    })
}

impl Searcher {
    /// `given` has the position of each own variable's starting value, or `None` for a random one.
    fn new(
        agent: Agent,
        given: &[Option<usize>],
        mut luck: SeededRng,
        rounds: u64,
    ) -> Result<Self, AgentError> {
        // A move changes every constraint on the mover, so each agent counts all that it is in.
        let constraints: Vec<_> = agent.module.constraints.keys().copied().collect();
        let local = Local::new(&agent, &constraints)?;
        let mut choice = 0;
        for (given, &size) in given.iter().zip(&local.sizes) {
            let position = given.unwrap_or_else(|| luck.below(size));
            choice = choice * size + position;
        }
        let view = local.first_view();
        Ok(Self { agent, local, luck, rounds, choice, view })
    }

    /// Tells its neighbours its values, hears theirs, and tries all its choices against those.
    pub(crate) async fn exchange_values(&mut self) -> Result<Prospects, AgentError> {
        let Agent { board, briefing, .. } = &self.agent;
        let choice = self.choice;
        board.tell(&TELL, &briefing.neighbours, &self.local.values(choice), || Told { choice });
        for (_sender, values) in board.next_exchange::<Positions>().await {
            self.local.see(&mut self.view, &values);
        }

        self.agent.check(self.local.checks())?;
        let scores = self.local.scores(&self.local.terms, &self.view, &self.agent)?;
        let best = first_best(&scores);
        let gain = scores[best] - scores[choice];
        Ok(Prospects { view: self.view.clone(), scores, choice, best, gain })
    }

    /// Shows the observer its values, and waits for the next round.
    pub(crate) async fn end_round(&self) {
        let values = self.local.values(self.choice);
        self.agent.end_round(values.iter().map(|&(_, position)| position)).await;
    }
}

impl Prospects {
    /// The memory of its lists.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.view[..]) + size_of_val(&self.scores[..])
    }

    /// A sentence such as `Its local cost is 48 with x1 = 1, and would be 18 with x1 = 0.`
    pub(crate) fn describe(&self, context: &Context) -> Phrase {
        let noun = context.instance.objective.noun();
        let now = context.describe_score(self.scores[self.choice]);
        let better = if self.gain.is_positive() {
            phrase!(
                "would be {best} with {other}",
                best = context.describe_score(self.scores[self.best]),
                other = context.describe_choice(self.best)
            )
        } else {
            "no other choice does better".into()
        };
        phrase!(
            "Its local {noun} is {now} with {own}, and {better}.",
            noun,
            now,
            own = context.describe_choice(self.choice),
            better
        )
    }

    /// A table of its choices, constraint by constraint. `taken` is the one that the step is about.
    pub(crate) fn work(&self, context: &Context, taken: usize) -> Vec<Block> {
        let title = phrase!(
            "{agent}'s choices{given}",
            agent = context.agent,
            given = given(context.seen(&self.view))
        );
        let mut columns = context.choice_columns();
        columns.extend(["sum".into(), "gain".into()]);
        let shown = rows_to_show(self.scores.len(), &[taken, self.choice, self.best]);
        let rows = shown.into_iter().map(|choice| self.row(context, choice, taken)).collect();

        let mut blocks = vec![Block::heading(title), Block::Table(columns, rows)];
        blocks.extend(more_rows(self.scores.len(), "choice"));
        blocks
    }

    fn row(&self, context: &Context, choice: usize, taken: usize) -> BlockRow {
        let mut cells = context.choice_cells(&self.view, choice, |_, cell| context.cell(cell));
        cells.push(context.describe_score(self.scores[choice]));
        if choice == self.choice {
            cells.push("now".into());
        } else {
            cells.push(describe_gain(self.scores[choice] - self.scores[self.choice]));
        }
        let row = BlockRow::new(cells);
        if choice == taken {
            row.marked(Mark::Chosen)
        } else if choice == self.choice || choice == self.best {
            row.marked(Mark::Notable)
        } else {
            row
        }
    }
}

/// An agent has told its neighbours of its choice.
struct Told {
    choice: usize,
}

impl Reason for Told {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let own = context.describe_choice(self.choice);
        let words = if to.is_empty() {
            let headline = phrase!("{agent} has {own}.", agent, own);
            Explanation::new(headline, "It has no neighbour to tell.")
        } else {
            Explanation::new(
                phrase!("{agent} sends VALUE to {to}.", agent, to),
                phrase!(
                    "It has {own}. Nobody decides before all such messages of the round are in.",
                    own
                ),
            )
        };
        // The empty note wipes out what the last round left beside the agent.
        words.carrying(own).marking([Marking::Note("".into())])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        vec![
            Block::heading(phrase!("{agent}'s values", agent = context.agent)),
            Block::values(context.values_of(self.choice)),
        ]
    }
}
