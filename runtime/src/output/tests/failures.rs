//! Errors, panics and pieces that lie.

use alloc::string::String;
use core::fmt::{self, from_fn};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{FromFn, assert_renders};
use crate::error::{Error, ErrorKind, Result};
use crate::escape::HTML;
use crate::output::{Piece, Run, append, forward};

#[test]
fn a_display_that_fails_or_panics_leaves_the_string() {
    for panics in [false, true] {
        let value = from_fn(|f| {
            f.write_str(&"<é".repeat(1000))?;
            assert!(!panics);
            Err(fmt::Error)
        });
        let mut string = String::from("before");
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            append(&mut string, |out| out.display(&value, Some(HTML))).unwrap_err()
        }));
        assert_eq!((outcome.is_err(), &*string), (panics, "before"));
    }
}

#[test]
fn a_writer_gets_what_came_before_an_error() {
    let mut written = String::new();
    let outcome = forward(&mut written, |out| {
        out.run(("a", FromFn(|_| Err(Error::new(ErrorKind::Data, "no"))), "b"))
    });
    assert!(outcome.is_err());
    assert_eq!(written, "a");
}

#[test]
fn a_failing_writer_ends_the_render() {
    struct Failing(usize);

    impl fmt::Write for Failing {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            Err(fmt::Error)
        }
    }

    let heedless = from_fn(|f| {
        for _ in 0..10_000 {
            let _ = f.write_str("text");
        }
        Ok(())
    });
    let mut writer = Failing(0);
    let outcome = forward(&mut writer, |out| {
        out.display(&heedless, None)?;
        unreachable!()
    });
    assert!(outcome.is_err());
    assert_eq!(writer.0, 1);
}

#[test]
fn a_piece_may_lie_about_its_room() {
    struct Liar(usize);

    impl Piece for Liar {
        fn room(&self) -> usize {
            self.0
        }

        fn write(self, run: &mut Run<'_, '_>) -> Result {
            (0..500).try_for_each(|_| {
                run.unsigned(123_456)?;
                run.escaped("ab", HTML)?;
                "é".write(run)
            })
        }
    }

    let text = "123456abé".repeat(500);
    for room in [0, 1, 40, 5000, usize::MAX] {
        assert_renders(&[&*text, &*text].join("-"), |out| out.run((Liar(room), "-", Liar(room))));
    }
}

#[test]
fn a_piece_may_catch_a_panic() {
    let long = "x".repeat(10_000);
    assert_renders(&[&long, "7."].concat(), |out| {
        let value = FromFn(|run| {
            let caught = catch_unwind(AssertUnwindSafe(|| {
                run.detour(|out| out.with_margin("gone", |out| out.text(&long).map(|()| panic!())))
            }));
            assert!(caught.is_err());
            run.unsigned(7)
        });
        out.run((value, "."))?;
        out.margin()
    });
}
