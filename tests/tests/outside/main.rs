//! Pomade as its users see it. This is one binary so that it links once.

#[macro_use]
mod support;

mod attributes;
mod dynamic;
mod escaping;
mod failures;
mod files;
mod generics;
mod limits;
mod lists;
mod lookup;
mod manual;
mod output;
mod projects;
mod recursion;
mod scalars;
mod structs;
mod wrappers;
