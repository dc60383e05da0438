//! The scratchpad, with the real engine as its worker and a storage that tabs can share.

mod keeping;
mod running;
mod user;
