//! What the template's own text tells the escapers of later values.

use super::csv;
use super::url::REFUSED;
use crate::error::Result;
use crate::output::{Piece, Run};

/// How far the current URL has got. `Output::url` holds one as a number, and it only grows.
#[derive(Clone, Copy)]
pub enum Progress {
    /// Nowhere.
    Start,
    /// The template has written what could start a scheme.
    Letters,
    /// So has a value.
    Scheme,
    /// Past any scheme.
    Path,
    /// Into the query or the fragment.
    Query,
    /// The attribute holds no URL.
    Plain,
    /// Its name came from data, and it holds a list of URLs.
    Sources,
    /// Its name is trusted markup, which may make it anything.
    Unknown,
}

/// See the plan's `Mark`.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each is the plan's mark of the same name")]
pub enum Mark {
    Start(Progress),
    Reach(Progress),
    Colon,
    EndOfCsv,
}

impl Piece for Mark {
    #[inline]
    fn room(&self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        let url = run.url();
        match self {
            Self::Start(progress) => *url = progress as u8,
            Self::Reach(progress) => *url = (*url).max(progress as u8),
            Self::Colon if *url == Progress::Scheme as u8 => return run.text(REFUSED),
            Self::Colon => {}
            Self::EndOfCsv => return run.detour(csv::finish),
        }
        Ok(())
    }

    #[inline]
    fn write_outlined(self, out: &mut crate::output::Output<'_>) -> Result {
        match self {
            Self::Start(progress) => out.url = progress as u8,
            _ => return out.run(self),
        }
        Ok(())
    }
}
