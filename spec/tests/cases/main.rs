//! Every case, as the build script compiled it.

#![allow(clippy::module_inception, reason = "a case may have the name of its folder")]

mod check;
pub mod helpers;
mod interpret;
mod lambdas;
mod report;
mod samples;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
