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
            let mut buffer = zmij::Buffer::new();
            let text = buffer.format_finite(number);
            let text = text.strip_suffix(".0").unwrap_or(text);
            let decimals =
                text.bytes().position(|byte| byte == b'.').map_or(0, |at| text.len() - at - 1);
            // A number with one more decimal, always a 5, is a tie, which std breaks its own way.
            if exact_decimals(number.into()) != decimals + 1 {
                return self.text(text);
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
