//! The first probe, which looks through wrappers and containers to the innermost type.
//!
//! Its answer is a kind such as `Through<_, ListOf<End<Uuid>>>`, whose end is not yet classified.

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::Deref;

use super::kind::{End, Layered, Own};
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Rank38};
use super::{Known, Passed, Value, Verdict};

/// As many wrappers as it takes to reach a type that has both `Known` and `Value`.
pub struct UntilKnown;

/// One layer more than `D`.
pub struct Under<D>(PhantomData<D>);

/// A depth at which a wrapper is looked through.
pub trait Depth {
    /// The depth that is left inside it.
    type Inside;
}

impl Depth for UntilKnown {
    type Inside = Self;
}

impl<D> Depth for Under<D> {
    type Inside = D;
}

/// A depth at which a list or a map is looked through too.
pub trait Deep {
    /// The depth that is left inside it.
    type Inside;
}

impl<D> Deep for Under<D> {
    type Inside = D;
}

/// Has the layers `K`, down to the depth `D`.
///
/// `K` is not an associated type, so that a public newtype may hold a private type.
#[diagnostic::on_unimplemented(
    message = "`{D}` is not a definition of `{Self}`, or of what that holds",
    label = "`with` needs a type that has `#[context(remote = ...)]` for this one"
)]
pub trait Layers<D, K> {}

impl<T: ?Sized> Layers<(), End<T>> for T {}
impl<T: Known + Value + ?Sized> Layers<UntilKnown, End<T>> for T {}

/// The way from a `V` through its wrappers.
pub trait Unwrap<V: ?Sized> {
    /// The *core*: what is inside all the wrappers, and what a section sees.
    type Core: ?Sized;
    /// The class of the core, given that of the innermost type.
    type Class<C>;
    /// What a tag prints: the core, what a variant holds, or a wrapper that has its own `Display`.
    type Printed: ?Sized;
    /// What that is read through: `()`, or a [`Definition`](super::Definition).
    type Definition;
    /// The kind of a `&V`.
    type Referenced;

    /// The core, unless a wrapper is empty.
    fn core<'a>(value: &'a V) -> Option<&'a Self::Core>
    where
        Self: 'a;

    /// What is printed, unless a wrapper is empty.
    fn to_print<'a>(value: &'a V) -> Option<&'a Self::Printed>
    where
        Self: 'a;
}

/// A value and its layers `K`. There is none if a part of its path was null or missing.
pub struct Peeled<V, K>(pub(crate) Option<V>, PhantomData<fn() -> K>);

/// The result of an expression, ready to be classified or printed.
pub struct Place<V, K, Found = Passed> {
    ranks: Rank38<Peeled<V, K>>,
    /// Whether its name exists.
    pub found: Found,
}

impl<V, K, Subject: ?Sized, Detail: ?Sized> Place<V, K, Verdict<Subject, Detail>> {
    #[inline]
    pub(crate) fn new(value: Option<V>) -> Self {
        Self { ranks: Rank38::new(Peeled(value, PhantomData)), found: Verdict::NEW }
    }
}

impl<V, K, Found> Place<V, K, Found> {
    /// Whether there is a value, even a null.
    #[inline]
    pub fn exists(&self) -> bool {
        self.value().is_some()
    }

    #[inline]
    pub(crate) fn value(&self) -> Option<&V> {
        self.ranks.question().0.as_ref()
    }
}

impl<V, K: Layered, Found> Deref for Place<V, K, Found> {
    type Target = Rank38<Peeled<V, K>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.ranks
    }
}

// A plain value is classified already, and each rank that a call could reach costs build time.
impl<V, Found> Deref for Place<V, Own, Found> {
    type Target = Rank5<Peeled<V, Own>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.ranks
    }
}

/// Gives a value, or nothing. It is read once.
pub trait Source {
    /// The type of the value.
    type Value;
    /// The value.
    fn read(&self) -> Option<Self::Value>;
}

impl<V: Copy> Source for Option<V> {
    type Value = V;

    #[inline]
    fn read(&self) -> Self {
        *self
    }
}

impl<V> Source for Cell<Option<V>> {
    type Value = V;

    #[inline]
    fn read(&self) -> Option<V> {
        self.take()
    }
}

/// Takes any argument, as a generic parameter would, but with one copy of the function for all.
pub trait Ignored {}

impl<T> Ignored for T {}

/// Reads a source, and finds the layers of its value.
pub trait Peel<Out> {
    /// The place of the value.
    fn __peel(&self) -> Out;

    /// The same, for a name. Only a name that is left to run time needs its scope and its text.
    #[inline]
    fn __get(&self, _scope: &dyn Ignored, _name: &str) -> Out {
        self.__peel()
    }
}

macro_rules! depths {
    ($($rank:ident: $depth:ty;)*) => {$(
        impl<S: Source<Value = V>, V, K> Peel<Place<V, K>> for $rank<S>
        where
            S::Value: Layers<$depth, K>,
        {
            #[inline]
            fn __peel(&self) -> Place<V, K> {
                Place::new(self.question().read())
            }
        }
    )*};
}

type Three = Under<Under<Under<()>>>;

// Around a foreign type, the most layers that fit are tried first.
depths! {
    Rank7: UntilKnown;
    Rank6: Under<Under<Under<Three>>>;
    Rank5: Under<Under<Three>>;
    Rank4: Under<Three>;
    Rank3: Three;
    Rank2: Under<Under<()>>;
    Rank1: Under<()>;
    Rank0: ();
}
