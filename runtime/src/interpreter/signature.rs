//! Matches a tag's arguments to the parameters of a function whose types are erased.
//!
//! These are the rules of `helpers::call`, which applies them to the types themselves.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::ops::Range;

use crate::Trusted;

/// The names of a function's types, which are all that can be known of a generic function's.
#[derive(Clone, Default)]
pub(super) struct Signature {
    /// For a function that is variadic, the last is the item of its slice.
    pub(super) parameters: Vec<&'static str>,
    pub(super) result: &'static str,
    pub(super) is_variadic: bool,
}

/// Where a tag's arguments go.
pub(super) struct Layout {
    /// The parameters that are left out.
    pub(super) gap: Range<usize>,
    /// Whether the last parameter is kept for a body, and takes no argument.
    pub(super) has_body: bool,
}

impl Signature {
    /// The layout for a block helper that has this many `arguments` and hash arguments, or `keys`.
    pub(super) fn wrapping(&self, arguments: usize, keys: usize) -> Option<Layout> {
        let is_required = !is_option(self.parameters.last()?);
        self.layout(arguments, keys, true).filter(|_| is_required || self.may_take_body())
    }

    /// The same for a call with no body. If one is `expected`, its parameter is kept free.
    pub(super) fn direct(&self, arguments: usize, keys: usize, expected: bool) -> Option<Layout> {
        let bodiless = || self.layout(arguments, keys, true).filter(|_| self.may_take_body());
        let first = if expected { bodiless() } else { None };
        first.or_else(|| self.layout(arguments, keys, false)).or_else(bodiless)
    }

    /// Whether the parameter at `index` takes JSON, and if so whether it is optional.
    #[cfg(feature = "serde_json")]
    pub(super) fn takes_json(&self, index: usize) -> Option<bool> {
        let name = self.parameters.get(index).or(self.parameters.last())?;
        let inner = inside::<Option<()>>(name).map_or(*name, |it| it.trim_end_matches('>'));
        (inner.trim_start_matches('&') == type_name::<serde_json::Value>()).then(|| is_option(name))
    }

    /// Whether the helper is called though its parameter at `index` is given a null.
    pub(super) fn takes_null(&self, index: usize) -> bool {
        #[cfg(feature = "serde_json")]
        if self.takes_json(index).is_some() {
            return true;
        }
        self.parameters.get(index).is_some_and(|name| is_option(name))
    }

    fn layout(&self, arguments: usize, keys: usize, has_body: bool) -> Option<Layout> {
        let after = keys + usize::from(has_body || self.is_variadic);
        let end = self.parameters.len().checked_sub(after)?;
        let gap = if self.is_variadic { arguments.min(end) } else { arguments }..end;
        let may_omit = self.parameters.get(gap.clone())?.iter().all(|name| is_option(name));
        (may_omit && !(has_body && self.is_variadic)).then_some(Layout { gap, has_body })
    }

    /// Whether the last parameter is optional text, and the result is text.
    fn may_take_body(&self) -> bool {
        let mut result = self.result;
        while let Some(inner) = inside::<Option<()>>(result).or(inside::<Result<(), ()>>(result)) {
            result = inner;
        }
        self.parameters.last().and_then(|last| inside::<Option<()>>(last)).is_some_and(is_text)
            && (is_text(result) || inside::<Trusted>(result).is_some())
    }
}

/// What follows the `<` in `name`, if that is of the same generic type as `T`.
fn inside<T>(name: &str) -> Option<&str> {
    let path = type_name::<T>().split('<').next()?;
    name.strip_prefix(path)
        .and_then(|rest| rest.strip_prefix('<').or(rest.is_empty().then_some("")))
}

fn is_option(name: &str) -> bool {
    inside::<Option<()>>(name).is_some()
}

/// Whether `name` starts with that of a string.
fn is_text(name: &str) -> bool {
    let strings = [type_name::<&str>(), type_name::<String>(), type_name::<Cow<str>>()];
    let mut rests = strings.iter().filter_map(|string| name.strip_prefix(string));
    rests.any(|rest| rest.is_empty() || rest.starts_with(['>', ',']))
}
