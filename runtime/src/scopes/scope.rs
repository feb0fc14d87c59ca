//! The enclosing sections, for what is looked up at run time.
//!
//! A scope's type lists its sections, so the code that searches them is only compiled for a tag
//! that needs it.

use super::view::{Enter, Searched};
use crate::error::Result;
use crate::values::kind::{End, Root};
use crate::values::{Chain, DynValue, Passed, Settings, Typed, Value, Verdict, class};

/// The values of the enclosing sections.
pub trait Scope {
    /// What the innermost value that has `name` has under it.
    fn find(&self, name: &str) -> Option<DynValue<'_>>;
    /// Lends the same values to `then`, as the interpreter keeps them.
    fn lend_chain(&self, then: &mut dyn FnMut(&Chain<'_>) -> Result) -> Result;
    /// What a lambda needs to know, if the template's language has lambdas.
    fn settings(&self) -> Option<&'static Settings>;
}

/// The scope outside every section.
pub struct RootScope<'a, Item>(pub &'a Item, pub Option<&'static Settings>);

impl<Item: Value> Scope for RootScope<'_, Item> {
    #[inline]
    fn find(&self, name: &str) -> Option<DynValue<'_>> {
        self.0.field(name)
    }

    fn lend_chain(&self, then: &mut dyn FnMut(&Chain<'_>) -> Result) -> Result {
        then(&Chain(self.0, None))
    }

    fn settings(&self) -> Option<&'static Settings> {
        self.1
    }
}

impl<Item: Searched> Searched for RootScope<'_, Item> {
    type Owner = Item::Owner;
    type Names = Item::Names;
    // The macro knows the root's names, and suggests the nearest.
    type After<N> = N;
}

/// The scope inside a section.
pub struct SectionScope<'a, Item, Outer>(&'a Item, &'a Outer);

impl<Item: Value, Outer: Scope> Scope for SectionScope<'_, Item, Outer> {
    #[inline]
    fn find(&self, name: &str) -> Option<DynValue<'_>> {
        match self.0.field(name) {
            // Rebuilt, since copying it whole would wait for the stores that have just made it.
            Some(DynValue::Borrowed(value)) => Some(DynValue::Borrowed(value)),
            None => self.1.find(name),
            found => found,
        }
    }

    fn lend_chain(&self, then: &mut dyn FnMut(&Chain<'_>) -> Result) -> Result {
        self.1.lend_chain(&mut |outer| then(&Chain(self.0, Some(outer))))
    }

    fn settings(&self) -> Option<&'static Settings> {
        self.1.settings()
    }
}

impl<Item: Searched, Outer: Searched> Searched for SectionScope<'_, Item, Outer> {
    type Owner = Item::Owner;
    type Names = Outer::After<Item::Names>;
    type After<N> = (N, Self::Names);
}

impl Scope for &dyn Scope {
    #[inline]
    fn find(&self, name: &str) -> Option<DynValue<'_>> {
        (**self).find(name)
    }

    fn lend_chain(&self, then: &mut dyn FnMut(&Chain<'_>) -> Result) -> Result {
        (**self).lend_chain(then)
    }

    fn settings(&self) -> Option<&'static Settings> {
        (**self).settings()
    }
}

impl Searched for &dyn Scope {
    type Owner = ();
    type Names = ();
    type After<N> = N;
}

impl<'a, V: ?Sized, T: ?Sized, C, K> Typed<'a, V, T, C, K> {
    /// The view and the scope inside a section that has this item.
    #[inline]
    pub fn enter<'s, Outer, Open, Names, S>(
        &'s self,
        outer: Outer,
        open: Open,
        scope: &'s S,
    ) -> (Names, SectionScope<'s, Self, S>)
    where
        C: Enter<'a, T, Outer, Open, Names>,
    {
        (C::view(self.core, outer, open), SectionScope(self, scope))
    }
}

/// A template's own data.
#[inline]
pub const fn root<T: ?Sized>(data: &T) -> Typed<'_, T, T, class::Record, End<T, Root>> {
    Typed::new(Some(data), Some(data))
}

#[cfg(feature = "serde")]
impl<T: ?Sized> crate::values::Cached<'_, T> {
    /// The same for data that has fields to serialize.
    #[inline]
    pub const fn root(&self) -> Typed<'_, Self, T, class::Record, End<Self, Root>> {
        Typed::new(Some(self), Some(self.0))
    }
}

impl<V: ?Sized, D: ?Sized> Typed<'_, V, D, class::Record, End<V, Root>> {
    /// Takes the place of [`NotRoot::__not_root`], as an inherent method does.
    #[inline]
    pub fn __not_root(&self) -> Verdict<D> {
        Verdict::NEW
    }
}

/// Tells a template's own data from other values.
pub trait NotRoot {
    /// Whether this is some other value.
    #[inline]
    fn __not_root(&self) -> Passed {
        Verdict::NEW
    }
}

impl<V: ?Sized, T: ?Sized, C, K> NotRoot for Typed<'_, V, T, C, K> {}
