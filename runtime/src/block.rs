//! One top-level block of a page, as a template of its own.

use core::fmt;

use crate::Template;
use crate::dynamic::{Reflect, Shape};
use crate::error::Flow;
use crate::output::{Hint, Output};
use crate::template::{About, display};
use crate::typed::{Known, Typed, Unwrap, kind};

/// A page that can render the block at `INDEX` in its `blocks`.
pub trait HasBlock<const INDEX: usize>: Template {
    /// Writes the block.
    fn write(&self, out: &mut Output<'_>) -> Flow;
    /// The block's own size hint.
    fn hint() -> Hint;
}

/// One block of a page. It is a [`Template`].
pub struct Block<'a, Page, const INDEX: usize>(pub &'a Page);

known!(['a, Page, const INDEX: usize] Block<'a, Page, INDEX> => kind::Record);

impl<Page: HasBlock<INDEX>, const INDEX: usize> Template for Block<'_, Page, INDEX> {
    #[inline]
    fn __write(&self, out: &mut Output<'_>) -> Flow {
        self.0.write(out)
    }

    fn __hint(&self) -> Hint {
        Page::hint()
    }

    fn __about(&self) -> About {
        self.0.__about()
    }
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> Reflect for Block<'_, Page, INDEX> {
    fn shape(&self) -> Shape<'_> {
        Shape::Template(self)
    }
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> fmt::Display for Block<'_, Page, INDEX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
