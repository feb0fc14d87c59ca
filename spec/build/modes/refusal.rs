//! Through the linker and the interpreter: a derive that fails would stop every other test compiling.

use std::fmt::Write;

use super::Test;
use crate::fixture::Fixture;

pub(super) fn test(fixture: &Fixture, line: Option<u64>) -> Test {
    let case = fixture.case;
    // Options would be ignored, and the case could then be refused for the wrong reason.
    assert!(case.options.is_none(), "case `{}`: `error` cannot have `options`", case.name);
    let (root, file, partials) =
        (fixture.root.to_string_lossy(), &fixture.file, case.partials.keys());
    let helpers: Vec<_> = case.signatures().into_iter().map(|helper| helper.name).collect();
    let listed: Vec<_> = case.helpers.iter().collect();
    let mut body = format!(
        "crate::check::is_refused({root:?}, {file:?}, &{partials:?}, &{helpers:?}, {line:?});"
    );
    if super::IS_FULL {
        _ = write!(
            body,
            "\nlet loader = crate::interpret::loader({root:?}, &{listed:?});\n\
             crate::interpret::is_refused(loader, {file:?}, &{partials:?}, {line:?});"
        );
    }
    Test { mode: "refused", body, remarks: Vec::from_iter(super::interpreted("refused")) }
}
