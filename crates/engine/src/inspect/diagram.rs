//! H-DPOP's decision diagram as a picture, with the selected path marked.

use dpop_formats::escape_markup;
use dpop_solver::Diagram;
use dpop_tutor::{count, group_digits};

use super::util::Util;
use super::{heading, note};
use crate::wire::Section;
use dpop_layout::{Point, shorten, text_width};

/// A level with more edges, or a diagram with more levels, is not drawn whole.
const MAX_EDGES: usize = 12;
const MAX_LEVELS: usize = 8;
const WIDTH: f64 = 480.0;
/// The room on the left for the variables' names, and the distance between levels.
const NAMES: f64 = 70.0;
const DROP: f64 = 78.0;

/// The nodes of each level below `top`, unless they are too many to draw.
fn levels(diagram: &Diagram, top: usize) -> Option<Vec<Vec<usize>>> {
    let mut levels = vec![vec![top]];
    while let Some(nodes) = levels.last().filter(|nodes| nodes[..] != [0]) {
        let branches = || nodes.iter().flat_map(|&node| diagram.branches(node));
        if branches().count() > MAX_EDGES || levels.len() > MAX_LEVELS {
            return None;
        }
        let mut below = Vec::new();
        for branch in branches() {
            below.extend((!below.contains(&branch.to)).then_some(branch.to));
        }
        levels.push(below);
    }
    Some(levels)
}

impl Util<'_> {
    pub(super) fn diagram(&self, diagram: &Diagram, selected: &[usize]) -> Vec<Section> {
        if self.table.rows() == 0 || selected.is_empty() {
            return Vec::new();
        }
        let mut path = vec![diagram.root()];
        for &value in selected {
            let Some(branch) =
                diagram.branches(path[path.len() - 1]).iter().find(|branch| branch.value == value)
            else {
                break;
            };
            path.push(branch.to);
        }
        let fitting = path[..path.len().min(selected.len())]
            .iter()
            .enumerate()
            .find_map(|(depth, &node)| Some((depth, levels(diagram, node)?)));
        let edges = diagram.edges();
        let paths = self.table.rows();
        let mut about = format!(
            "Each path is an allowed combination. With {} and {}, it has a size of {}.",
            count(edges, "edge"),
            count(paths, "number"),
            group_digits(edges + paths)
        );
        match fitting {
            None => about += " It is too wide to draw.",
            Some((0, _)) => {}
            Some((depth, _)) => {
                let start = self.inspector.assignment(&self.table.separator(), &selected[..depth]);
                about += &format!(
                    " The picture shows its part after {}.",
                    dpop_tutor::assignment(&self.inspector.run.instance, &start)
                );
            }
        }
        let picture =
            fitting.map(|(depth, levels)| self.draw(diagram, &levels, depth, (&path, selected)));
        picture
            .into_iter()
            .chain([note(about), heading("Its paths, in the order of its numbers")])
            .collect()
    }

    /// `levels` start at `depth`. `path` has the nodes that `selected` leads through.
    fn draw(
        &self,
        diagram: &Diagram,
        levels: &[Vec<usize>],
        depth: usize,
        (path, selected): (&[usize], &[usize]),
    ) -> Section {
        let instance = &self.inspector.run.instance;
        let variables = self.table.separator();
        let across = |at: usize, of: usize| NAMES + (WIDTH - NAMES) * (at as f64 + 0.5) / of as f64;
        let place = |level: usize, node: usize| {
            let at = levels[level].iter().position(|&other| other == node).unwrap_or(0);
            Point::new(across(at, levels[level].len()), 12.0 + DROP * level as f64)
        };
        let mut lines = String::new();
        let mut labels = String::new();
        for (level, nodes) in levels.iter().enumerate() {
            let edges: Vec<_> = nodes
                .iter()
                .flat_map(|&node| diagram.branches(node).iter().map(move |branch| (node, branch)))
                .collect();
            for (at, &(node, branch)) in edges.iter().enumerate() {
                let from = place(level, node);
                let to = place(level + 1, branch.to);
                let middle = Point::new(across(at, edges.len()), from.y + DROP / 2.0);
                let is_marked = path.get(depth + level) == Some(&node)
                    && branch.value == selected[depth + level];
                let (colour, weight) = if is_marked {
                    ("var(--util, #a54807)", 3.0)
                } else {
                    ("var(--edge, #7d8590)", 1.2)
                };
                let [(x0, y0), (x, y), (x1, y1)] = [from, middle, to].map(Point::rounded);
                lines += &format!(
                    r#"<path d="M{x0} {y0}Q{x} {} {x} {y}Q{x} {} {x1} {y1}" style="fill:none;stroke:{colour};stroke-width:{weight}"/>"#,
                    y - 22,
                    y + 22
                );
                let room = ((WIDTH - NAMES) / edges.len() as f64 / 8.0) as usize;
                let value = shorten(
                    &instance[variables[depth + level]].domain.value(branch.value).plain(),
                    room.min(12),
                );
                let half = (text_width(&value) * 7.0) as i32 + 3;
                labels += &format!(
                    r#"<rect x="{}" y="{}" width="{}" height="18" style="fill:var(--paper, #fff)"/><text x="{x}" y="{y}" style="font-size:13px;text-anchor:middle;dominant-baseline:central">{}</text>"#,
                    x - half,
                    y - 9,
                    2 * half,
                    escape_markup(&value)
                );
            }
            for (x, y) in nodes.iter().map(|&node| place(level, node).rounded()) {
                labels +=
                    &format!(r#"<circle cx="{x}" cy="{y}" r="6" style="fill:currentcolor"/>"#);
            }
            if let Some(&id) = variables.get(depth + level) {
                let name = escape_markup(&shorten(&instance[id].name.to_string(), 8));
                let y = (12.0 + DROP * (level as f64 + 0.5)) as i32;
                labels += &format!(
                    r#"<text x="0" y="{y}" style="font-size:13px;font-weight:700;text-anchor:start;dominant-baseline:central">{name}</text>"#
                );
            }
        }
        let height = 24.0 + DROP * (levels.len() - 1) as f64;
        Section::Picture(format!(
            r#"<svg role="img" aria-label="The decision diagram, whose paths are listed below" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" fill="currentcolor">{lines}{labels}</svg>"#
        ))
    }
}
