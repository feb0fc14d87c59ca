//! Integers, written in place three digits at a time.

/// A sign, twenty digits, and the overshoot of the last store.
pub(super) const ROOM: usize = 24;

const THOUSAND: u64 = 1_000;
const MILLION: u64 = 1_000_000;

/// The digits of each number below a thousand, with their count in the fourth byte.
static DIGITS: [[u8; 4]; 1000] = digits(false);

/// Each number below a thousand as three digits. The fourth byte counts them without their
/// trailing zeros, for fractions.
static PADDED: [[u8; 4]; 1000] = digits(true);

#[allow(clippy::cast_possible_truncation, reason = "each is one digit")]
const fn digits(padded: bool) -> [[u8; 4]; 1000] {
    let mut table = [[0; 4]; 1000];
    let mut n = 0;
    while n < table.len() {
        let (a, b, c) = (b'0' + (n / 100) as u8, b'0' + (n / 10 % 10) as u8, b'0' + (n % 10) as u8);
        table[n] = match (padded, a, b, c) {
            (true, _, b'0', b'0') => [a, b, c, 1],
            (true, _, _, b'0') => [a, b, c, 2],
            (false, b'0', b'0', _) => [c, 0, 0, 1],
            (false, b'0', _, _) => [b, c, 0, 2],
            _ => [a, b, c, 3],
        };
        n += 1;
    }
    table
}

/// Writes `number`, and returns the end of it.
///
/// # Safety
/// [`ROOM`] bytes are writable at `to`, or one fewer if a sign has taken it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write(number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: the caller gives room for every digit, and for the overshoot.
    unsafe {
        if number < THOUSAND {
            leading(number, to)
        } else if number < 10 * THOUSAND {
            four_digits(number, to)
        } else if number < MILLION {
            three_digits(number % THOUSAND, group(&DIGITS, number / THOUSAND, to))
        } else {
            write_large(number, to)
        }
    }
}

/// # Safety
/// As for [`write()`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write_signed(number: i64, to: *mut u8) -> *mut u8 {
    // SAFETY: `ROOM` allows for the sign.
    unsafe {
        match number {
            0..1000 => leading(number.cast_unsigned(), to),
            _ => write(number.unsigned_abs(), sign(number < 0, to)),
        }
    }
}

/// Writes `thousandths / 1000`, with no more decimals than it needs.
///
/// # Safety
/// As for [`write()`].
#[inline]
pub(super) unsafe fn write_thousandths(negative: bool, thousandths: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: the point takes one byte and the last store overshoots by one, which `ROOM` allows.
    unsafe {
        let to = write(thousandths / THOUSAND, sign(negative, to));
        to.write(b'.');
        match thousandths % THOUSAND {
            0 => to,
            fraction => group(&PADDED, fraction, to.add(1)),
        }
    }
}

/// # Safety
/// As for [`write()`].
#[inline(never)]
unsafe fn write_large(number: u64, to: *mut u8) -> *mut u8 {
    if let Ok(number @ ..1_000_000_000) = u32::try_from(number) {
        // Narrower divisions are quicker.
        let (thousands, millions) = (number / 1000, number / 1_000_000);
        // SAFETY: those are the digits of `number`, and each group is below a thousand.
        return unsafe {
            let to =
                three_digits((thousands - millions * 1000).into(), leading(millions.into(), to));
            three_digits((number - thousands * 1000).into(), to)
        };
    }
    let (high, low) = (number / MILLION, number % MILLION);
    // SAFETY: the digits of `high` and six more are the digits of `number`.
    unsafe {
        // Not recursive, since a function that calls nothing saves no registers.
        let to = if high < MILLION {
            below_a_million(high, to)
        } else {
            let (top, middle) = (high / MILLION, high % MILLION);
            let to = if top < MILLION {
                below_a_million(top, to)
            } else {
                six_digits(top % MILLION, group(&DIGITS, top / MILLION, to))
            };
            six_digits(middle, to)
        };
        six_digits(low, to)
    }
}

/// # Safety
/// `number` is below a million, and its digits and three more bytes are writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn below_a_million(number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe {
        if number < THOUSAND {
            group(&DIGITS, number, to)
        } else {
            three_digits(number % THOUSAND, group(&DIGITS, number / THOUSAND, to))
        }
    }
}

/// # Safety
/// `number` is below a million, and seven bytes are writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn six_digits(number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe { three_digits(number % THOUSAND, three_digits(number / THOUSAND, to)) }
}

/// # Safety
/// A byte is writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn sign(negative: bool, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe {
        to.write(b'-');
        to.add(usize::from(negative))
    }
}

/// # Safety
/// As for [`group`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn three_digits(number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe {
        group(&PADDED, number, to);
        to.add(3)
    }
}

/// Writes a number with no padding. All later stores wait for its length, and comparing gives that
/// sooner than the table does.
///
/// # Safety
/// As for [`group`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn leading(number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe {
        group(&DIGITS, number, to);
        to.add(1 + usize::from(number >= 10) + usize::from(number >= 100))
    }
}

/// Years and many counts have four, which fit in one store.
///
/// # Safety
/// `number` is below ten thousand, and four bytes are writable at `to`.
#[allow(clippy::cast_possible_truncation, reason = "the number is below ten thousand")]
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn four_digits(number: u64, to: *mut u8) -> *mut u8 {
    // This is exact in that range, and takes fewer instructions than the compiler's division.
    let first = (number * 8389) >> 23;
    // SAFETY: as the caller promises.
    unsafe {
        let rest = u32::from_le_bytes(*PADDED.get_unchecked((number - first * THOUSAND) as usize));
        to.cast::<[u8; 4]>().write((u32::from(b'0') + first as u32 + (rest << 8)).to_le_bytes());
        to.add(4)
    }
}

/// Stores an entry whole, and returns the end of the digits that it counts.
///
/// # Safety
/// `number` is below a thousand, and four bytes are writable at `to`.
#[allow(clippy::cast_possible_truncation, reason = "the number is below a thousand")]
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn group(table: &[[u8; 4]; 1000], number: u64, to: *mut u8) -> *mut u8 {
    // SAFETY: as the caller promises, and no count is above three.
    unsafe {
        let entry = u32::from_le_bytes(*table.get_unchecked(number as usize));
        to.cast::<[u8; 4]>().write(entry.to_le_bytes());
        to.add((entry >> 24) as usize)
    }
}
