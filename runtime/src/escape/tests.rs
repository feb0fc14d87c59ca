//! Every way of escaping, against the plainest one.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use fastrand::Rng;

use super::{HTML, HTML_DECIMAL, HTML_EXTENDED, JSON, Kernel, QUERY, SCRIPT, Table, native};
use crate::output::tests::{FromFn, assert_renders};

type Naive = fn(char) -> String;

const TABLES: [(&Table, Naive); 6] = [
    (HTML, html),
    (HTML_EXTENDED, |c| if "`=".contains(c) { format!("&#x{:X};", u32::from(c)) } else { html(c) }),
    (HTML_DECIMAL, |c| if c == '\'' { "&#039;".into() } else { html(c) }),
    (JSON, json),
    (SCRIPT, |c| if "\"'`<>&/$".contains(c) { unicode(c) } else { json(c) }),
    (QUERY, query),
];

fn html(c: char) -> String {
    match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\'' => "&#x27;".into(),
        _ => c.into(),
    }
}

fn json(c: char) -> String {
    match c {
        '"' | '\\' | '\n' | '\r' | '\t' => c.escape_default().collect(),
        '\x08' => "\\b".into(),
        '\x0C' => "\\f".into(),
        ..' ' => unicode(c),
        _ => c.into(),
    }
}

fn unicode(c: char) -> String {
    format!("\\u{:04x}", u32::from(c))
}

fn query(c: char) -> String {
    if c.is_ascii_alphanumeric() || "-._~".contains(c) {
        return c.into();
    }
    String::from(c).bytes().map(|byte| format!("%{byte:02X}")).collect::<Vec<_>>().concat()
}

/// Exactly `len` bytes, of which about `percent` in a hundred are likely to need escaping.
fn sample(rng: &mut Rng, len: usize, percent: u8) -> String {
    let mut text = String::new();
    while text.len() < len {
        let c = match (rng.u8(..100) < percent, rng.u8(..8)) {
            (true, 0) => rng.char('\0'..='\x7F'),
            (true, _) => {
                rng.choice(['"', '"', '\'', '&', '<', '>', '=', '`', '\\', '\x01']).unwrap()
            }
            (false, 0) => rng.choice(['é', '¼', '語', '🦀']).unwrap(),
            (false, _) => rng.alphanumeric(),
        };
        text.push(if text.len() + c.len_utf8() <= len { c } else { 'x' });
    }
    text
}

/// Runs each of the tests below on each loop. One that this CPU may lack is ignored unless it is asked for.
macro_rules! on_each_path {
    ($($(#[$module:meta])* $path:ident $(, $ignored:literal)?;)*) => {$(
        $(#[$module])*
        mod $path {
            on_each_path!(@ $path [$(#[ignore = $ignored])?]
                every_length_and_alignment one_escape_at_every_place every_byte across_flushes
                nothing_is_written_beside_the_room #[cfg(unix)] nothing_is_read_beside_the_text);
        }
    )*};
    (@ $path:ident $ignored:tt $($(#[$only:meta])? $test:ident)*) => {
        $(on_each_path!(@one $path $ignored $(#[$only])? $test);)*
    };
    (@one $path:ident [$($ignored:tt)*] $(#[$only:meta])? $test:ident) => {
        #[test]
        $($ignored)*
        $(#[$only])?
        fn $test() {
            super::$test(stringify!($path));
        }
    };
}

on_each_path! {
    portable;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    sse2;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    avx2, "needs a CPU with AVX2";
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    avx512, "needs a CPU with AVX-512";
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    neon;
}

fn kernel(path: &str, table: &'static Table) -> Kernel {
    Kernel::named(path, table).expect("this CPU lacks the path")
}

/// Checks the loop of `path` and the inline path, through each entry point, after `lead`.
fn check(path: &str, lead: &str, text: &str, table: &'static Table, expected: &str) {
    let expected = [lead, expected].concat();
    assert_renders(&expected, |out| {
        out.text(lead)?;
        out.escaped_by(kernel(path, table), text)
    });
    assert_renders(&expected, |out| out.run((lead, FromFn(|run| run.escaped(text, table)))));
}

fn every_length_and_alignment(path: &str) {
    let mut rng = Rng::with_seed(1);
    let padding = ".".repeat(32);
    for (table, naive) in TABLES {
        for len in 0..=200 {
            let samples = [0, 3, 15, 100].map(|percent| {
                let text = sample(&mut rng, len, percent);
                (text.chars().map(naive).collect::<String>(), text)
            });
            for offset in 0..32 {
                let (expected, text) = &samples[rng.usize(..4)];
                let padded = [&padding[..offset], text].concat();
                check(path, &padding[rng.usize(..32)..], &padded[offset..], table, expected);
            }
        }
    }
}

fn one_escape_at_every_place(path: &str) {
    for len in 1..=100 {
        for place in 0..len {
            let text = ["a".repeat(place), "b".repeat(len - place - 1)].join("'");
            check(path, "", &text, HTML, &text.replace('\'', "&#x27;"));
        }
    }
}

fn every_byte(path: &str) {
    for (table, naive) in TABLES {
        for c in '\0'..='\u{17F}' {
            for padding in [0, 9, 20, 70].map(|len| "a".repeat(len)) {
                check(path, "", &format!("{c}{padding}"), table, &(naive(c) + &padding));
            }
        }
    }
}

#[test]
fn inline_searches_find_just_the_needles() {
    for (table, naive) in TABLES {
        let Some(needles) = &table.needles else { continue };
        for byte in 0..=u8::MAX {
            let changes = byte.is_ascii() && naive(byte.into()).len() > 1;
            for place in 0..16 {
                let mut bytes = [[b'a'; 4]; 4];
                bytes[place / 4][place % 4] = byte;
                let words = bytes.map(u32::from_ne_bytes);
                assert_eq!(super::portable::any(needles, words), changes);
                assert_eq!(native::any(needles, words), changes);
            }
        }
    }
}

fn across_flushes(path: &str) {
    let mut rng = Rng::with_seed(2);
    for (table, naive) in TABLES {
        for percent in [0, 3, 30, 100] {
            for (lead, len) in (3700..4200).step_by(13).map(|lead| (lead, 300)).chain([(0, 20_000)])
            {
                let text = sample(&mut rng, len, percent);
                check(
                    path,
                    &".".repeat(lead),
                    &text,
                    table,
                    &text.chars().map(naive).collect::<String>(),
                );
            }
        }
    }
}

/// Valgrind cannot run the widest kernel, so stray writes are looked for here too.
fn nothing_is_written_beside_the_room(path: &str) {
    const UNUSED: u8 = 0xFF;
    const MARGIN: usize = 128;
    let mut rng = Rng::with_seed(4);
    for (table, naive) in TABLES {
        for room in (0..600).step_by(3) {
            let (len, percent) = (rng.usize(..400), rng.choice([0, 10, 25, 40, 100]).unwrap());
            let text = sample(&mut rng, len, percent);
            for kernel in [Some(kernel(path, table)), None] {
                let mut buffer = alloc::vec![UNUSED; MARGIN + room + MARGIN];
                let window = buffer[MARGIN..][..room].as_mut_ptr_range();
                let mut to = window.start;
                // SAFETY: the window is part of the buffer.
                let rest = unsafe {
                    match kernel {
                        Some(kernel) => kernel.escape(&mut to, &text, window.end),
                        None => super::by_bytes(&mut to, &text, table, window.end),
                    }
                };
                let expected: String = text[..len - rest.len()].chars().map(naive).collect();
                let written = to.addr() - window.start.addr();
                assert_eq!(&buffer[MARGIN..][..written], expected.as_bytes());
                let mut margins = buffer[..MARGIN].iter().chain(&buffer[MARGIN + room..]);
                assert!(margins.all(|&byte| byte == UNUSED));
            }
        }
    }
}

#[cfg(unix)]
fn nothing_is_read_beside_the_text(path: &str) {
    // A multiple of any page size.
    const PAGE: usize = 1 << 16;
    // SAFETY: a fresh mapping, of which only the middle is made accessible and is borrowed.
    let (mapping, page) = unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let mapping = libc::mmap(core::ptr::null_mut(), 3 * PAGE, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(mapping, libc::MAP_FAILED);
        let middle = mapping.byte_add(PAGE);
        assert_eq!(libc::mprotect(middle, PAGE, libc::PROT_READ | libc::PROT_WRITE), 0);
        (mapping, core::slice::from_raw_parts_mut(middle.cast::<u8>(), PAGE))
    };
    let mut rng = Rng::with_seed(3);
    for len in 0..=200 {
        for (percent, start) in [0, 10, 100].into_iter().flat_map(|p| [(p, 0), (p, PAGE - len)]) {
            let place = &mut page[start..start + len];
            place.copy_from_slice(sample(&mut rng, len, percent).as_bytes());
            let text = str::from_utf8(place).unwrap();
            assert_renders(text, |out| out.run(FromFn(|run| run.text(text))));
            for (table, naive) in TABLES {
                check(path, "", text, table, &text.chars().map(naive).collect::<String>());
            }
        }
    }
    // SAFETY: nothing borrows the mapping any longer.
    assert_eq!(unsafe { libc::munmap(mapping, 3 * PAGE) }, 0);
}
