//! The parts of a run: literals, values, and tuples of them.

use alloc::string::String;

use super::{Output, Run, VALUE_ROOM};
use crate::error::Result;
use crate::escape::literal_room;

/// Something that can be written as part of a [`Run`].
pub trait Piece: Sized {
    /// How many bytes to reserve. It should be a constant; a wrong one only costs time.
    fn room(&self) -> usize;

    /// Writes the piece.
    fn write(self, run: &mut Run<'_, '_>) -> Result;

    /// Writes the piece by a call, whose code all pieces of its type share.
    #[inline(never)]
    fn write_outlined(self, out: &mut Output<'_>) -> Result {
        out.run(self)
    }
}

/// A longer literal would be copied by a call anyway.
const LONGEST_INLINE: usize = 256;

impl Piece for &str {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&self) -> usize {
        if self.len() <= LONGEST_INLINE { literal_room(self.len()) } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        if self.len() <= LONGEST_INLINE { run.literal(self) } else { run.long_text(self) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_outlined(self, out: &mut Output<'_>) -> Result {
        out.text(self)
    }
}

/// What a lambda has written, which is nearly always nothing.
impl Piece for String {
    #[inline]
    fn room(&self) -> usize {
        0
    }

    #[inline]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        if self.is_empty() { Ok(()) } else { run.long_text(&self) }
    }
}

/// A literal, and how often to write it: the whole of a section that has only text.
pub struct Times(pub usize, pub &'static str);

impl Piece for Times {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&self) -> usize {
        self.1.room()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        if self.0 <= 1 && self.1.len() <= VALUE_ROOM {
            return run.literal_if(self.0 == 1, self.1);
        }
        run.detour(|out| self.write_outlined(out))
    }

    #[inline]
    fn write_outlined(self, out: &mut Output<'_>) -> Result {
        (0..self.0).try_for_each(|_| out.text(self.1))
    }
}

/// A value that a closure writes.
pub(crate) struct FromFn<F: FnOnce(&mut Run<'_, '_>) -> Result>(pub(crate) F);

impl<F: FnOnce(&mut Run<'_, '_>) -> Result> Piece for FromFn<F> {
    #[inline]
    fn room(&self) -> usize {
        VALUE_ROOM
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        self.0(run)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<$first: Piece, $($rest: Piece),*> Piece for ($first, $($rest,)*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn room(&self) -> usize {
                let ($first, $($rest,)*) = self;
                $first.room()$(.saturating_add($rest.room()))*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(self, run: &mut Run<'_, '_>) -> Result {
                let ($first, $($rest,)*) = self;
                run.piece($first)?;
                $(run.piece($rest)?;)*
                Ok(())
            }

            #[inline(never)]
            fn write_outlined(self, out: &mut Output<'_>) -> Result {
                let ($first, $($rest,)*) = self;
                $first.write_outlined(out)?;
                $($rest.write_outlined(out)?;)*
                Ok(())
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
