//! Pomade as its users see it. This is one binary so that it links once.

#[macro_use]
mod support;

mod attributes;
mod block_helpers;
mod builtins;
mod by_hand;
mod by_serde;
mod comparisons;
mod components;
mod computed;
mod contextual;
mod dynamic;
mod dynamic_partials;
mod enums;
mod errors;
mod escaping;
mod everyday;
mod failures;
mod files;
mod generics;
mod given_names;
mod helper_sources;
mod helpers;
mod interpreter;
mod iterators;
mod kinds;
mod layouts;
mod limits;
mod lists;
mod lookup;
mod loops;
mod maps;
mod missing;
mod newtypes;
mod output;
mod pointers;
mod recursion;
mod remote;
mod scalars;
mod signatures;
mod streams;
mod structs;
mod wrappers;
