//! Guards, other crates' pointers and strings, paths, and what has nothing.

use std::cell::{Ref, RefCell};
use std::fmt;
use std::num::{NonZeroI8, NonZeroU32, Wrapping};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::sync::{LazyLock, Mutex, MutexGuard, RwLock, RwLockReadGuard};

use pomade::Template;
use smol_str::SmolStr;

use crate::support::{ADA, Id, Opaque, User, check};

/// Stands for another crate's guard, which prints if its target does.
struct Guard<T>(T);

impl<T> Deref for Guard<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: fmt::Display> fmt::Display for Guard<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct Password(&'static str);

impl Deref for Password {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

impl fmt::Display for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("***")
    }
}

#[test]
fn standard_guards_are_what_they_hold() {
    #[derive(Template)]
    #[template(
        source = "{{^admin}}user{{/admin}} {{#ids}}{{.}}{{/ids}} {{user.name}} {{#lazy}}{{.}}{{/lazy}}"
    )]
    struct Page<'a> {
        admin: MutexGuard<'a, bool>,
        ids: RwLockReadGuard<'a, Vec<Id>>,
        user: Ref<'a, Option<User>>,
        lazy: &'static LazyLock<Vec<u8>>,
    }
    static LAZY: LazyLock<Vec<u8>> = LazyLock::new(|| vec![1, 2]);
    let (admin, ids, user) = (Mutex::new(false), RwLock::new(vec![Id(1)]), RefCell::new(Some(ADA)));
    let page = Page {
        admin: admin.lock().unwrap(),
        ids: ids.read().unwrap(),
        user: user.borrow(),
        lazy: &LAZY,
    };
    check(&page, "user &lt;1&gt; Ada 12");
}

#[test]
fn numbers_in_wrappers_are_numbers() {
    agree!(Mustache: "{{a}} {{gt a 9}} {{lt b 0}} {{^w}}zero{{/w}} {{eq w 0}} {{p.name}}" => "10 true true zero true Ada";
        a: NonZeroU32 = 10.try_into().unwrap(), b: NonZeroI8 = NonZeroI8::MIN, w: Wrapping<u8> = Wrapping(0),
        p: Pin<Box<User>> = Box::pin(ADA));
}

#[test]
fn any_pointer_is_what_it_points_to() {
    agree!(Mustache: "{{^admin}}user{{/admin}} {{#xs}}{{.}}{{/xs}} {{user.name}} {{note}} {{#ids}}{{.}}{{/ids}} {{json admin}}"
        => "user 12 Ada &lt; &lt;1&gt; false";
        admin: Guard<bool> = Guard(false), xs: Option<Guard<Vec<u8>>> = Some(Guard(vec![1, 2])),
        user: Guard<User> = Guard(ADA), note: Guard<Option<char>> = Guard(Some('<')),
        ids: Guard<Vec<Id>> = Guard(vec![Id(1)]));
}

#[test]
fn other_crates_strings_are_strings() {
    agree!(Mustache: "{{#xs}}{{#.}}{{.}}{{/.}}{{^.}}-{{/.}}{{/xs}} {{s.length}} {{len s}} {{lt s 'b'}} {{eq s 'a<'}}"
        => "-b 2 2 true true";
        xs: Vec<SmolStr> = vec!["".into(), "b".into()], s: SmolStr = "a<".into());
}

#[test]
fn a_pointer_prints_by_its_own_display() {
    agree!(Mustache: "{{p}} {{#p}}{{.}}{{/p}} {{{json p}}} {{^none}}empty{{/none}}" => r#"*** *** "***" empty"#;
        p: Password = Password("hunter2"), none: Password = Password(""));
}

#[test]
fn a_helper_takes_the_pointer_or_its_target() {
    fn is_inline(text: &SmolStr) -> bool {
        !text.is_heap_allocated()
    }
    fn stem(path: &Path) -> Option<&str> {
        path.file_stem()?.to_str()
    }
    check(
        &page!("{{is_inline s}} {{up s}} {{#s}}{{is_inline .}}{{/s}} {{stem p}}", helpers(is_inline, stem, up = str::to_uppercase);
            s: Option<SmolStr> = Some("a".into()), p: PathBuf = "a/b.png".into()),
        "true A true b",
    );
}

#[test]
fn a_path_is_a_string() {
    agree!(Mustache: "{{#a}}<img src=\"{{.}}\">{{/a}}{{^e}}none{{/e}} {{eq a 'a/<b>'}}" => "<img src=\"a/&lt;b&gt;\">none true";
        a: Option<PathBuf> = Some("a/<b>".into()), e: &'static Path = Path::new(""));
}

#[test]
#[cfg(unix)]
fn a_path_need_not_be_unicode() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    agree!(Mustache: "{{#p}}{{.}}{{/p}}" => "a\u{FFFD}&lt;"; p: PathBuf = OsStr::from_bytes(b"a\xFF<").into());
}

#[test]
fn null_tells_none_from_a_falsy_value() {
    agree!(Mustache: "{{#ne a null}}{{a}}%{{/ne}} {{#eq b null}}none{{/eq}} {{ne c null}} {{ne d null}}" => "0% none true true";
        a: Option<u8> = Some(0), b: Option<u8> = None, c: Option<&'static str> = Some(""), d: Option<Opaque> = Some(Opaque));
}

#[test]
fn options_and_lists_of_anything_can_be_tested_and_counted() {
    agree!(Handlebars: "{{#if a}}in{{/if}}{{#unless b}}out{{/unless}} {{not a}} {{and a xs}} {{eq b null}} {{len xs}} {{xs.length}}"
        => "inout false true true 2 2";
        a: Option<Opaque> = Some(Opaque), b: Option<Box<Opaque>> = None, xs: Vec<Opaque> = vec![Opaque, Opaque]);
    agree!(Mustache: "{{#a}}in{{/a}}{{^a}}out{{/a}}{{#xs}}*{{/xs}}" => "in*";
        a: Option<Opaque> = Some(Opaque), xs: Vec<Opaque> = vec![Opaque]);
}
