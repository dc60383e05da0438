//! The board: a row for each variable, a column for each value, and a piece where the two meet.
//! For queens that is a chessboard, for meetings a timetable, and for frequencies a band plan.

use dpop_model::{AgentId, Instance, VarId};
use dpop_solver::{Stage, StepKind};
use serde::{Deserialize, Serialize};

use super::colour::{Colour, MAX_COLOURS};
use super::marks::Marks;
use super::run::RunView;
use crate::wire::Score;

/// A larger board could not be drawn at each step.
const MAX_CELLS: usize = 10_000;
/// A smaller square is not taken for a chessboard.
const LEAST_CHESSBOARD: usize = 4;

/// What a board is like, whatever stands on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BoardOutline {
    /// The values that all variables share.
    pub(crate) values: Vec<String>,
    /// The rows from the top. The variables of one agent stand together.
    rows: Vec<RowOutline>,
    /// Whether it is square with numbers for values, and its title or its names speak of queens.
    pub(crate) is_chessboard: bool,
    /// By constraint. A large instance has none, and its clashes are not marked during a run.
    pub(crate) clash_tables: Vec<ClashTable>,
}

/// Where one constraint clashes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ClashTable {
    pub variables: Vec<VarId>,
    /// For each combination of their values, with the last variable changing fastest.
    pub clashes: Vec<bool>,
}

impl ClashTable {
    /// Whether all its variables have one of these `pieces`, and those clash.
    fn holds_for(&self, pieces: &[Option<Piece>], columns: usize) -> bool {
        let mut combination = 0;
        for variable in &self.variables {
            let Some(piece) = &pieces[variable.0] else { return false };
            combination = combination * columns + piece.column;
        }
        self.clashes[combination]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct RowOutline {
    variable: VarId,
    name: String,
    owner: AgentId,
    /// The owner's name, in the first of its rows, if some agent has several.
    group: Option<String>,
}

/// A board with its pieces.
pub struct Board<'a> {
    pub(crate) outline: &'a BoardOutline,
    pub(crate) rows: Vec<BoardRow>,
    /// The rows whose pieces clash, in pairs.
    pub(crate) clashes: Vec<(usize, usize)>,
    /// Whether a click moves a piece.
    pub(crate) is_playable: bool,
}

/// One variable on a board.
#[derive(Clone, PartialEq)]
pub(crate) struct BoardRow {
    pub variable: VarId,
    pub name: String,
    pub owner: AgentId,
    /// The owner's name, in the first of its rows, if some agent has several.
    pub group: Option<String>,
    pub piece: Option<Piece>,
    /// The stage of the step, if the owner acts in it.
    pub acting: Option<Stage>,
}

/// A variable's value.
#[derive(Clone, PartialEq)]
pub(crate) struct Piece {
    pub column: usize,
    pub value: String,
    pub colour: Option<Colour>,
    /// Whether a search only tries it.
    pub is_tried: bool,
    pub clashes: bool,
}

impl BoardOutline {
    /// `None` unless there are several variables, all with the same values in the same order.
    pub(crate) fn of(instance: &Instance) -> Option<Self> {
        let [first, others @ ..] = &instance.variables[..] else { return None };
        let size = first.domain.size();
        if others.is_empty() || size.saturating_mul(instance.variables.len()) > MAX_CELLS {
            return None;
        }
        if !others.iter().all(|other| other.domain.values().eq(first.domain.values())) {
            return None;
        }

        let has_teams = instance.has_teams();
        let mut rows = Vec::new();
        for (owner, owned) in instance.agent_ids().zip(instance.variables_by_owner()) {
            let mut group = has_teams.then(|| instance[owner].name.to_string());
            for variable in owned {
                let name = instance[variable].name.to_string();
                rows.push(RowOutline { variable, name, owner, group: group.take() });
            }
        }
        let is_square =
            size == rows.len() && size >= LEAST_CHESSBOARD && first.domain.as_interval().is_some();
        let title = instance.title.as_deref().unwrap_or_default().to_lowercase();
        let has_queens =
            title.contains("queen") || rows.iter().all(|row| row.name.starts_with(['q', 'Q']));
        Some(Self {
            values: first.domain.values().map(|value| value.plain()).collect(),
            rows,
            is_chessboard: is_square && has_queens,
            clash_tables: Vec::new(),
        })
    }

    /// Whether all of it can be read in a side panel.
    pub fn is_small(&self) -> bool {
        self.rows.len() <= 10 && self.values.len() <= 10
    }

    /// The board on which each variable has the value at its place in `positions`.
    pub(crate) fn with_values(&self, positions: &[usize]) -> Board<'_> {
        self.with_pieces(|variable| Some(self.piece(positions[variable.0], false)))
    }

    fn with_pieces(&self, piece_of: impl Fn(VarId) -> Option<Piece>) -> Board<'_> {
        let mut rows = Vec::new();
        for RowOutline { variable, name, owner, group } in self.rows.iter().cloned() {
            rows.push(BoardRow {
                variable,
                name,
                owner,
                group,
                piece: piece_of(variable),
                acting: None,
            });
        }
        Board { outline: self, rows, clashes: Vec::new(), is_playable: false }
    }

    fn piece(&self, column: usize, is_tried: bool) -> Piece {
        let value = self.values[column].clone();
        let coloured = if self.values.len() <= MAX_COLOURS { &self.values[..] } else { &[] };
        Piece { column, colour: Colour::of(&value, coloured), value, is_tried, clashes: false }
    }

    fn piece_at(&self, value: &str, is_tried: bool) -> Option<Piece> {
        let column = self.values.iter().position(|other| other == value)?;
        Some(self.piece(column, is_tried))
    }
}

impl Board<'_> {
    /// Marks the pieces of the `variables` of one constraint. Two of them are joined by a line.
    fn add_clash(&mut self, variables: &[VarId]) {
        let mut marked = Vec::new();
        for (index, row) in self.rows.iter_mut().enumerate() {
            if variables.contains(&row.variable)
                && let Some(piece) = &mut row.piece
            {
                piece.clashes = true;
                marked.push(index);
            }
        }
        if let [first, second] = marked[..] {
            self.clashes.push((first, second));
        }
    }
}

impl RunView {
    /// The board with the values that the user tries. `None` if the variables share no domain.
    pub fn board_trying(&self, score: &Score) -> Option<Board<'_>> {
        let mut board = self.recording.problem.board.as_ref()?.with_values(&score.attempt.values);
        board.is_playable = true;
        for term in score.terms.iter().filter(|term| term.clashes) {
            board.add_clash(&term.variables);
        }
        Some(board)
    }

    /// The board just after `step`. `None` if the variables share no domain.
    pub fn board(&self, step: usize) -> Option<Board<'_>> {
        let recording = &self.recording;
        let outline = recording.problem.board.as_ref()?;
        let marks = Marks::after(recording, step);

        // As in the circles: the value that is chosen, or else held for now, or else tried in this step.
        let mut pieces: Vec<_> =
            marks.values.iter().map(|value| outline.piece_at((*value)?, false)).collect();
        for (variable, value) in recording.captions[step].iter().flat_map(|caption| &caption.values)
        {
            if pieces[variable.0].is_none() {
                pieces[variable.0] = outline.piece_at(value, true);
            }
        }
        for (chosen, _) in self.snapshot(step).agents.iter().flat_map(|agent| &agent.chosen) {
            for (variable, value) in chosen {
                pieces[variable.0] = outline.piece_at(value, false);
            }
        }

        let mut board = outline.with_pieces(|variable| pieces[variable.0].clone());
        let now = &recording.steps[step];
        for row in board.rows.iter_mut().filter(|row| now.actor() == Some(row.owner)) {
            row.acting = recording.descriptor().stage(now);
        }
        for table in &outline.clash_tables {
            if table.holds_for(&pieces, outline.values.len()) {
                board.add_clash(&table.variables);
            }
        }
        Some(board)
    }

    /// Whether `step` is the end, and the agents have a solution.
    pub fn is_solved_at(&self, step: usize) -> bool {
        self.recording.steps[step].kind == StepKind::End
            && self.recording.problem.goal.has_solution()
    }
}
