//! Network addresses, exactly as `Display` prints them. It takes a call for each part.

use core::net::{Ipv4Addr, Ipv6Addr};

use super::{Output, integer};
use crate::error::Result;

impl Output<'_> {
    #[inline(never)]
    pub(crate) fn ipv4(&mut self, address: Ipv4Addr) -> Result {
        self.reserve(integer::ROOM)?;
        // SAFETY: the room holds four parts with their dots and the overshoot, and all are ASCII.
        unsafe {
            let mut to = self.position;
            for part in address.octets() {
                to = integer::leading(part.into(), to);
                to.write(b'.');
                to = to.add(1);
            }
            self.position = to.sub(1);
        }
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn ipv6(&mut self, address: Ipv6Addr) -> Result {
        if address.to_ipv4_mapped().is_some() {
            return self.display(&address, None);
        }
        let parts = address.segments();
        // The first of the longest runs of zeros is left out, unless it is a single one.
        let (mut gap, mut zeros) = (0..0, 0);
        for (index, &part) in parts.iter().enumerate() {
            zeros = if part == 0 { zeros + 1 } else { 0 };
            if zeros > gap.len().max(1) {
                gap = index + 1 - zeros..index + 1;
            }
        }
        self.reserve(parts.len() * "ffff:".len())?;
        // SAFETY: no part takes more than four digits and a colon, and all are ASCII.
        unsafe {
            let mut to = self.position;
            for (index, &part) in parts.iter().enumerate() {
                let colons = if !gap.contains(&index) {
                    to = hexadecimal(part, to);
                    usize::from(index + 1 < parts.len())
                } else if index == gap.start {
                    to.write(b':');
                    1 + usize::from(index == 0)
                } else {
                    continue;
                };
                to.add(colons.saturating_sub(1)).write(b':');
                to = to.add(colons);
            }
            self.position = to;
        }
        Ok(())
    }
}

/// Writes `number` with no leading zeros, and returns the end of it.
///
/// # Safety
/// Four bytes are writable at `to`.
#[inline]
unsafe fn hexadecimal(number: u16, to: *mut u8) -> *mut u8 {
    let zeros = (number | 1).leading_zeros() / 4;
    let digit = |shift: u16| b"0123456789abcdef"[usize::from(number >> shift & 0xF)];
    let digits = u32::from_le_bytes([digit(12), digit(8), digit(4), digit(0)]) >> (8 * zeros);
    // SAFETY: as the caller promises.
    unsafe {
        to.cast::<[u8; 4]>().write(digits.to_le_bytes());
        to.add(4 - zeros as usize)
    }
}
