//! Captures, indentation and depth.

use alloc::format;
use alloc::string::{String, ToString};
use core::hint::black_box;

use fastrand::Rng;

use super::assert_renders;
use crate::error::Result;
use crate::output::{Output, append};

#[test]
fn captures_nest() {
    let long = "é".repeat(5000);
    assert_renders(&format!("a[b({long})]"), |out| {
        out.text("a")?;
        let outer = out.capture(|out| {
            out.text("b")?;
            let inner = out.capture(|out| out.text(&long))?;
            out.run(("(", &*inner, ")"))
        })?;
        out.run(("[", &*outer, "]"))
    });
}

#[test]
fn misplaced_captures_are_harmless() {
    assert_renders("ab", |out| {
        out.text("a")?;
        let outer = out.start_capture();
        out.text("outer")?;
        let inner = out.start_capture();
        out.text("inner")?;
        assert_eq!(out.finish_capture(outer), "outer");
        assert_eq!(out.finish_capture(inner), "");
        out.text("b")?;
        let _unfinished = out.start_capture();
        out.text("lost")
    });
}

fn indent(prefix: &str, text: &str) -> String {
    text.split_inclusive('\n').flat_map(|line| [prefix, line]).collect()
}

#[test]
fn indentation_nests() {
    assert_renders("> a\n> \n> b\n", |out| out.indented("> ", |out| out.text("a\n\nb\n")));
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let [a, b, c] = [(); 3].map(|()| {
            let len = rng.choice([0, 1, 2, 5, 1000, 2000]).unwrap();
            (0..len).map(|_| rng.choice(['\n', 'x', 'é']).unwrap()).collect::<String>()
        });
        assert_renders(&indent("1", &[&*a, &indent("2", &b), &c].concat()), |out| {
            out.indented("1", |out| {
                out.text(&a)?;
                out.indented("2", |out| out.text(&b))?;
                out.text(&c)
            })
        });
    }
}

#[test]
fn indentation_keeps_state_and_leaves_captures_alone() {
    assert_renders(" [ab|a|", |out| {
        out.url = 1;
        out.with_margin("a", |out| {
            out.indented(" ", |out| {
                out.url += 1;
                assert_eq!(out.capture(|out| out.text("x\ny"))?, "x\ny");
                out.with_margin("b", |out| out.text("[").and_then(|()| out.margin()))
            })?;
            out.text("|")?;
            out.margin()
        })?;
        assert_eq!(out.url, 2);
        out.text("|")?;
        out.margin()
    });
}

fn descend<const FRAME: usize>(out: &mut Output<'_>, levels: usize) -> Result {
    let ballast = [0_u8; FRAME];
    black_box(&ballast);
    match levels {
        0 => out.text("end"),
        _ => out.nested(|out| out.indented("", |out| descend::<FRAME>(out, levels - 1))),
    }
}

#[test]
fn depth_and_stack_are_limited() {
    assert_renders("endend", |out| descend::<1>(out, 256).and_then(|()| descend::<1>(out, 256)));
    let deep = append(&mut String::new(), |out| descend::<1>(out, 257)).unwrap_err();
    assert!(deep.to_string().contains("256 levels"));
    let large = append(&mut String::new(), |out| descend::<16_000>(out, 256)).unwrap_err();
    assert!(large.to_string().contains("stack"));
}
