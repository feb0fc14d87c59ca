//! Every case, as the build script compiled it.

mod check;
pub mod helpers;
mod report;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
