//! The picture of a board. Its first square has its top left corner at the origin.

use dpop_layout::{Bounds, Point, least_type, polyline, shorten, text_width};

use super::picture::{Picture, Still, Thing};
use super::role::Role;
use super::shape::{Anchor, Form, Group, Item, Shape, Target, classes};
use crate::view::{Board, BoardRow, Piece};

/// The size of the names of rows and columns.
pub(super) const BOARD_TYPE: u32 = 20;
const CHESS_SQUARE: Point = Point::new(54.0, 54.0);
/// Any other board's squares are this large, unless the name of a value needs a wider one.
const LEAST_SQUARE: Point = Point::new(64.0, 38.0);
/// Between a name and the board, and between a bar and the edge of its square.
const MARGIN: f64 = 10.0;
const INSET: f64 = 6.0;
/// A longer name of a row or a column is cut short.
const MAX_LETTERS: usize = 14;
/// A crown with five points, around the origin.
const QUEEN: &str =
    "M-17 19L-15 10L-23 -12L-12 0L-11 -18L-4 -2L0 -22L4 -2L11 -18L12 0L23 -12L15 10L17 19z";

/// The measures of one board.
#[derive(Clone, Copy, PartialEq)]
struct Grid {
    square: Point,
    columns: usize,
    is_chessboard: bool,
    /// The room left of the board for the variables' names.
    names_width: f64,
    /// The room left of those for their owners' names.
    groups_width: f64,
}

impl Grid {
    fn of(board: &Board) -> Self {
        let outline = board.outline;
        let widest_value = widest(outline.values.iter());
        let bar = Point::new(LEAST_SQUARE.x.max(widest_value), LEAST_SQUARE.y);
        Self {
            square: if outline.is_chessboard { CHESS_SQUARE } else { bar },
            columns: outline.values.len(),
            is_chessboard: outline.is_chessboard,
            names_width: widest(board.rows.iter().map(|row| &row.name)),
            groups_width: widest(board.rows.iter().flat_map(|row| &row.group)),
        }
    }

    fn middle(self, row: usize, column: usize) -> Point {
        Point::new((column as f64 + 0.5) * self.square.x, (row as f64 + 0.5) * self.square.y)
    }

    /// The room of a row, with its names.
    fn row(self, row: usize) -> Bounds {
        let top = row as f64 * self.square.y;
        let low = Point::new(-self.names_width - self.groups_width, top);
        Bounds { low, high: Point::new(self.columns as f64 * self.square.x, top + self.square.y) }
    }
}

/// The room that the longest of `names` needs.
fn widest<'a>(names: impl Iterator<Item = &'a String>) -> f64 {
    let widths = names.map(|name| text_width(&shorten(name, MAX_LETTERS)) * f64::from(BOARD_TYPE));
    widths.map(|width| width + MARGIN).fold(0.0, f64::max)
}

impl Board<'_> {
    /// All of the board.
    pub fn picture(&self) -> Picture {
        let grid = Grid::of(self);
        let columns = Columns { grid, names: self.outline.values.clone() };
        let mut squares = Vec::new();
        let mut pieces = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            // A piece that moves does not have its row painted again.
            let bare_row = BoardRow { piece: None, ..row.clone() };
            let is_playable = self.is_playable;
            squares
                .push(Thing::Squares(Squares { grid, index, row: bare_row, is_playable }).into());
            pieces.push(
                Thing::Piece(PlacedPiece { grid, index, row: row.clone(), is_playable }).into(),
            );
        }
        let mut attacks = Vec::new();
        for &(first, second) in &self.clashes {
            let line = polyline(&[self.point_of(first, grid), self.point_of(second, grid)]);
            attacks.push(Thing::Line(Shape::path(Role::Attack, line).class("attack")).into());
        }
        Picture { layers: vec![vec![Thing::Columns(columns).into()], squares, attacks, pieces] }
    }

    /// The board as a small picture.
    pub fn still(&self) -> Still {
        let layers = self.picture().layers;
        Still {
            bounds: self.bounds(),
            items: layers.iter().flatten().flat_map(|part| part.paint(0)).collect(),
        }
    }

    /// The room that it takes, with its names.
    pub fn bounds(&self) -> Bounds {
        let grid = Grid::of(self);
        let mut bounds = grid.row(0).with(grid.row(self.rows.len() - 1));
        bounds.low.y -= f64::from(BOARD_TYPE) + MARGIN;
        Bounds::at(bounds.middle(), bounds.size() + Point::new(4.0, 4.0))
    }

    /// Where each row's piece is, or else its first square.
    pub fn points(&self) -> Vec<Point> {
        let grid = Grid::of(self);
        (0..self.rows.len()).map(|row| self.point_of(row, grid)).collect()
    }

    /// The rows of the agent that acts.
    pub fn wanted(&self) -> Vec<Bounds> {
        let grid = Grid::of(self);
        let acting = (0..self.rows.len()).filter(|&row| self.rows[row].acting.is_some());
        acting.map(|row| grid.row(row)).collect()
    }

    /// The scale below which its names could not be read.
    pub fn legible_scale(magnification: f64) -> f64 {
        least_type(magnification) / f64::from(BOARD_TYPE)
    }

    /// What stands on it, for those who cannot see it.
    pub fn spoken(&self) -> String {
        let placed: Vec<_> = self.rows.iter().filter_map(spoken_row).collect();
        format!("The board: {}", placed.join(", "))
    }

    fn point_of(&self, row: usize, grid: Grid) -> Point {
        grid.middle(row, self.rows[row].piece.as_ref().map_or(0, |piece| piece.column))
    }
}

fn spoken_row(row: &BoardRow) -> Option<String> {
    Some(format!("{} = {}", row.name, row.piece.as_ref()?.value))
}

/// A name with one of its ends, or its middle, at `point`. Nothing, if it could not be read.
fn name(words: &str, is_group: bool, point: Point, anchor: Anchor, smallest: u32) -> Option<Item> {
    let role = Role::BoardName { is_group };
    let size = role.type_size(smallest)?;
    Some(
        Shape::new(role, Form::Text { words: shorten(words, MAX_LETTERS), point, anchor, size })
            .into(),
    )
}

fn rectangle(Bounds { low, high }: Bounds) -> String {
    polyline(&[low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)]) + "z"
}

/// The values above the board.
#[derive(PartialEq)]
pub(super) struct Columns {
    grid: Grid,
    names: Vec<String>,
}

impl Columns {
    pub(super) fn paint(&self, smallest: u32) -> Vec<Item> {
        let mut items = Vec::new();
        for (column, words) in self.names.iter().enumerate() {
            let above = -(f64::from(BOARD_TYPE) + MARGIN) / 2.0;
            let point = Point::new(self.grid.middle(0, column).x, above);
            items.extend(name(words, false, point, Anchor::Middle, smallest));
        }
        items
    }
}

/// One row, without its piece.
#[derive(PartialEq)]
pub(super) struct Squares {
    grid: Grid,
    index: usize,
    row: BoardRow,
    is_playable: bool,
}

impl Squares {
    pub(super) fn paint(&self, smallest: u32) -> Group {
        let &Self { grid, index, ref row, is_playable } = self;
        let mut items = Vec::new();
        for column in 0..grid.columns {
            let is_dark = grid.is_chessboard && (index + column) % 2 == 1;
            let outline = rectangle(Bounds::at(grid.middle(index, column), grid.square));
            let square = Shape::path(Role::Square { is_dark }, outline).class("square");
            let target = is_playable.then_some(Target::Square(row.variable, column));
            items.push(Shape { target, ..square }.into());
        }

        let room = grid.row(index);
        let y = room.middle().y;
        items.extend(name(&row.name, false, Point::new(-MARGIN, y), Anchor::End, smallest));
        if let Some(group) = &row.group {
            items.extend(name(group, true, Point::new(room.low.x, y), Anchor::Start, smallest));
            items.push(
                Shape::path(Role::Edge, polyline(&[room.low, Point::new(room.high.x, room.low.y)]))
                    .into(),
            );
        }
        if let Some(stage) = row.acting {
            // It lies inside the row, since the next row is painted over this one's edge.
            let squares = Bounds { low: Point::new(0.0, room.low.y), ..room };
            let light = Bounds::at(squares.middle(), squares.size() - Point::new(4.0, 4.0));
            items.push(
                Shape::path(Role::ActingRow(stage), rectangle(light)).class("acting-row").into(),
            );
        }
        let target = if is_playable { None } else { Some(Target::Agent(row.owner)) };
        Group { target, ..Group::unspoken(items) }
    }
}

/// The piece of one row, if it has one.
#[derive(PartialEq)]
pub(super) struct PlacedPiece {
    grid: Grid,
    index: usize,
    row: BoardRow,
    is_playable: bool,
}

impl PlacedPiece {
    pub(super) fn paint(&self) -> Vec<Item> {
        let &Self { grid, index, ref row, is_playable } = self;
        let Some(Piece { column, colour, is_tried, clashes, .. }) = row.piece else {
            return Vec::new();
        };
        let shape = if grid.is_chessboard {
            Shape::path(Role::Piece { colour: None, is_tried, clashes }, QUEEN)
        } else {
            let bar = grid.square - Point::new(INSET, INSET) * 2.0;
            Shape::centred_box(Role::Piece { colour, is_tried, clashes }, bar, 6.0)
        };
        let mut handle = Shape::circle(Role::Handle, grid.square.y / 2.0).class("reach");
        let target = if is_playable {
            // By keyboard, a piece goes round its row.
            handle.button = spoken_row(row);
            Target::Square(row.variable, (column + 1) % grid.columns)
        } else {
            Target::Agent(row.owner)
        };
        let class = classes("piece", &[("tried", is_tried), ("clash", clashes)]);
        let group = Group::of(vec![shape.into(), handle.into()]).at(grid.middle(index, column));
        vec![Group { target: Some(target), title: spoken_row(row), ..group.class(class) }.into()]
    }
}
