//! Every case, as the build script compiled it.

#![allow(clippy::module_inception, reason = "a case may have the name of its folder")]

mod check;
pub mod helpers;
#[cfg(feature = "full")]
mod interpret;
#[cfg(feature = "full")]
mod lambdas;
mod report;
#[cfg(feature = "full")]
mod samples;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
