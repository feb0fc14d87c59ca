//! What becomes of a helper's result: an `Err` fails the render, and an iterator is a list.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt::{Debug, Display};

use crate::error::{Cause, Error, Result};
use crate::values::Value;
use crate::values::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5};

/// Starts the probe that [`Settle::__settle`] ends.
#[inline]
pub fn outcome<R>(returned: Option<R>) -> Rank4<Cell<Option<R>>> {
    Rank4::new(Cell::new(returned))
}

/// Takes the value out of what a helper returned.
pub trait Settle<T> {
    /// The value, if the helper was called.
    fn __settle(&self, at: &str) -> Result<Option<T>>;
}

macro_rules! results {
    ($($rank:ident where [$($bounds:tt)*] |$error:pat_param| $cause:expr;)*) => {$(
        impl<T, E: $($bounds)*> Settle<T> for $rank<Cell<Option<Result<T, E>>>> {
            #[inline]
            fn __settle(&self, at: &str) -> Result<Option<T>> {
                self.question().take().transpose().map_err(|$error| Error::failed(at, $cause))
            }
        }
    )*};
}

results! {
    Rank4 where [Into<Cause>] |error| error;
    Rank3 where [Display] |error| error.to_string();
    Rank2 where [Debug] |error| format!("{error:?}");
    Rank1 where [] |_| core::any::type_name::<E>();
}

impl<T> Settle<T> for Rank0<Cell<Option<T>>> {
    #[inline]
    fn __settle(&self, _: &str) -> Result<Option<T>> {
        Ok(self.question().take())
    }
}

/// Starts the probe that [`Gather::__gather`] ends.
#[inline]
pub fn result<R>(settled: Option<R>) -> Rank5<Cell<Option<R>>> {
    Rank5::new(Cell::new(settled))
}

/// Collects an iterator that can only be gone through once, since a tag may count or test it too.
pub trait Gather<T> {
    /// The value, or its items.
    fn __gather(&self) -> Option<T>;
}

macro_rules! gathers {
    ($($rank:ident[$($bounds:tt)*]: $returned:ty => $gathered:ty, |$value:ident| $body:expr;)*) => {$(
        impl<T: $($bounds)*> Gather<$gathered> for $rank<Cell<Option<$returned>>> {
            #[inline]
            fn __gather(&self) -> Option<$gathered> {
                self.question().take().map(|$value| $body)
            }
        }
    )*};
}

gathers! {
    Rank5[Value]: T => T, |value| value;
    Rank4[Iterator + Clone]: T => T, |items| items;
    Rank3[Iterator + Display]: T => T, |text| text;
    Rank2[Iterator]: T => Vec<T::Item>, |items| items.collect();
    Rank1[Iterator]: Option<T> => Option<Vec<T::Item>>, |items| items.map(T::collect);
    Rank0[]: T => T, |value| value;
}
