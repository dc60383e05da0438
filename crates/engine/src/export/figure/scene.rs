//! The shapes of a scene. Colours and sizes are those of the light theme in `canvas.css`.

use std::slice::from_ref;

use dpop_layout::{Bounds, CAPTION, Camera, Point, RADIUS, fit_in_circle, least_type, text_width};
use dpop_solver::Stage;

use super::{Anchor, Figure, Font, Outline, Paint, Pen, Shape, Text};
use crate::view::{EdgeKind, Scene, SceneNode, Screen};

const INK: Paint = "#1c2128";
const MUTED: Paint = "#545d6b";
const EDGE: Paint = "#7d8590";
const PAPER: Paint = "#fff";
const TREE: Paint = "#0a7062";
const UTIL: Paint = "#a54807";
const VALUE: Paint = "#5a48d0";
const ERROR: Paint = "#b3261e";

const HARD: Pen = Pen::solid(ERROR, 3.0);
const CLASH: Pen = Pen::solid(ERROR, 6.0).dashed(2.0, 9.0);
/// For each kind of message.
const FLIGHTS: [Pen; 6] = [
    Pen::solid(INK, 3.5).dashed(14.0, 7.0),
    Pen::solid(MUTED, 3.5).dashed(1.0, 6.0),
    Pen::solid(UTIL, 3.5),
    Pen::solid(VALUE, 3.5).dashed(10.0, 8.0),
    Pen::solid(TREE, 3.5).dashed(1.0, 9.0),
    Pen::solid(ERROR, 3.5).dashed(22.0, 7.0),
];
const LINE_HEIGHT: f64 = 19.0;
const MARGIN: f64 = 12.0;

fn colour(phase: Stage) -> Paint {
    match phase {
        Stage::Arrange => TREE,
        Stage::Work => UTIL,
        Stage::Decide => VALUE,
    }
}

impl Figure {
    /// All of the scene.
    pub(crate) fn whole(scene: &Scene) -> Self {
        Self::of(scene, surroundings(scene), 0)
    }

    /// All of it if that can be read on `screen`, and otherwise the part that its step is about.
    pub(crate) fn legible(scene: &Scene, screen: Screen) -> Self {
        let all = surroundings(scene);
        let (view, scale) = match Camera::fit(scene.bounds, screen.size, 2.0).scale {
            scale if scale >= scene.legible_scale => (all, scale),
            _ => {
                let near = Camera::follow(&scene.wanted(), all, screen.size, scene.legible_scale);
                (near.view(screen.size), near.scale)
            }
        };
        Self::of(scene, view, (least_type(screen.magnification) / scale) as u32)
    }

    /// No type is to be smaller than `smallest`.
    fn of(scene: &Scene, view: Bounds, smallest: u32) -> Self {
        let mut figure = Self { view, shapes: Vec::new() };
        let is_near = |point: Point| view.distance(point) < 2.0 * RADIUS;
        let label_size = f64::from(smallest.clamp(17, 32));
        figure.add_edges(scene, &is_near);
        for node in scene.nodes.iter().filter(|node| is_near(node.point)) {
            figure.add_agent(node, smallest, scene.spotlight.is_some());
            if let Some((words, stands_out)) = &node.badge {
                let middle = node.point - Point::new(0.0, RADIUS + 6.0);
                let paint = if *stands_out { UTIL } else { INK };
                figure.add_label(from_ref(words), middle, label_size, (paint, *stands_out));
            }
        }
        for vector in &scene.vectors {
            figure.shapes.push(Shape::Drawn(Outline::Path(vector.arrow.clone()), None, Some(UTIL)));
            figure.add_label(
                from_ref(&vector.text),
                vector.room.middle(),
                label_size,
                (UTIL, true),
            );
        }
        for (name, room) in scene.factors.iter().filter_map(|it| Some((&it.name, it.label?))) {
            figure.add_label(from_ref(name), room.middle(), label_size, (INK, false));
        }
        for message in scene.messages.iter().filter(|message| is_near(message.point)) {
            let size = if scene.spotlight.is_some() { label_size } else { 14.0 };
            let look = (colour(message.phase), message.sent_from.is_some());
            figure.add_label(&message.lines, message.point, size, look);
        }
        if let Some(flights) = &scene.flights
            && let Some((words, room)) = &flights.label
        {
            let look = (FLIGHTS[flights.kind % FLIGHTS.len()].colour, true);
            figure.add_label(from_ref(words), room.middle(), label_size.min(21.0), look);
        }
        figure
    }

    fn add_line(&mut self, path: &str, pen: Pen) {
        self.shapes.push(Shape::Drawn(Outline::Path(path.to_owned()), Some(pen), None));
    }

    fn add_edges(&mut self, scene: &Scene, is_near: &dyn Fn(Point) -> bool) {
        for edge in scene.edges.iter().filter(|_| scene.factors.is_empty()) {
            if edge.ends.iter().any(|end| is_near(scene.nodes[end.0].point)) {
                let pen = match edge.kind {
                    _ if edge.clashes => CLASH,
                    EdgeKind::Tree => Pen::solid(TREE, 4.5),
                    EdgeKind::Back => Pen::solid(EDGE, 2.0).dashed(8.0, 7.0),
                    EdgeKind::Unexplored => Pen::solid(EDGE, 1.5),
                };
                self.add_line(&edge.path, pen);
                edge.crossbars.iter().for_each(|path| self.add_line(path, HARD));
            }
        }
        for factor in scene.factors.iter().filter(|factor| is_near(factor.point)) {
            self.add_line(&factor.path, if factor.clashes { CLASH } else { Pen::solid(EDGE, 1.5) });
            self.shapes.push(Shape::Drawn(
                Outline::Box(Bounds::at(factor.point, Point::new(24.0, 24.0)), 0.0),
                Some(if factor.is_hard { HARD } else { Pen::solid(INK, 2.0) }),
                Some(if factor.is_sending { UTIL } else { PAPER }),
            ));
        }
        let link = Pen::solid(TREE, 4.0).dashed(12.0, 7.0);
        scene.links.iter().for_each(|path| self.add_line(path, link));
        scene.line.iter().for_each(|path| self.add_line(path, Pen::solid(TREE, 7.0)));
        if let Some(flights) = &scene.flights {
            let pen = FLIGHTS[flights.kind % FLIGHTS.len()];
            for [shaft, head] in &flights.arrows {
                self.add_line(shaft, pen);
                self.add_line(head, Pen { dashes: None, ..pen });
            }
        }
    }

    fn add_agent(&mut self, node: &SceneNode, smallest: u32, is_compact: bool) {
        let rim = match node.acting {
            _ if node.failed => Pen::solid(ERROR, 5.0).dashed(10.0, 8.0),
            Some(phase) => Pen::solid(colour(phase), 7.0),
            None if node.visited => Pen::solid(INK, 2.5),
            None => Pen::solid(EDGE, 1.2),
        };
        let (fill, ink) = node.colour.map_or((PAPER, INK), |colour| (colour.fill, colour.ink));
        self.shapes.push(Shape::Drawn(Outline::Circle(node.point, RADIUS), Some(rim), Some(fill)));
        let lines = fit_in_circle(&node.name, &node.content, smallest, is_compact);
        for (at, line) in lines.into_iter().enumerate() {
            self.shapes.push(Shape::Written(Text {
                words: line.text,
                point: node.point + Point::new(0.0, line.y.into()),
                anchor: Anchor::Middle,
                size: line.size.into(),
                font: if at == 0 { Font::Bold } else { Font::Mono },
                colour: ink,
            }));
        }
        if node.is_hard {
            let (x, y) = node.point.rounded();
            let stroke = |x: i32, y: i32| format!("M{x} {y}L{} {}", x + 11, y - 11);
            self.add_line(&(stroke(x + 26, y - 31) + &stroke(x + 31, y - 26)), HARD);
        }
        if node.is_cut {
            let ring = Pen::solid(ERROR, 4.0).dashed(14.0, 10.0);
            self.shapes.push(Shape::Drawn(Outline::Circle(node.point, 50.0), Some(ring), None));
        }
        self.add_caption(node);
    }

    fn add_caption(&mut self, node: &SceneNode) {
        let count = node.finding.len() + node.status.len();
        let side = node.caption_side();
        let slack =
            Point::new(side.x * CAPTION.x, side.y * (CAPTION.y - LINE_HEIGHT * count as f64));
        let anchor = [Anchor::End, Anchor::Middle, Anchor::Start][(side.x + 1.0) as usize];
        let findings = node.finding.iter().map(|words| (words, Font::Bold, INK));
        let lines = findings.chain(node.status.iter().map(|words| (words, Font::Plain, MUTED)));
        for (at, (words, font, colour)) in lines.enumerate() {
            let point =
                node.point + node.caption - slack * 0.5 + line_offset(at, count, LINE_HEIGHT);
            let text = Text { words: words.clone(), point, anchor, size: 14.0, font, colour };
            self.shapes.push(Shape::Written(text));
        }
    }

    /// Words in a rounded box, which may be filled with its colour.
    fn add_label(&mut self, lines: &[String], middle: Point, size: f64, look: (Paint, bool)) {
        let (paint, is_filled) = look;
        let widest = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        let height = size + 5.0;
        let count = lines.len();
        let room =
            Bounds::at(middle, Point::new(widest * size + 16.0, height * count as f64 + 6.0));
        let (fill, colour) = if is_filled { (paint, PAPER) } else { (PAPER, paint) };
        self.shapes.push(Shape::Drawn(
            Outline::Box(room, 9.0),
            Some(Pen::solid(paint, 1.2)),
            Some(fill),
        ));
        for (at, words) in lines.iter().cloned().enumerate() {
            let point = middle + line_offset(at, count, height);
            let anchor = Anchor::Middle;
            let font = if is_filled { Font::Bold } else { Font::Plain };
            self.shapes.push(Shape::Written(Text { words, point, anchor, size, font, colour }));
        }
    }
}

/// From the middle of `count` lines to one of them.
fn line_offset(at: usize, count: usize, height: f64) -> Point {
    Point::new(0.0, height * (at as f64 - (count as f64 - 1.0) / 2.0))
}

/// The scene with all its labels, and a margin.
fn surroundings(scene: &Scene) -> Bounds {
    let all = scene.wanted().into_iter().fold(scene.bounds, Bounds::with);
    Bounds::at(all.middle(), all.size() + Point::new(2.0, 2.0) * MARGIN)
}
