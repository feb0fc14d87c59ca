//! Finds the section that has a name.
//!
//! Generated code folds over the enclosing sections from the root inwards. Each step takes the
//! answer so far, a [`Handle`], and gives a new one. Nothing is read until the last is asked.

use core::marker::PhantomData;
use core::ops::Deref;

use super::kind;
use super::peel::Missing;
use super::slot::Frame;
use crate::dynamic::{Held, Scope};

/// The number that stands for `name` in types: its FNV-1a hash.
pub const fn key(name: &str) -> u64 {
    let (mut hash, mut rest) = (0xcbf2_9ce4_8422_2325_u64, name.as_bytes());
    while let [byte, tail @ ..] = rest {
        (hash, rest) = ((hash ^ *byte as u64).wrapping_mul(0x100_0000_01b3), tail);
    }
    hash
}

/// Has a name of its own.
///
/// `Out` is not an associated type, so that a public struct may have a field of a private type.
pub trait Field<'a, const KEY: u64, Out> {
    /// What it has under the name.
    fn get(&'a self) -> Out;
}

/// Has a name, perhaps in a flattened field. `Via` says where, which keeps the impls apart.
pub trait Reach<'a, const KEY: u64, Out, Via> {
    /// What it has under the name.
    fn reach(&'a self) -> Out;
}

/// By way of the flattened field at `INDEX`.
pub struct Flattened<const INDEX: usize, Via>(PhantomData<Via>);

/// A standard pointer.
pub trait Pointer: Deref {}

/// Has no names but those that [`Reach`] finds.
///
/// `KEY` keeps a derived impl's bounds generic, so that they may be false.
pub trait Closed<const KEY: u64> {}

impl<'a, const KEY: u64, T: Field<'a, KEY, Out> + ?Sized, Out> Reach<'a, KEY, Out, ()> for T {
    #[inline(always)]
    fn reach(&'a self) -> Out {
        self.get()
    }
}

impl<'a, const KEY: u64, P, Out, Via> Reach<'a, KEY, Out, (Via,)> for P
where
    P: Pointer<Target: Reach<'a, KEY, Out, Via> + 'a>,
{
    #[inline(always)]
    fn reach(&'a self) -> Out {
        (**self).reach()
    }
}

impl<const KEY: u64, P: Pointer<Target: Closed<KEY>>> Closed<KEY> for P {}

/// Where a name is, as far as the compiler can tell.
pub trait Handle: Copy {
    /// Whether any section may have the name.
    const POSSIBLE: bool = true;
    /// Whether that is left to run time.
    const ASKS: bool = false;
    /// What reading it gives.
    type Place<'s>;
    /// Whether it is missing, as a type where that is known.
    type Lacks: super::Answer;
    /// The handle to use past a recursive call, where sections unseen may have the name.
    type Beyond: Handle;

    /// Reads the name.
    fn read<'s>(self, scope: &Scope<'s>, name: &str) -> Self::Place<'s>;
    /// Whether the name is missing.
    fn lacks(self, scope: &Scope<'_>, name: &str) -> Self::Lacks;
    /// See [`Self::Beyond`].
    fn beyond(self) -> Self::Beyond;
}

/// No section has the name.
#[derive(Clone, Copy)]
pub struct Miss;

/// Only run time can tell.
#[derive(Clone, Copy)]
pub struct Ask;

/// This section has the name.
pub struct Hit<'a, const KEY: u64, T: ?Sized, Out, Via>(
    Option<&'a T>,
    PhantomData<fn() -> (Out, Via)>,
);

impl<const KEY: u64, T: ?Sized, Out, Via> Copy for Hit<'_, KEY, T, Out, Via> {}

impl<const KEY: u64, T: ?Sized, Out, Via> Clone for Hit<'_, KEY, T, Out, Via> {
    fn clone(&self) -> Self {
        *self
    }
}

impl Handle for Miss {
    const POSSIBLE: bool = false;
    type Place<'s> = Missing;
    type Lacks = super::Yes;
    type Beyond = Ask;

    #[inline(always)]
    fn read(self, _: &Scope<'_>, _: &str) -> Missing {
        Missing
    }

    #[inline(always)]
    fn lacks(self, _: &Scope<'_>, _: &str) -> Self::Lacks {
        super::Yes
    }

    #[inline(always)]
    fn beyond(self) -> Ask {
        Ask
    }
}

impl Handle for Ask {
    const ASKS: bool = true;
    type Place<'s> = Option<Held<'s>>;
    type Lacks = bool;
    type Beyond = Self;

    #[inline]
    fn read<'s>(self, scope: &Scope<'s>, name: &str) -> Option<Held<'s>> {
        scope.find(name)
    }

    fn lacks(self, scope: &Scope<'_>, name: &str) -> bool {
        scope.find(name).is_none()
    }

    #[inline(always)]
    fn beyond(self) -> Self {
        self
    }
}

macro_rules! found {
    ([$($generics:tt)*] $type:ty => $out:ty, |$this:ident| $read:expr) => {
        impl<$($generics)*> Handle for $type {
            type Place<'s> = Option<$out>;
            type Lacks = super::No;
            type Beyond = Self;

            #[inline(always)]
            fn read(self, _: &Scope<'_>, _: &str) -> Option<$out> {
                let $this = self;
                $read
            }

            #[inline(always)]
            fn lacks(self, _: &Scope<'_>, _: &str) -> Self::Lacks {
                super::No
            }

            #[inline(always)]
            fn beyond(self) -> Self {
                self
            }
        }
    };
}

// A field of the root struct, which the macro finds by itself.
found!(['a, V: ?Sized] Option<&'a V> => &'a V, |field| field);
found!(
    ['a, const KEY: u64, T: Reach<'a, KEY, Out, Via> + ?Sized, Out, Via] Hit<'a, KEY, T, Out, Via>
        => Out, |hit| hit.0.map(T::reach)
);

/// A name, as a type.
#[derive(Clone, Copy)]
pub struct Key<const KEY: u64>;

/// One section, a name, and the answer of the sections outside it.
///
/// This is the commonest probe, so it is ranked by references, which the compiler checks faster
/// than `Deref`s. A call on `&Search` tries `&`, `&&`, `&mut &`, the value, and its `Deref` in turn.
pub struct Search<'a, T: ?Sized, Kind, const KEY: u64, Outer>(
    pub Frame<'a, T, Kind>,
    pub Key<KEY>,
    pub Outer,
);

impl<T: ?Sized, Kind, const KEY: u64, Outer: Copy> Copy for Search<'_, T, Kind, KEY, Outer> {}

impl<T: ?Sized, Kind, const KEY: u64, Outer: Copy> Clone for Search<'_, T, Kind, KEY, Outer> {
    fn clone(&self) -> Self {
        *self
    }
}

/// One step of the fold.
pub trait Step<Answer> {
    /// The answer of this section and those outside it.
    fn step(self) -> Answer;
}

/// A kind whose only names are its own fields.
pub trait Sealed {}

impl Sealed for kind::Flag {}
impl Sealed for kind::Scalar {}
impl Sealed for kind::Leaf {}
impl Sealed for kind::Record {}
impl Sealed for kind::View {}
impl Sealed for kind::List {}

macro_rules! steps {
    ($([$($rank:tt)*]<$($extra:ident),*>: $answer:ty = |$search:ident| $value:expr, where [$($bounds:tt)*];)*) => {$(
        impl<'a, const KEY: u64, T: ?Sized, Kind, Outer: Copy, $($extra),*> Step<$answer>
            for $($rank)* Search<'a, T, Kind, KEY, Outer>
        where
            $($bounds)*
        {
            #[inline(always)]
            fn step(self) -> $answer {
                let $search = self;
                $value
            }
        }
    )*};
}

steps! {
    [&]<Out>: Hit<'a, KEY, T, Out, ()> = |search| Hit(search.0.core, PhantomData),
        where [T: Field<'a, KEY, Out>];
    [&&]<>: Outer = |search| search.2, where [Kind: Sealed];
    [&mut &]<Out, Via>: Hit<'a, KEY, T, Out, Via> = |search| Hit(search.0.core, PhantomData),
        where [T: Reach<'a, KEY, Out, Via>];
    []<>: Outer = |search| search.2, where [T: Closed<KEY>];
}

impl Ask {
    /// The last resort of a [`Search`].
    #[inline(always)]
    #[must_use]
    pub fn step(self) -> Self {
        self
    }
}

impl<T: ?Sized, Kind, const KEY: u64, Outer> Deref for Search<'_, T, Kind, KEY, Outer> {
    type Target = Ask;

    #[inline(always)]
    fn deref(&self) -> &Ask {
        &Ask
    }
}
