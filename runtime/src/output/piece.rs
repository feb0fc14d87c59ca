//! The parts of a run: literals, values, and tuples of them.

use super::Run;
use crate::error::Flow;
use crate::escape::literal_room;

/// Something that can be written as part of a [`Run`].
pub trait Piece {
    /// How many bytes to reserve. It should be a constant; a wrong one only costs time.
    fn room(&self) -> usize;

    /// Writes the piece.
    fn write(self, run: &mut Run<'_, '_>) -> Flow;
}

/// A longer literal would be copied by a call anyway.
const LONGEST_INLINE: usize = 256;

impl Piece for &str {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&self) -> usize {
        if self.len() <= LONGEST_INLINE { literal_room(self.len()) } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Flow {
        if self.len() <= LONGEST_INLINE { run.literal(self) } else { run.long_text(self) }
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
            fn write(self, run: &mut Run<'_, '_>) -> Flow {
                let ($first, $($rest,)*) = self;
                run.piece($first)?;
                $(run.piece($rest)?;)*
                Ok(())
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
