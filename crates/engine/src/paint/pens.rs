//! The table of looks: each role's colours, widths, dashes, opacity and type.

use dpop_solver::Stage;

use super::board::BOARD_TYPE;
use super::ink::{
    CANVAS, EDGE, ERROR, ERROR_PAPER, HIGHLIGHT, INK, Ink, LINE, MUTED, PAPER, PICK, TREE, UTIL,
    VALUE,
};
use super::pen::Face::{Mono, Sans};
use super::pen::{Lettering, Pen};
use super::role::{Glow, Rim, Role};
use crate::view::{
    Colour, GREATEST_FLIGHT_TYPE, GREATEST_LABEL_TYPE, GREATEST_NUMBER_TYPE, LEAST_LABEL_TYPE,
    NumberKind, TYPE_SIZE,
};

/// The opacity of what a step is not about.
const FAR: f64 = 0.35;

/// Each kind of message has a colour and a pattern of its own, so that neither is needed alone.
const FLIGHTS: [(Ink, &[u8]); 6] = [
    (INK, &[14, 6, 1, 6]),
    (MUTED, &[1, 6]),
    (UTIL, &[]),
    (VALUE, &[10, 8]),
    (TREE, &[1, 9]),
    (ERROR, &[22, 7]),
];

const REGULAR: Lettering = Lettering::new(Sans, Lettering::REGULAR);
const SEMIBOLD: Lettering = Lettering::new(Sans, Lettering::SEMIBOLD);
const BOLD: Lettering = Lettering::new(Sans, Lettering::BOLD);
const MONO: Lettering = Lettering::new(Mono, Lettering::REGULAR);
const BOLD_MONO: Lettering = Lettering::new(Mono, Lettering::BOLD);
/// Captions and bubbles are fitted to their rooms at this size, so their type cannot grow.
const FITTED: u32 = TYPE_SIZE as u32;

impl Role {
    /// How shapes of this role are painted. A handle is not painted.
    pub fn pen(self) -> Option<Pen> {
        Some(match self {
            Self::Handle => return None,

            Self::Edge => Pen::line(EDGE, 1.5),
            Self::NearEdge => Pen::line(INK, 3.0),
            Self::FarEdge => Self::Edge.pen()?.faded(FAR),
            Self::TreeEdge => Pen::line(TREE, 4.5),
            Self::BackEdge => Pen::line(EDGE, 2.0).dashed(&[8, 7]),
            Self::NearBackEdge => Self::NearEdge.pen()?.dashed(&[8, 7]),
            Self::FarBackEdge => Self::BackEdge.pen()?.faded(FAR),
            Self::Clash => Pen::line(ERROR, 6.0),
            Self::WeighedEdge { width, clashes: true } => Pen::line(ERROR, f64::from(width.max(5))),
            Self::WeighedEdge { width, clashes: false } => {
                Pen::line(EDGE, width.into()).faded(0.55)
            }
            Self::Number(NumberKind::Counts) => Pen::area(PAPER).outlined(EDGE, 1.5),
            Self::Number(NumberKind::Clashes) => Pen::area(ERROR),
            Self::Number(NumberKind::AtStake) => Pen::area(CANVAS),
            Self::NumberWords(kind) => number_words(kind),
            Self::PickedEdge => Pen::line(PICK, 5.0).dashed(&[9, 6]),
            Self::Hard => Pen::line(ERROR, 3.0),
            Self::FarHard => Self::Hard.pen()?.faded(FAR),
            Self::Link => Pen::line(TREE, 4.0).dashed(&[12, 5]),
            Self::LineOfAgents => Pen::line(TREE, 7.0),

            Self::Agent(rim, colour) => agent(rim, colour),
            Self::Halo(Glow::Involved(stage)) => Pen::area(of_stage(stage)).faded(0.16),
            Self::Halo(Glow::ActingAfar(stage)) => Pen::area(of_stage(stage)).faded(0.45),
            Self::Halo(Glow::Inspected) => Pen::area(PICK).faded(0.16),
            Self::Halo(Glow::Selected) => Pen::area(PICK).faded(0.16),
            Self::Halo(Glow::Failed) => Pen::area(ERROR).faded(0.16),
            Self::Name(colour) => Pen::words(legible_on(colour), BOLD),
            Self::Content(colour) => Pen::words(legible_on(colour), MONO),
            Self::Cut => Pen::line(ERROR, 4.0).dashed(&[14, 8]),
            Self::Finding => caption(INK, SEMIBOLD.sized(FITTED, FITTED)),
            Self::Status => caption(MUTED, REGULAR.sized(FITTED, FITTED)),

            Self::Bubble { stage, is_sent } => {
                let ink = of_stage(stage);
                Pen::area(if is_sent { ink } else { PAPER }).outlined(ink, 1.2)
            }
            Self::BubbleWords { stage, is_sent, is_sign } => bubble_words(stage, is_sent, is_sign),
            Self::SecondSheet(stage) => Pen::line(of_stage(stage), 1.6),
            Self::Flight(kind) => {
                let (ink, dashes) = FLIGHTS[kind % FLIGHTS.len()];
                Pen::line(ink, 3.5).dashed(dashes).round_ends()
            }
            Self::FlightHead(kind) => Self::Flight(kind).pen()?.dashed(&[]),
            Self::FlightLabel(kind) => {
                let (ink, _) = FLIGHTS[kind % FLIGHTS.len()];
                Pen::area(ink).outlined(ink, 1.2)
            }
            Self::FlightWords => Pen::words(PAPER, SEMIBOLD.sized(17, GREATEST_FLIGHT_TYPE)),

            Self::Label { is_strong: false } => Pen::area(PAPER).outlined(INK, 1.2),
            Self::Label { is_strong: true } => Pen::area(UTIL).outlined(UTIL, 1.2),
            Self::LabelWords { is_strong } => {
                let lettering = SEMIBOLD.sized(LEAST_LABEL_TYPE, GREATEST_LABEL_TYPE);
                Pen::words(if is_strong { PAPER } else { INK }, lettering)
            }
            Self::VectorHead => Pen::area(UTIL).outlined(UTIL, 1.0),
            Self::Factor { is_hard, is_sending: false } => constraint(is_hard),
            Self::Factor { is_hard, is_sending: true } => {
                Pen { fill: Some(UTIL), ..constraint(is_hard) }
            }

            Self::Square { is_dark } => {
                Pen::area(if is_dark { LINE } else { PAPER }).outlined(LINE, 1.0)
            }
            Self::ActingRow(stage) => Pen::line(of_stage(stage), 3.0),
            Self::BoardName { is_group: true } => {
                Pen::words(INK, BOLD.sized(BOARD_TYPE, BOARD_TYPE))
            }
            Self::BoardName { is_group: false } => {
                Pen::words(INK, REGULAR.sized(BOARD_TYPE, BOARD_TYPE))
            }
            Self::Piece { colour, is_tried, clashes } => piece(colour, is_tried, clashes),
            Self::Attack => Pen::line(ERROR, 3.0).round_ends(),

            Self::Hub { is_hard, is_selected: false } => constraint(is_hard),
            Self::Hub { is_hard, is_selected: true } => {
                let width = constraint(is_hard).stroke?.width;
                Pen::area(PICK).outlined(PICK, width).round_corners()
            }
            Self::Spokes { is_selected: false } => Pen::line(EDGE, 2.0),
            Self::Spokes { is_selected: true } => Pen::line(PICK, 4.0),
            Self::HubNumber { is_selected } => {
                Pen::words(if is_selected { PAPER } else { INK }, BOLD_MONO.sized(13, 15))
            }
            Self::HubName => caption(MUTED, MONO.sized(13, 15)),
            Self::Hint => caption(MUTED, REGULAR.sized(14, u32::MAX)),

            Self::Headline => Pen::words(INK, REGULAR.sized(19, u32::MAX)),
            Self::Backdrop => Pen::area(PAPER),
            // A legend shows its samples at half their size, so their lines are wider.
            Self::TreeEdgeSample => Self::TreeEdge.pen()?.widened(8.0),
            Self::BackEdgeSample => Self::BackEdge.pen()?.widened(4.0),
            Self::ClashSample => Self::Clash.pen()?.widened(7.0),
            Self::FlightSample(kind) => Self::Flight(kind).pen()?.widened(6.0),
        })
    }

    /// The size of this role's type where none below `smallest` can be read. With `None`, its words
    /// are left out.
    pub(crate) fn type_size(self, smallest: u32) -> Option<u32> {
        self.pen()?.lettering?.size(smallest)
    }
}

fn of_stage(stage: Stage) -> Ink {
    match stage {
        Stage::Arrange => TREE,
        Stage::Work => UTIL,
        Stage::Decide => VALUE,
    }
}

fn agent(rim: Rim, colour: Option<Colour>) -> Pen {
    let inside = Pen::area(match colour {
        Some(colour) => Ink::Fixed(colour.fill),
        None if rim == Rim::Picked => HIGHLIGHT,
        None => PAPER,
    });
    match rim {
        Rim::Unvisited => inside.outlined(EDGE, 1.2),
        Rim::Plain => inside.outlined(INK, 2.5),
        Rim::Acting(stage) => inside.outlined(of_stage(stage), 5.0),
        Rim::Failed => inside.outlined(ERROR, 5.0).dashed(&[10, 5]),
        Rim::Selected => inside.outlined(PICK, 5.0),
        Rim::Picked => inside.outlined(PICK, 5.0).dashed(&[9, 4]),
    }
}

fn piece(colour: Option<Colour>, is_tried: bool, clashes: bool) -> Pen {
    let inside = Pen::area(colour.map_or(INK, |colour| Ink::Fixed(colour.fill)));
    let pen = if clashes {
        inside.outlined(ERROR, 4.0)
    } else if is_tried {
        Pen::area(PAPER).outlined(INK, 2.0).dashed(&[5, 4])
    } else {
        inside.outlined(INK, 1.2)
    };
    pen.round_corners()
}

fn number_words(kind: NumberKind) -> Pen {
    let (ink, lettering) = match kind {
        NumberKind::Counts => (INK, SEMIBOLD),
        NumberKind::Clashes => (PAPER, BOLD),
        NumberKind::AtStake => (MUTED, REGULAR),
    };
    Pen::words(ink, lettering.sized(17, GREATEST_NUMBER_TYPE))
}

fn legible_on(colour: Option<Colour>) -> Ink {
    colour.map_or(INK, |colour| Ink::Fixed(colour.ink))
}

/// Words that have no box, and may lie across an edge.
fn caption(ink: Ink, lettering: Lettering) -> Pen {
    Pen::words(ink, lettering).outlined(CANVAS, 5.0).round_corners()
}

fn bubble_words(stage: Stage, is_sent: bool, is_sign: bool) -> Pen {
    let ink = if is_sent { PAPER } else { of_stage(stage) };
    let lettering = if is_sent { SEMIBOLD } else { REGULAR };
    Pen::words(ink, if is_sign { lettering.sized(19, 27) } else { lettering.sized(FITTED, FITTED) })
}

fn constraint(is_hard: bool) -> Pen {
    if is_hard {
        Pen::area(ERROR_PAPER).outlined(ERROR, 3.5).round_corners()
    } else {
        Pen::area(PAPER).outlined(INK, 2.0).round_corners()
    }
}
