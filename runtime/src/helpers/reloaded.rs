//! Fits an erased value to a parameter that borrows a type which the value does not contain.
//!
//! A generic helper is reloaded with the types that the compiled template gave it, such as `&&str`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::{Any, type_name};
use core::fmt::Display;

use super::argument::{Argument, Fit, Offer, Reloaded, ways};
use super::from_shape::{FromShape, downcast, misfit};
use crate::error::Result;
use crate::values::request::{Stored, by_type};
use crate::values::{DynValue, Passed, Request, Shape, Value, Verdict, class, rank, rules};

/// A source that has [`Stored`] forms.
pub trait Stores {}

impl Stores for (Reloaded, class::Dynamic) {}

ways! {
    Rank7[V: ?Sized](V => &'a (dyn Display + 'a), Passed, ()) where [T: Value, Source: Stores]
        |offer| Ok(stored(offer.core).filter(|it| !matches!(it.erased.shape(), Shape::Null)).map(|it| &it.erased as _));
    Rank6[V: ?Sized](V => &'a &'a str, Passed, ()) where [T: Value, Source: Stores]
        |offer| stored(offer.core).map(|it| it.text.as_ref().ok_or_else(|| misfit::<&str>(offer.at))).transpose();
    Rank5[V: ?Sized](V => &'a DynValue<'a>, Passed, ()) where [T: Value, Source: Stores]
        |offer| match stored(offer.core) {
            Some(it) if it.is_exact && !it.erased.is_open() => Err(misfit::<DynValue>(offer.at)),
            found => Ok(found.map(|it| &it.erased)),
        };
    Rank4[V: ?Sized, P](V => &'a P, Passed, ()) where [T: Value, Source: Stores, P: Any + for<'v> FromShape<'v>]
        |offer| or_converted(offer.core, offer.at, |value| P::from_value(value, offer.at).ok()?);
    Rank3[V: ?Sized, P](V => &'a [P], Passed, ()) where [T: Value, Source: Stores, P: Any + Clone]
        |offer| or_converted(offer.core, offer.at, cloned_items).map(|list| list.map(Vec::as_slice));
}

fn stored(value: &dyn Value) -> Option<&Stored<'_>> {
    let mut found = None;
    value.lend(&mut Request::Stored(&mut found));
    found
}

/// Whether `value` may not be converted, and passing it as a `P` would convert it.
pub(super) fn would_change<P>(value: &dyn Value) -> bool {
    let is_kept = match type_name::<P>() {
        "f32" => matches!(rules::inner_shape(value), Shape::F32(_)),
        "f64" => matches!(rules::inner_shape(value), Shape::F64(_)),
        "char" => matches!(rules::inner_shape(value), Shape::Char(_)),
        name => !name.starts_with("core::option::Option<"),
    };
    !is_kept && stored(value).is_some_and(|it| it.is_exact)
}

/// The value if it is a `P`, and else what `convert` makes of it.
fn or_converted<'a, P: Any>(
    value: &'a dyn Value,
    at: &str,
    convert: impl FnOnce(&dyn Value) -> Option<P>,
) -> Result<Option<&'a P>> {
    downcast(value, at).or_else(|misfit| {
        let converted = stored(value).zip(convert(value)).filter(|_| !would_change::<P>(value));
        let kept = converted.map(|(stored, it)| stored.converted.get_or_init(|| Box::new(it)));
        kept.and_then(|kept| kept.downcast_ref()).map(Some).ok_or(misfit)
    })
}

fn cloned_items<P: Any + Clone>(list: &dyn Value) -> Option<Vec<P>> {
    let items = matches!(rules::inner_shape(list), Shape::List(_))
        .then(|| rules::each(list, "").ok())??;
    items.map(|(_, item)| by_type(&item).cloned()).collect()
}
