//! What a shape can mean.

use dpop_solver::Stage;

use crate::view::{Colour, NumberKind};

/// What a shape means, which alone decides how it looks.
///
/// A `kind` is the position of a kind of message among its algorithm's. An edge is *near* if it
/// ends at the agent that acts, and *far* if another agent acts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A place for a pointer or the focus. It has no pen, and is only on the page.
    Handle,

    /// An edge that the search for a tree has not classed.
    Edge,
    /// A near edge between agents that stand in a line.
    NearEdge,
    /// A far edge between agents that stand in a line.
    FarEdge,
    /// An edge between a parent and a child.
    TreeEdge,
    /// An edge to a pseudo-parent.
    BackEdge,
    /// A back edge that is near.
    NearBackEdge,
    /// A back edge that is far.
    FarBackEdge,
    /// An edge whose agents' values are forbidden together, or are the worst.
    Clash,
    /// An edge whose width shows how much is at stake on it.
    WeighedEdge {
        /// The width of its line.
        width: u8,
        /// Whether its agents' values clash.
        clashes: bool,
    },
    /// The box of a number that a constraint gives the user's values.
    Number(NumberKind),
    /// The digits of a number that a constraint gives the user's values.
    NumberWords(NumberKind),
    /// An edge that a learner has picked.
    PickedEdge,
    /// The two strokes that mark a hard constraint.
    Hard,
    /// The two strokes on an edge that is faded.
    FarHard,
    /// A line between agents that have paired up, or have come to know each other.
    Link,
    /// The path along agents that stand in a line.
    LineOfAgents,

    /// An agent's circle, in the colour of its value if it has one.
    Agent(Rim, Option<Colour>),
    /// The glow around an agent.
    Halo(Glow),
    /// An agent's name, on the colour of its value.
    Name(Option<Colour>),
    /// A line below an agent's name, on the colour of its value.
    Content(Option<Colour>),
    /// The ring around an agent whose variable is held fixed.
    Cut,
    /// A line of a caption that says what an agent has found out.
    Finding,
    /// A line of a caption that says what an agent is doing.
    Status,

    /// The box of a message on a tree edge.
    Bubble {
        /// When such messages are sent.
        stage: Stage,
        /// Whether it is sent in this step.
        is_sent: bool,
    },
    /// What a bubble says.
    BubbleWords {
        /// When such messages are sent.
        stage: Stage,
        /// Whether it is sent in this step.
        is_sent: bool,
        /// Whether it is a single sign, in a drawing that is seen from afar.
        is_sign: bool,
    },
    /// The edge of a second sheet of paper, behind the bubble of a program.
    SecondSheet(Stage),
    /// The shaft of the arrow of a message of this kind.
    Flight(usize),
    /// The head of the arrow of a message of this kind.
    FlightHead(usize),
    /// The box beside the arrow of a message of this kind.
    FlightLabel(usize),
    /// What the box beside an arrow says.
    FlightWords,

    /// The box of a badge, a vector or a factor's name.
    Label {
        /// Whether it stands out.
        is_strong: bool,
    },
    /// What a label says.
    LabelWords {
        /// Whether it stands out.
        is_strong: bool,
    },
    /// The arrowhead that says which way a vector goes.
    VectorHead,
    /// The square of a factor.
    Factor {
        /// Whether one of its constraints is hard.
        is_hard: bool,
        /// Whether it sends in this step.
        is_sending: bool,
    },

    /// A square of the board.
    Square {
        /// Whether it is one of a chessboard's dark ones.
        is_dark: bool,
    },
    /// The light on the row of an agent that acts.
    ActingRow(Stage),
    /// The name of a row or a column of the board.
    BoardName {
        /// Whether it is the name of an agent with several rows.
        is_group: bool,
    },
    /// A variable's value on the board, in the colour of that value.
    Piece {
        /// The colour of its value, if the domain has colours.
        colour: Option<Colour>,
        /// Whether a search only tries it.
        is_tried: bool,
        /// Whether it is in a clash.
        clashes: bool,
    },
    /// The line between two pieces that clash.
    Attack,

    /// The mark of a constraint in Draw.
    Hub {
        /// Whether one of its constraints is hard.
        is_hard: bool,
        /// Whether it is selected.
        is_selected: bool,
    },
    /// The lines from a hub to its agents.
    Spokes {
        /// Whether the hub is selected.
        is_selected: bool,
    },
    /// The number in a hub.
    HubNumber {
        /// Whether the hub is selected.
        is_selected: bool,
    },
    /// The name beside a hub.
    HubName,
    /// What letting go of a dragged agent would do.
    Hint,

    /// The line above a saved picture, which says what happens.
    Headline,
    /// The background of a saved picture.
    Backdrop,
    /// A tree edge in a legend.
    TreeEdgeSample,
    /// A back edge in a legend.
    BackEdgeSample,
    /// A clash in a legend.
    ClashSample,
    /// The arrow of a message of this kind, in a legend.
    FlightSample(usize),
}

/// What the line around an agent says of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rim {
    /// It has not yet joined the run.
    Unvisited,
    /// Nothing.
    Plain,
    /// It acts in this step.
    Acting(Stage),
    /// The run has failed or stopped at it.
    Failed,
    /// It is selected in Draw.
    Selected,
    /// A learner has picked it.
    Picked,
}

/// Why an agent glows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Glow {
    /// It acts, or is part of an answer, at this stage.
    Involved(Stage),
    /// It acts, in a drawing that is seen from afar.
    ActingAfar(Stage),
    /// The inspector shows it.
    Inspected,
    /// It is selected in Draw.
    Selected,
    /// The run has failed or stopped at it.
    Failed,
}
