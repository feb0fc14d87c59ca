//! Writers and `Display` impls that fail.

use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{fmt, io};

use pomade::Template;

/// Writes enough to move the buffer, then ends with the function's result.
struct Broken(fn() -> fmt::Result);

impl fmt::Display for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&"é<".repeat(5000))?;
        self.0()
    }
}

fn broken(end: fn() -> fmt::Result) -> impl Template {
    page!("before {{x}} after"; x: Broken = Broken(end))
}

#[test]
fn a_failing_display_fails_every_method() {
    let page = broken(|| Err(fmt::Error));
    let mut text = String::from("kept");
    assert!(page.append_to(&mut text).unwrap_err().source().unwrap().is::<fmt::Error>());
    assert_eq!(text, "kept");
    assert!(page.render().is_err());
    assert!(page.render_into(&mut text).is_err());
    assert!(page.write_into(&mut io::sink()).is_err());
    assert_eq!(fmt::write(&mut text, format_args!("{page}")), Err(fmt::Error));
}

#[test]
fn a_panicking_display_leaves_the_string_as_it_was() {
    let page = broken(|| panic!("on purpose"));
    let mut text = String::from("kept");
    assert!(catch_unwind(AssertUnwindSafe(|| page.append_to(&mut text))).is_err());
    assert_eq!(text, "kept");
}

struct Refusing;

impl io::Write for Refusing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::Error::new(io::ErrorKind::BrokenPipe, "hung up"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Write for Refusing {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Err(fmt::Error)
    }
}

#[test]
fn an_io_error_comes_back_whole() {
    // The short page fails at its end, the long one inside a `Display` impl.
    for page in [&page!("short";) as &dyn Template, &broken(|| Ok(()))] {
        let error = page.write_into(&mut Refusing).unwrap_err();
        assert!(error.source().unwrap().is::<io::Error>());
        let error = io::Error::from(error);
        assert_eq!(error.kind(), io::ErrorKind::BrokenPipe);
        assert_eq!(error.to_string(), "hung up");
    }
}

#[test]
fn a_failing_fmt_writer_is_reported() {
    let error = page!("short";).render_into(&mut Refusing).unwrap_err();
    assert!(error.source().unwrap().is::<fmt::Error>());
}
