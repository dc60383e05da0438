//! Converts an instance file to another format. Only programs written against 0.1.0 use this crate.
//!
//! ```
//! # #![allow(deprecated)]
//! let text = "variable(x). value(x,0..1).".to_owned();
//! let [dot, _] = dpop_converter::convert("x.lp", text, "dot", std::rc::Rc::new(|| 0.0)).unwrap();
//! assert!(dot.starts_with("graph"));
//! ```

mod compat;

#[expect(deprecated)]
pub use compat::convert;
