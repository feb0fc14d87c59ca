//! Numbers print as `Display` prints them.

use alloc::format;

use fastrand::Rng;

use super::{FromFn, assert_renders};

fn integer(number: u64) {
    let (signed, negated) = (number.cast_signed(), number.cast_signed().wrapping_neg());
    assert_renders(&format!("{number} {signed} {negated}"), |out| {
        out.run((FromFn(|run| run.unsigned(number)), " ", FromFn(|run| run.signed(signed)), " "))?;
        out.run(FromFn(|run| run.signed(negated)))
    });
}

#[allow(clippy::cast_possible_truncation)]
fn float(wide: f64) {
    let narrow = wide as f32;
    assert_renders(&format!("{wide} {narrow}"), |out| {
        out.run((FromFn(|run| run.f64(wide)), " ", FromFn(|run| run.f32(narrow))))
    });
}

#[test]
fn integers() {
    let mut rng = Rng::with_seed(4);
    (0..2000).chain([u64::MAX, 1 << 63, (1 << 63) - 1]).for_each(integer);
    (0..20).map(|n| 10_u64.pow(n)).flat_map(|n| n - 1..=n + 1).for_each(integer);
    (0..10_000).map(|_| rng.u64(..) >> rng.u32(..64)).for_each(integer);
}

#[test]
fn floats_at_the_edges() {
    let powers = (-30..30).flat_map(|n| [10_f64.powi(n), 2_f64.powi(n), 2_f64.powi(2 * n)]);
    for number in powers.chain([0.0, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN_POSITIVE]) {
        [number, -number, number.next_up(), number.next_down()].into_iter().for_each(float);
    }
}

#[test]
fn floats_of_random_bits() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..10_000 {
        float(f64::from_bits(rng.u64(..)));
        float(f32::from_bits(rng.u32(..)).into());
        float(f64::from_bits(rng.u64(1e-6_f64.to_bits()..1e17_f64.to_bits())));
    }
}

#[test]
fn short_decimals() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..20_000 {
        let digits = rng.i64(..) >> rng.u32(8..64);
        float(format!("{digits}e-{}", rng.u8(..6)).parse().unwrap());
    }
}

#[test]
#[allow(clippy::cast_precision_loss)]
fn ties() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..20_000 {
        let odd = rng.u64(..) >> rng.u32(11..64) | 1;
        float(odd as f64 / f64::from(1 << rng.u32(..28)));
    }
}

#[test]
fn addresses() {
    use core::net::{Ipv4Addr, Ipv6Addr};
    let mut rng = fastrand::Rng::with_seed(5);
    let mapped = Ipv4Addr::LOCALHOST.to_ipv6_mapped();
    assert_renders(&alloc::format!("{mapped}"), |out| out.ipv6(mapped));
    for zeros in (0..=u8::MAX).cycle().take(5000) {
        let part = |index| (rng.u16(1..) >> rng.u8(..16)).max(1) * u16::from(zeros >> index & 1);
        let six = Ipv6Addr::from(core::array::from_fn::<u16, 8, _>(part));
        let four = Ipv4Addr::from([(); 4].map(|()| rng.u8(..) >> rng.u8(..8)));
        assert_renders(&alloc::format!("{four}{six}"), |out| out.ipv4(four).and(out.ipv6(six)));
    }
}
