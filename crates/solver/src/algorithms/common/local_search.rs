//! What DSA, MGM and MGM-2 have in common: an agent holds values, hears those of its neighbours,
//! and works out what it could gain by changing its own.

use std::rc::Rc;

use dpop_asp::MemoryReservation;
use dpop_model::{Instance, Options, SeededRng};

use super::local::{Local, Positions, Score, View};
use super::local_work::{describe_gain, given};
use super::rounds::{ROUNDS, luck_of};
use crate::explain::{Block, Context, Explanation, Mark, Marking, Phrase, Reason, phrase};
use crate::runtime::{Agent, AgentError, Task, spawn};
use crate::start_values::start_values;
use crate::trace::{Line, Operation, Phase};

const TELL: Operation = Operation::sending("tell", "VALUE");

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
    pub choice: usize,
    pub view: View,
    room: MemoryReservation,
}

/// What an agent could do by itself.
#[derive(Clone)]
pub(crate) struct Prospects {
    pub view: View,
    /// The sum of all its constraints for each choice.
    pub scores: Vec<Score>,
    pub choice: usize,
    /// The first of the best choices, and how much better that is than its own.
    pub best: usize,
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
        let mut luck = luck_of(agent.board.me, options);
        let search = search.clone();
        let given: Vec<_> = agent.module.own_variables().iter().map(|id| start[id.0]).collect();
        async move {
            agent.board.begin(phase).await;
            let local = Local::new(&agent, agent.module.constraints.keys().copied())?;
            let mut pick = |(given, &size): (Option<usize>, &usize)| {
                (given.unwrap_or_else(|| luck.below(size)), size)
            };
            let choice = given
                .into_iter()
                .zip(&local.sizes)
                .map(&mut pick)
                .fold(0, |choice, (at, size)| choice * size + at);
            let view = local.first_view();
            let room = agent.budget.charge(0)?;
            let mut searcher = Searcher { agent, local, luck, rounds, choice, view, room };
            searcher.end_round().await?;
            search(searcher).await
        }
    })
}

impl Searcher {
    /// Tells its neighbours its values, hears theirs, and tries all its choices against those.
    pub(crate) async fn exchange_values(&mut self) -> Result<Prospects, AgentError> {
        let Self { agent, local, view, choice, .. } = self;
        let values = local.values(*choice);
        let choice = *choice;
        agent.board.tell(&TELL, &agent.briefing.neighbours, &values, || Told(choice));
        for (_, theirs) in agent.board.next_exchange::<Positions>().await {
            local.see(view, &theirs);
        }
        agent.check(local.choices * local.terms.len())?;
        let scores = local.scores(&local.terms, view);
        let best = (0..scores.len()).rev().max_by_key(|&other| scores[other]).unwrap_or(choice);
        Ok(Prospects {
            view: view.clone(),
            gain: scores[best] - scores[choice],
            scores,
            choice,
            best,
        })
    }

    pub(crate) async fn end_round(&mut self) -> Result<(), AgentError> {
        let values = self.local.values(self.choice);
        Ok(self
            .agent
            .end_round(values.iter().map(|&(_, position)| position), &mut self.room)
            .await?)
    }
}

impl Prospects {
    /// Such as `Its local cost is 48 with x1 = 1, and would be 18 with x1 = 0.`
    pub(crate) fn describe(&self, context: &Context) -> Phrase {
        let (noun, _) = context.goal();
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

    /// Each choice, constraint by constraint. `taken` is the one that the step is about.
    pub(crate) fn work(&self, context: &Context, taken: usize) -> Vec<Block> {
        let terms = Vec::from_iter(&context.local().terms);
        let now = self.scores[self.choice];
        let rest = |choice: usize| {
            let gain = if choice == self.choice {
                "now".into()
            } else {
                describe_gain(self.scores[choice] - now)
            };
            vec![context.describe_score(self.scores[choice]), gain]
        };
        let title = phrase!(
            "{agent}'s choices{given}",
            agent = context.agent,
            given = given(context.seen(&self.view))
        );
        let marked =
            [(taken, Mark::Chosen), (self.choice, Mark::Notable), (self.best, Mark::Notable)];
        let table = context.choices_table(
            (&terms, &self.view),
            &|_, cell| context.cell(cell),
            (&["sum".into(), "gain".into()], &rest),
            &marked,
        );
        [vec![Block::heading(title)], table].concat()
    }
}

/// The choice that an agent has told its neighbours of.
struct Told(usize);

impl Reason for Told {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let own = context.describe_choice(self.0);
        let words = match to {
            [] => Explanation::new(
                phrase!("{agent} has {own}.", agent, own),
                "It has no neighbour to tell.",
            ),
            _ => Explanation::new(
                phrase!("{agent} sends VALUE to {to}.", agent, to),
                phrase!(
                    "It has {own}. Nobody decides before all such messages of the round are in.",
                    own
                ),
            ),
        };
        words.carrying(own).marking([Marking::Note("".into())])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        vec![
            Block::heading(phrase!("{agent}'s values", agent = context.agent)),
            Block::values(context.values_of(self.0)),
        ]
    }
}
