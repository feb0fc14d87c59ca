//! Pomade as its users see it. This is one binary so that it links once.

#[macro_use]
mod support;

mod attributes;
mod block_helpers;
mod builtins;
mod computed;
mod contextual;
mod dynamic;
mod dynamic_partials;
mod enums;
mod escaping;
mod failures;
mod files;
mod generics;
mod helpers;
mod interpreter;
mod layouts;
mod limits;
mod lists;
mod lookup;
mod loops;
mod manual;
mod output;
mod projects;
mod recursion;
mod scalars;
mod streams;
mod structs;
mod wrappers;
