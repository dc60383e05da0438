//! The WebAssembly module.

fn main() {
    dpop_web::start_page();
}
