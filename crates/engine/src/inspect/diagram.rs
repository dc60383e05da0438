//! H-DPOP's decision diagram as a picture, with the selected path marked.

use dpop_formats::markup_text;
use dpop_layout::{Point, shorten, text_width};
use dpop_solver::Diagram;
use dpop_tutor::{count, group_digits};
use maud::{Markup, html};

use super::util::Util;
use super::{heading, note};
use crate::wire::Section;

/// A level with more edges, or a diagram with more levels, is not drawn whole.
const MAX_EDGES: usize = 12;
const MAX_LEVELS: usize = 8;
const WIDTH: f64 = 480.0;
const TYPE_SIZE: f64 = 13.0;
/// The room on the left for the variables' names.
const NAMES: f64 = 70.0;
/// The distance between levels.
const DROP: f64 = 78.0;
/// The room above the first level and below the last.
const MARGIN: f64 = 12.0;
/// The node at which all paths end.
const SINK: usize = 0;

/// The part of a diagram that is drawn.
struct Part {
    /// How many variables are decided above it.
    depth: usize,
    /// The nodes of each level, from the top.
    levels: Vec<Vec<usize>>,
}

impl Part {
    /// All that is below the node `top`, unless that is too much to draw.
    fn below(diagram: &Diagram, top: usize, depth: usize) -> Option<Self> {
        let mut levels = vec![vec![top]];
        while let Some(nodes) = levels.last().filter(|nodes| nodes[..] != [SINK]) {
            let branches = nodes.iter().flat_map(|&node| diagram.branches(node));
            if branches.clone().count() > MAX_EDGES || levels.len() > MAX_LEVELS {
                return None;
            }
            let mut below = Vec::new();
            for branch in branches {
                if !below.contains(&branch.to) {
                    below.push(branch.to);
                }
            }
            levels.push(below);
        }
        Some(Self { depth, levels })
    }

    fn height(&self) -> f64 {
        2.0 * MARGIN + DROP * (self.levels.len() - 1) as f64
    }

    fn place(&self, level: usize, node: usize) -> Point {
        let nodes = &self.levels[level];
        let index = nodes.iter().position(|&other| other == node).unwrap_or(0);
        Point::new(across(index, nodes.len()), MARGIN + DROP * level as f64)
    }
}

/// The x of one of `count` things that share the width evenly.
fn across(index: usize, count: usize) -> f64 {
    NAMES + (WIDTH - NAMES) * (index as f64 + 0.5) / count as f64
}

/// The nodes that the `selected` values lead through, from the root, as far as they are allowed.
fn path_of(diagram: &Diagram, selected: &[usize]) -> Vec<usize> {
    let mut node = diagram.root();
    let mut path = vec![node];
    for &value in selected {
        let Some(branch) = diagram.branches(node).iter().find(|branch| branch.value == value)
        else {
            break;
        };
        node = branch.to;
        path.push(node);
    }
    path
}

impl Util<'_> {
    pub(super) fn diagram(&self, diagram: &Diagram, selected: &[usize]) -> Vec<Section> {
        if self.table.rows() == 0 || selected.is_empty() {
            return Vec::new();
        }
        let path = path_of(diagram, selected);
        // The picture starts as high on the selected path as its size allows.
        let mut tops = path.iter().take(selected.len()).enumerate();
        let part = tops.find_map(|(depth, &node)| Part::below(diagram, node, depth));
        let edges = diagram.edges();
        let paths = self.table.rows();
        let mut about = format!(
            "Each path is an allowed combination. With {} and {}, it has a size of {}.",
            count(edges, "edge"),
            count(paths, "number"),
            group_digits(edges + paths)
        );
        let mut sections = Vec::new();
        if let Some(part) = part {
            if part.depth > 0 {
                let decided = &selected[..part.depth];
                let start = self.inspector.assignment(&self.table.separator(), decided);
                about += &format!(
                    " The picture shows its part after {}.",
                    dpop_tutor::assignment(&self.inspector.run.instance, &start)
                );
            }
            let svg = self.draw(diagram, &part, &path, selected);
            sections.push(Section::Picture(
                markup_text(svg),
                [WIDTH / TYPE_SIZE, part.height() / TYPE_SIZE],
            ));
        } else {
            about += " It is too wide to draw.";
        }
        sections.push(note(about));
        sections.push(heading("Its paths, in the order of its numbers"));
        sections
    }

    /// `path` has the nodes that `selected` leads through.
    fn draw(&self, diagram: &Diagram, part: &Part, path: &[usize], selected: &[usize]) -> Markup {
        let instance = &self.inspector.run.instance;
        let variables = self.table.separator();
        // Labels come after all lines, so that no line crosses one.
        let mut lines = Vec::new();
        let mut labels = Vec::new();
        for (level, nodes) in part.levels.iter().enumerate() {
            let depth = part.depth + level;
            let mut edges = Vec::new();
            for &node in nodes {
                edges.extend(diagram.branches(node).iter().map(|branch| (node, branch)));
            }
            for (index, &(node, branch)) in edges.iter().enumerate() {
                let from = part.place(level, node);
                let to = part.place(level + 1, branch.to);
                let middle = Point::new(across(index, edges.len()), from.y + DROP / 2.0);
                let is_marked = path.get(depth) == Some(&node) && branch.value == selected[depth];
                lines.push(edge(from, middle, to, is_marked));
                let value = instance[variables[depth]].domain.value(branch.value).plain();
                let letters = ((WIDTH - NAMES) / edges.len() as f64 / 8.0) as usize;
                labels.push(value_label(middle, &shorten(&value, letters.min(12))));
            }
            for &node in nodes {
                let (x, y) = part.place(level, node).rounded();
                labels.push(html! { circle cx=(x) cy=(y) r="6" style="fill:currentcolor" {} });
            }
            if let Some(&id) = variables.get(depth) {
                labels.push(variable_label(level, &instance[id].name.to_string()));
            }
        }
        html! {
            svg role="img" aria-label="The decision diagram, whose paths are listed below"
                viewBox={ "0 0 " (WIDTH) " " (part.height()) } width=(WIDTH) font-size=(TYPE_SIZE) fill="currentcolor" {
                @for shape in lines.iter().chain(&labels) { (shape) }
            }
        }
    }
}

/// A curve that passes straight down through `middle`, where its value stands.
fn edge(from: Point, middle: Point, to: Point, is_marked: bool) -> Markup {
    let (x0, y0) = from.rounded();
    let (x, y) = middle.rounded();
    let (x1, y1) = to.rounded();
    let outline = format!("M{x0} {y0}Q{x} {} {x} {y}Q{x} {} {x1} {y1}", y - 22, y + 22);
    let style = if is_marked {
        "fill:none;stroke:var(--util, #a54807);stroke-width:3"
    } else {
        "fill:none;stroke:var(--edge, #7d8590);stroke-width:1.2"
    };
    html! { path d=(outline) style=(style) {} }
}

/// A value, on a patch of paper that hides its edge.
fn value_label(middle: Point, value: &str) -> Markup {
    let (x, y) = middle.rounded();
    let half = (text_width(value) * 7.0) as i32 + 3;
    html! {
        rect x=(x - half) y=(y - 9) width=(2 * half) height="18" style="fill:var(--paper, #fff)" {}
        text x=(x) y=(y) style="text-anchor:middle;dominant-baseline:central" {
            (value)
        }
    }
}

/// The name of the variable whose values label the edges below `level`.
fn variable_label(level: usize, name: &str) -> Markup {
    let y = (MARGIN + DROP * (level as f64 + 0.5)) as i32;
    html! {
        text x="0" y=(y)
            style="font-weight:700;text-anchor:start;dominant-baseline:central" {
            (shorten(name, 8))
        }
    }
}
