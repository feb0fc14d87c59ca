//! One top-level block of a page, as a template of its own.

use core::fmt;

use super::{Template, display};
use crate::error::Result;
use crate::output::escaper::Format;
use crate::output::{Hint, Output};
use crate::scopes::{EscapedBy, Listing, View};
use crate::values::{Render, Request, Shape, Value};

/// A page that can render the block at `INDEX` in its `blocks`.
pub trait HasBlock<const INDEX: usize>: Template {
    /// Writes the block.
    fn write(&self, out: &mut Output<'_>) -> Result;
    /// The block's own size hint.
    fn hint() -> Hint;
}

/// One block of a page. It is a [`Template`].
pub struct Block<'a, Page, const INDEX: usize>(pub &'a Page);

impl<Page, const INDEX: usize> Copy for Block<'_, Page, INDEX> {}

impl<Page, const INDEX: usize> Clone for Block<'_, Page, INDEX> {
    fn clone(&self) -> Self {
        *self
    }
}

/// It shows the page's type and not its data, which need not have `Debug`.
impl<Page, const INDEX: usize> fmt::Debug for Block<'_, Page, INDEX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block")
            .field("page", &core::any::type_name::<Page>())
            .finish_non_exhaustive()
    }
}

known!(['a, Page, const INDEX: usize] Block<'a, Page, INDEX> => Record);

impl<Page, Outer, Open, const INDEX: usize> View<'_, (), Outer, Open, Outer>
    for Block<'_, Page, INDEX>
{
    fn view(_: Option<&Self>, outer: Outer, _: Open) -> Outer {
        outer
    }
}

impl<Page: EscapedBy<E>, E, const INDEX: usize> EscapedBy<E> for Block<'_, Page, INDEX> {}

impl<Page, const INDEX: usize> Listing<()> for Block<'_, Page, INDEX> {
    type Owner = Self;
    type Names = ();
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> Render for Block<'_, Page, INDEX> {
    #[inline]
    fn __write(&self, out: &mut Output<'_>) -> Result {
        self.0.write(out)
    }

    fn __format(&self) -> Format {
        self.0.__format()
    }
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> Template for Block<'_, Page, INDEX> {
    fn __hint(&self) -> Hint {
        Page::hint()
    }

    fn __content_type(&self) -> &'static str {
        self.0.__content_type()
    }
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> Value for Block<'_, Page, INDEX> {
    fn shape(&self) -> Shape<'_> {
        Shape::Template
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        request.template(self)
    }
}

impl<Page: HasBlock<INDEX>, const INDEX: usize> fmt::Display for Block<'_, Page, INDEX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self, f)
    }
}
