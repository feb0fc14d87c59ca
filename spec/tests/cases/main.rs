//! Every case, as the build script compiled it.

mod check;
pub mod helpers;
mod interpret;
mod lambdas;
mod report;
mod samples;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
