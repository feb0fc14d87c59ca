//! The rows of the language's table of values, as types.

use core::marker::PhantomData;

use super::{No, Yes, way};

/// A type whose class Pomade knows: one of its own, or one that derives `Context`.
pub trait Known {
    /// One of the types in this module.
    type Class;
}

/// What a template may do with the values of a class. Each is [`Yes`] or [`No`].
///
/// [`Absent`] passes every check but `Present`, so that a missing name causes only one error.
pub trait Class {
    /// Whether it exists.
    type Present;
    /// Whether it can be tested.
    type Testable;
    /// Whether it can be searched for names.
    type Usable;
    /// Whether its truthiness and its names are surely those that the template sees.
    type Certain;
    /// Whether it can name a partial.
    type NamesPartial;
    /// Whether it may be a number.
    type MayCount;
    /// Whether a section over it may be no loop.
    type MayRunOnce;
    /// Whether its class is known at compile time.
    type IsFixed;
}

macro_rules! classes {
    ($($(#[$doc:meta])* $class:ident $(<$($generic:ident $(= $default:ty)?),*>)?:
        $present:ty, $testable:ty, $usable:ty, $certain:ty, $names_partial:ty, $may_count:ty, $may_run_once:ty, $is_fixed:ident;)*) => {$(
        $(#[$doc])*
        pub struct $class $(<$($generic $(= $default)?),*>(PhantomData<($($generic,)*)>))?;

        impl $(<$($generic),*>)? Class for $class $(<$($generic),*>)? {
            type Present = $present;
            type Testable = $testable;
            type Usable = $usable;
            type Certain = $certain;
            type NamesPartial = $names_partial;
            type MayCount = $may_count;
            type MayRunOnce = $may_run_once;
            type IsFixed = $is_fixed;
        }

        classes!(@fixed $is_fixed $class [$($($generic),*)?]);
    )*};
    (@fixed Yes $class:ident [$($generic:ident),*]) => {
        impl<$($generic),*> Fixed for $class<$($generic),*> {}
    };
    (@fixed No $class:ident []) => {};
}

// The columns are the types of `Class`, in order.
classes! {
    /// A boolean.
    Flag:                         Yes, Yes, Yes, Yes, No,  No,  Yes, Yes;
    /// A string or a path.
    Text:                         Yes, Yes, Yes, Yes, Yes, No,  Yes, Yes;
    /// A number, a character, a null or trusted HTML.
    Scalar:                       Yes, Yes, Yes, Yes, Yes, Yes, Yes, Yes;
    /// Any other `Display` type.
    Leaf:                         Yes, Yes, Yes, Yes, Yes, No,  Yes, Yes;
    /// A tuple, or a struct or an enum that derives `Context`.
    Record:                       Yes, Yes, Yes, Yes, Yes, No,  Yes, Yes;
    /// Another crate's struct or enum, as `D` defines it.
    Remote<D>:                    Yes, Yes, Yes, Yes, Yes, No,  Yes, Yes;
    /// A record that is made for one section, and borrows from the data.
    Temporary:                    Yes, Yes, Yes, Yes, No,  No,  Yes, Yes;
    /// One variant of an enum, with the layers of what it holds and the class under those.
    Case<K, C>:                   Yes, Yes, Yes, Yes, No,  Yes, Yes, Yes;
    /// A list.
    List<Way = way::ByReference>: Yes, Yes, Yes, Yes, No,  No,  No,  Yes;
    /// A standard map with string keys.
    Map<Way = way::ByText>:       Yes, Yes, Yes, Yes, No,  No,  Yes, Yes;
    /// Any other map. To a Mustache section it is a list of pairs.
    Pairs<Way>:                   Yes, Yes, Yes, Yes, No,  No,  No,  Yes;
    /// Whatever it turns out to be at run time.
    Dynamic:                      Yes, Yes, Yes, Yes, Yes, Yes, Yes, No;
    /// A name that does not exist.
    Absent:                       No,  Yes, Yes, Yes, Yes, Yes, Yes, Yes;
    /// An associated type that is only known to have `Display`. It counts as a leaf.
    Associated:                   Yes, Yes, Yes, No,  Yes, No,  Yes, Yes;
    /// A type parameter that is only known to have `Display`.
    Unbound:                      Yes, No,  No,  No,  Yes, No,  Yes, Yes;
    /// An `Option` of an opaque type. It can be tested, but not searched for names.
    Maybe:                        Yes, Yes, No,  Yes, No,  No,  Yes, Yes;
    /// None of the above.
    Opaque:                       Yes, No,  No,  Yes, No,  No,  Yes, Yes;
}

/// Every class but `Dynamic`. Impls that must not overlap need this as a trait, besides `IsFixed`.
pub trait Fixed {}
