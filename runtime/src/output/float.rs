//! Floats, exactly as `Display` prints them, by the fastest way that is sure to agree.

#![allow(
    clippy::cast_possible_truncation,
    clippy::cast_precision_loss,
    clippy::float_cmp,
    reason = "a conversion is only used if converting back gives exactly the same number"
)]

use core::fmt::Display;

use super::{Output, integer};
use crate::error::Result;

impl Output<'_> {
    #[inline(never)]
    pub(super) fn f64(&mut self, number: f64) -> Result {
        let size = number.abs();
        // Floats this small lie closer than a thousandth, so a decimal that fits is the shortest.
        if size < 1e12 {
            let thousandths = (size * 1000.0 + 0.5) as i64;
            if thousandths as f64 / 1000.0 == size {
                return self.thousandths(number.is_sign_negative(), thousandths);
            }
        }
        self.shortest(number, (1e-4..1e15).contains(&size))
    }

    #[inline(never)]
    pub(super) fn f32(&mut self, number: f32) -> Result {
        let size = number.abs();
        // As for `f64`.
        if size < 8192.0 {
            let thousandths = (f64::from(size) * 1000.0 + 0.5) as i64;
            if thousandths as f32 / 1000.0 == size {
                return self.thousandths(number.is_sign_negative(), thousandths);
            }
        }
        self.shortest(number, (1e-4..1e7).contains(&size))
    }

    #[inline]
    fn thousandths(&mut self, negative: bool, thousandths: i64) -> Result {
        self.reserve(integer::ROOM)?;
        // SAFETY: the room is reserved, and what is written is ASCII.
        self.position = unsafe {
            integer::write_thousandths(negative, thousandths.cast_unsigned(), self.position)
        };
        Ok(())
    }

    /// `moderate` says that zmij writes the number without an exponent.
    #[inline(never)]
    fn shortest(
        &mut self,
        number: impl zmij::Float + Display + Into<f64>,
        moderate: bool,
    ) -> Result {
        if moderate {
            const _: () = assert!(align_of::<zmij::Buffer>() == 1);
            self.reserve(size_of::<zmij::Buffer>())?;
            // Copying the digits would wait for the stores that made them, so they are made in place.
            let (start, buffer) = (self.position, self.position.cast::<zmij::Buffer>());
            // SAFETY: the room is reserved, and any address is aligned.
            let text = unsafe {
                buffer.write(zmij::Buffer::new());
                (*buffer).format_finite(number)
            };
            let exact = exact_decimals(number.into());
            let decimals = || text.bytes().rev().position(|byte| byte == b'.');
            // A number with one more decimal, always a 5, is a tie, which std breaks its own way.
            // A whole one has a `.0` too many.
            let is_usual = exact > text.len() || exact > 0 && decimals() != Some(exact - 1);
            if is_usual && text.as_ptr() == start {
                // SAFETY: the text is within the buffer, and starts at the position.
                self.position = unsafe { start.add(text.len()) };
                return Ok(());
            }
        }
        self.display(&number, None)
    }
}

/// How many decimals it takes to write a normal number exactly: one for each fractional bit.
fn exact_decimals(number: f64) -> usize {
    let bits = number.abs().to_bits();
    let lowest_bit = (bits >> 52) as usize + (bits | 1 << 52).trailing_zeros() as usize;
    // The exponent's bias, and the width of the fraction.
    (1023 + 52_usize).saturating_sub(lowest_bit)
}
