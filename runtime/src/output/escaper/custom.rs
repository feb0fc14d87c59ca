//! The user's own escaping function, and how to tell one from another.

use core::any::TypeId;
use core::fmt::{self, Write};
use core::marker::PhantomData;

use super::{Escaper, Format};
use crate::error::Result;
use crate::output::Run;

/// A user's escaping function.
type EscapeFn = fn(&str, &mut dyn Write) -> fmt::Result;

/// Escapes by a function that calls the user's, which has this identity.
#[derive(Clone, Copy)]
pub struct Custom(pub EscapeFn, pub Identity);

/// Which function an escaper is. One function may have several addresses, and a loader's has no
/// type, so either is enough.
#[derive(Clone, Copy)]
pub struct Identity {
    item: Option<TypeId>,
    address: Option<EscapeFn>,
}

impl Custom {
    /// For a function that is known only by its address.
    pub fn of(function: EscapeFn) -> Self {
        Self(function, Identity { item: None, address: Some(function) })
    }
}

impl Escaper for Custom {
    const ESCAPES_NUMBERS: bool = true;

    #[inline]
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| out.display(&fmt::from_fn(|f| self.0(text, f)), None))
    }

    #[inline]
    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text(html, at, run)
    }

    fn accepts(self, format: Format) -> bool {
        let Format::Custom(Identity { item, address }) = format else { return false };
        item.is_some() && item == self.1.item
            || address.zip(self.1.address).is_some_and(|(a, b)| core::ptr::fn_addr_eq(a, b))
    }
}

/// Finds the identity of an `F`. One that is generic over its writer has no address, and so gets
/// the method through `Deref`.
pub struct Identify<F>(WithoutAddress<F>);

pub struct WithoutAddress<F>(PhantomData<F>);

/// Only a function's own type, which has no size, says which function it is.
fn item<F: 'static>() -> Option<TypeId> {
    (size_of::<F>() == 0).then(TypeId::of::<F>)
}

impl<F> Identify<F> {
    /// Starts the probe that `identity` ends.
    #[inline]
    pub fn of(_: &F) -> Self {
        Self(WithoutAddress(PhantomData))
    }
}

#[allow(clippy::unused_self, reason = "it is what the probe goes by")]
impl<F: Fn(&str, &mut dyn Write) -> fmt::Result + 'static> Identify<F> {
    /// The identity of `function`, which is the `F`.
    #[inline]
    pub fn identity(&self, function: EscapeFn) -> Identity {
        Identity { item: item::<F>(), address: Some(function) }
    }
}

impl<F> core::ops::Deref for Identify<F> {
    type Target = WithoutAddress<F>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[allow(clippy::unused_self, reason = "it is what the probe goes by")]
impl<F: 'static> WithoutAddress<F> {
    #[inline]
    pub fn identity(&self, _: F) -> Identity {
        Identity { item: item::<F>(), address: None }
    }
}
