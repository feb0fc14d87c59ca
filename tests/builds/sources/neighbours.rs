//! Items that a user might import beside a template.

#![allow(non_camel_case_types)]

macro_rules! unit_structs {
    ($($name:ident)*) => {$(pub struct $name;)*};
}

// As a pattern, each of these would take the place of a variable.
unit_structs!(name out f value item scope names page this text body buffer call data at request);
unit_structs!(Field View Value Known Yes No T E Found1 Printable1);

macro_rules! methods {
    ($($name:ident)*) => {$(fn $name(self) {})*};
}

/// Gives every type methods, which take `self` and so are tried first.
pub trait Greedy: Sized {
    methods!(kind get of view enter place items each section is_true run hold keep lend field);
    methods!(call open close finish parameters matches next_item is_last given usable write shape);
}

impl<Any> Greedy for Any {}
