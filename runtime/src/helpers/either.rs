//! The choice that `default` and `plural` make, which keeps its type where both sides have one.

use crate::values::rank::{Rank0, Rank1, Rank2};
use crate::values::{DynValue, Typed, Unwrap, Value, class};

/// Starts the probe that [`Either::__either`] ends.
#[inline]
pub fn either<'a, A, B>(
    is_first: bool,
    first: &'a A,
    second: &'a B,
) -> Rank2<(bool, &'a A, &'a B)> {
    Rank2::new((is_first, first, second))
}

/// Finds a type for one of two values.
pub trait Either {
    /// The type.
    type Chosen;
    /// The value that was chosen.
    fn __either(&self) -> Self::Chosen;
}

/// A value that can be replaced by its core: it has no definition, and no wrapper's `Display`.
pub trait Bare {
    type Core: ?Sized;
    type Class;
    fn bare(&self) -> Option<&Self::Core>;
}

impl<V: ?Sized, T: ?Sized, C, K> Bare for Typed<'_, V, T, C, K>
where
    K: Unwrap<V, Printed = T, Definition = ()>,
{
    type Core = T;
    type Class = C;

    #[inline]
    fn bare(&self) -> Option<&T> {
        self.core
    }
}

impl<'a, A, B> Either for Rank2<(bool, &'a A, &'a B)>
where
    A: Bare<Class = class::Text, Core: AsRef<str>>,
    B: Bare<Class = class::Text, Core: AsRef<str>>,
{
    type Chosen = Option<&'a str>;

    #[inline]
    fn __either(&self) -> Option<&'a str> {
        let &(is_first, first, second) = self.question();
        if is_first { first.bare().map(AsRef::as_ref) } else { second.bare().map(AsRef::as_ref) }
    }
}

impl<'a, A: Bare<Class: class::Fixed>, B: Bare<Core = A::Core>> Either
    for Rank1<(bool, &'a A, &'a B)>
{
    type Chosen = Option<&'a A::Core>;

    #[inline]
    fn __either(&self) -> Self::Chosen {
        let &(is_first, first, second) = self.question();
        if is_first { first.bare() } else { second.bare() }
    }
}

impl<'a, A: Value, B: Value> Either for Rank0<(bool, &'a A, &'a B)> {
    type Chosen = DynValue<'a>;

    #[inline]
    fn __either(&self) -> DynValue<'a> {
        let &(is_first, first, second) = self.question();
        DynValue::Borrowed(if is_first { first } else { second })
    }
}
