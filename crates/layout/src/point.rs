//! Points and directions of the drawing.

use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

/// The radius of an agent's circle.
pub const RADIUS: f64 = 42.0;

/// A place, a direction or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// In a straight line.
    pub fn distance(self, other: Self) -> f64 {
        let Self { x, y } = self - other;
        (x * x + y * y).sqrt()
    }

    /// The same direction with a length of 1. The origin has no direction, and points up.
    pub fn unit(self) -> Self {
        match self.distance(Self::default()) {
            ..1e-9 => Self::new(0.0, -1.0),
            length => self * (1.0 / length),
        }
    }

    /// Turned by a right angle, clockwise on the screen.
    pub fn turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub(crate) fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }

    /// In whole pixels.
    pub fn rounded(self) -> (i32, i32) {
        (self.x.round() as i32, self.y.round() as i32)
    }

    /// The mean of `points`.
    pub fn centre(points: &[Self]) -> Self {
        points.iter().fold(Self::default(), |sum, &point| sum + point)
            * (1.0 / points.len().max(1) as f64)
    }

    /// A CSS declaration that moves an element here.
    pub fn translate(self) -> String {
        let (x, y) = self.rounded();
        format!("transform: translate({x}px, {y}px)")
    }
}

impl From<(i32, i32)> for Point {
    fn from((x, y): (i32, i32)) -> Self {
        Self::new(x.into(), y.into())
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
