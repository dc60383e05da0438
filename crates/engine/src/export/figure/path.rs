//! Reads the `d` of a shape's path.

use dpop_layout::Point;

/// One move of a pen.
#[derive(Debug, PartialEq)]
pub(super) enum Segment {
    MoveTo(Point),
    LineTo(Point),
    /// A cubic Bézier curve: its two controls, and its end.
    CurveTo([Point; 3]),
    Close,
}

/// `path` has only the commands `M`, `L`, `C` and `z`, and spaces between its numbers. Each point is
/// moved by `origin`.
pub(super) fn segments(path: &str, origin: Point) -> Vec<Segment> {
    let commands = path.matches(char::is_alphabetic);
    let arguments = path.split(char::is_alphabetic).skip(1);
    let mut segments = Vec::new();
    for (command, numbers) in commands.zip(arguments) {
        let points = points(numbers, origin);
        match command {
            "M" => segments.extend(points.into_iter().map(Segment::MoveTo)),
            "L" => segments.extend(points.into_iter().map(Segment::LineTo)),
            "C" => segments.extend(points.as_chunks().0.iter().copied().map(Segment::CurveTo)),
            _ => segments.push(Segment::Close),
        }
    }
    segments
}

fn points(numbers: &str, origin: Point) -> Vec<Point> {
    let numbers: Vec<f64> = numbers.split(' ').filter_map(|number| number.parse().ok()).collect();
    numbers.as_chunks().0.iter().map(|&[x, y]| origin + Point::new(x, y)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_repeats_for_as_long_as_it_has_numbers() {
        let point = |x: f64| Point::new(x, 10.0);
        let expected = [
            Segment::MoveTo(point(-1.0)),
            Segment::CurveTo([1.0, 2.0, 3.0].map(point)),
            Segment::CurveTo([4.0, 5.0, 6.0].map(point)),
            Segment::LineTo(point(7.5)),
            Segment::Close,
        ];
        assert_eq!(segments("M-1 0C1 0 2 0 3 0 4 0 5 0 6 0L7.5 0z", point(0.0)), expected);
    }
}
