//! A straight run of writes, with one check of capacity.

use core::hint::cold_path;

use super::piece::FromFn;
use super::room::MAX_ROOM;
use super::{Output, Piece, integer};
use crate::error::Result;
use crate::escape::{Kernel, LINE, SHORT, Table, copy_literal, copy_short, literal_room};

/// The room that a run reserves for a value. A value that needs more gets it out of line.
pub(crate) const VALUE_ROOM: usize = LINE;

const _: () = assert!(integer::ROOM <= VALUE_ROOM);

/// A run in progress.
///
/// All of it is inlined, so the position lives in a register. The budget only ever changes by
/// constants, so it and the checks on it are compiled away.
pub struct Run<'r, 'a> {
    output: &'r mut Output<'a>,
    /// Stands in for the output's position, which lags behind until the run ends or takes a detour.
    position: *mut u8,
    /// This many bytes are writable at the position. It is at most [`MAX_ROOM`].
    left: usize,
}

impl Output<'_> {
    /// Writes `piece`, usually a tuple, after one check of capacity.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, piece: impl Piece) -> Result {
        let left = piece.room().min(MAX_ROOM);
        self.reserve(left)?;
        let mut run = Run { position: self.position, output: self, left };
        let written = piece.write(&mut run);
        run.output.position = run.position;
        written
    }

    /// Writes the same with little code at the call, for what runs once in a long page.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_outlined(&mut self, piece: impl Piece) -> Result {
        piece.write_outlined(self)
    }

    /// Writes one value by a closure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run_with(&mut self, write: impl FnOnce(&mut Run<'_, '_>) -> Result) -> Result {
        self.run(FromFn(write))
    }
}

impl Run<'_, '_> {
    /// Writes data as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) -> Result {
        self.spend(VALUE_ROOM)?;
        if text.len() > SHORT {
            return self.long_text(text);
        }
        // SAFETY: the text is short, and there is room for any that is.
        unsafe {
            copy_short(text.as_bytes(), self.position);
            self.position = self.position.add(text.len());
        }
        Ok(())
    }

    /// Writes data, escaped by `table`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped(&mut self, text: &str, table: &'static Table) -> Result {
        self.spend(VALUE_ROOM)?;
        // With the rest of the budget kept from the kernel, there is no need to check it again.
        let (end, left) = (self.output.end.wrapping_sub(self.left), self.left);
        // SAFETY: a line's room has just been spent, and the budget lies beyond that.
        let (rest, position) = unsafe { Kernel::best(table).start(self.position, text, end) };
        self.position = position;
        if rest > 0 {
            cold_path();
            Detour::begin(self).0.output.escaped_rest(text, rest, table, left)?;
            self.left = left;
        }
        Ok(())
    }

    /// Writes a number as `Display` does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unsigned(&mut self, number: u64) -> Result {
        self.spend(VALUE_ROOM)?;
        // SAFETY: that is room for any integer.
        self.position = unsafe { integer::write(number, self.position) };
        Ok(())
    }

    /// Writes a number as `Display` does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn signed(&mut self, number: i64) -> Result {
        self.spend(VALUE_ROOM)?;
        // SAFETY: that is room for any integer.
        self.position = unsafe { integer::write_signed(number, self.position) };
        Ok(())
    }

    /// Writes a number as `Display` does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn f64(&mut self, number: f64) -> Result {
        self.detour(|output| output.f64(number))
    }

    /// Writes a number as `Display` does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn f32(&mut self, number: f32) -> Result {
        self.detour(|output| output.f32(number))
    }

    /// Lends the output to `body`, then reserves the rest of the run again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn detour(&mut self, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
        let left = self.left;
        body(Detour::begin(self).0.output)?;
        self.budget(left)
    }

    /// See `Output::url`.
    #[inline(always)]
    pub(super) fn url(&mut self) -> &mut u8 {
        &mut self.output.url
    }

    /// Writes a piece, and leaves a budget that does not depend on which way the piece went.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn piece(&mut self, piece: impl Piece) -> Result {
        let left = self.left.saturating_sub(piece.room());
        piece.write(self)?;
        self.budget(left)
    }

    /// The same if `is_wanted`. It is copied either way, since that is cheaper than a wrong guess.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn literal_if(&mut self, is_wanted: bool, text: &str) -> Result {
        self.literal(text)?;
        // SAFETY: this takes back just what was written.
        self.position = unsafe { self.position.sub(usize::from(!is_wanted) * text.len()) };
        Ok(())
    }

    /// Writes text of a constant length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn literal(&mut self, text: &str) -> Result {
        assert!(text.len() <= MAX_ROOM);
        self.spend(literal_room(text.len()))?;
        // SAFETY: there is room for the text, which cannot lie in the spare bytes.
        unsafe {
            copy_literal(text.as_bytes(), self.position);
            self.position = self.position.add(text.len());
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn long_text(&mut self, text: &str) -> Result {
        self.detour(|output| output.text(text))
    }

    /// Makes `room` bytes writable beyond the budget. It must be at most [`MAX_ROOM`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spend(&mut self, room: usize) -> Result {
        self.budget(self.left.max(room))?;
        self.left -= room;
        Ok(())
    }

    /// Sets the budget, and checks the capacity if that raises it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn budget(&mut self, left: usize) -> Result {
        if self.left < left && self.output.end.addr() - self.position.addr() < left {
            cold_path();
            Detour::begin(self).0.output.make_room(left)?;
        }
        self.left = left;
        Ok(())
    }
}

/// Hands the position to the output, and takes it back when dropped. The buffer may move meanwhile,
/// so that must happen even on a panic, which a piece could catch.
struct Detour<'d, 'r, 'a>(&'d mut Run<'r, 'a>);

impl<'d, 'r, 'a> Detour<'d, 'r, 'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin(run: &'d mut Run<'r, 'a>) -> Self {
        run.output.position = run.position;
        Self(run)
    }
}

impl Drop for Detour<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        self.0.position = self.0.output.position;
        self.0.left = 0;
    }
}
