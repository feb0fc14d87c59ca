//! The rules of `eq`, `lt` and the like. Compiled code and the interpreter both follow these.
//!
//! The types' own `PartialEq` and `PartialOrd` come first, then those after converting one side to
//! the other's type, and last the shapes of the values.

use alloc::borrow::Cow;
use alloc::string::ToString;
use core::cmp::Ordering;

use super::number::Number;
use crate::error::{Error, Result};
use crate::values::comparisons::{Comparison, Relation};
use crate::values::rules::{self, inner_shape};
use crate::values::{Request, Shape, Value};

/// Deeper data than this is not followed, so that it cannot exhaust the stack.
pub(crate) const MAX_DEPTH: usize = 128;

/// How two values are related, or `None` if they are unequal or unordered.
pub(crate) type Answer = Option<Ordering>;

/// Relates two values. `typed` is the answer of their own traits, where the compiler knows them.
#[inline]
pub(crate) fn relate(
    [a, b]: [&dyn Value; 2],
    relation: Relation,
    typed: impl FnOnce() -> Option<Answer>,
    at: &str,
) -> Result<Answer> {
    Relating { relation, depth: MAX_DEPTH, at }.values(a, b, typed)
}

#[derive(Clone, Copy)]
struct Relating<'a> {
    relation: Relation,
    depth: usize,
    at: &'a str,
}

impl Relating<'_> {
    #[inline]
    fn values(
        self,
        a: &dyn Value,
        b: &dyn Value,
        typed: impl FnOnce() -> Option<Answer>,
    ) -> Result<Answer> {
        let (left, right) = (inner_shape(a), inner_shape(b));
        if let (Shape::Null, other) | (other, Shape::Null) = (left, right) {
            if let Shape::Failed(_) = other {
                rules::readable(other, self.at)?;
            }
            return Ok(equal_if(self.is_equality() && matches!(other, Shape::Null)));
        }
        // A newtype or another crate's string may have an order of its own.
        let are_primitive = is_primitive(a.printed()) && is_primitive(b.printed());
        match self.ask(a, b, false).or_else(|| if are_primitive { None } else { typed() }) {
            Some(answer) => Ok(answer),
            None if is_primitive(left) && is_primitive(right) => {
                let are_text = matches!((left, right), (Shape::Text(_), Shape::Text(_)));
                let converted =
                    (are_text && !are_primitive).then(|| self.converted(a, b, |_| true));
                converted.flatten().map_or_else(|| self.primitives(left, right), Ok)
            }
            None => self.non_primitives(a, b),
        }
    }

    #[inline]
    fn is_equality(self) -> bool {
        self.relation == Relation::Equality
    }

    /// The answer of the traits that `value` has kept through its erasure.
    #[inline]
    fn ask(self, value: &dyn Value, other: &dyn Value, converts: bool) -> Option<Answer> {
        let mut asked = Comparison { other, relation: self.relation, converts, answer: None };
        value.lend(&mut Request::Compare(&mut asked)).then_some(asked.answer)
    }

    /// The answer after converting one value to the type of the other, whose shape `allows` that.
    fn converted(
        self,
        a: &dyn Value,
        b: &dyn Value,
        allows: impl Fn(Shape<'_>) -> bool,
    ) -> Option<Answer> {
        let ask =
            |value, other| allows(inner_shape(value)).then(|| self.ask(value, other, true))?;
        ask(a, b).or_else(|| Some(ask(b, a)?.map(Ordering::reverse)))
    }

    #[inline]
    fn primitives(self, a: Shape<'_>, b: Shape<'_>) -> Result<Answer> {
        let numeric = |shape| Number::of(shape).or_else(|| Number::parse(&text(shape)?));
        let order = match (a, b) {
            (Shape::Bool(a), Shape::Bool(b)) => Some(a.cmp(&b)),
            _ if let Some((a, b)) = text(a).zip(text(b)) => Some(a.cmp(&b)),
            _ if let Some((a, b)) = Number::of(a).zip(Number::of(b)) => a.compare(b),
            _ if self.is_equality() => None,
            _ if let Some((a, b)) = numeric(a).zip(numeric(b)) => a.compare(b),
            _ => return Err(self.unordered()),
        };
        Ok(order.filter(|order| order.is_eq() || !self.is_equality()))
    }

    fn non_primitives(self, a: &dyn Value, b: &dyn Value) -> Result<Answer> {
        // An enum equals only the name of its variant, whatever else it parses.
        let converted = self.converted(a, b, |shape| match shape {
            Shape::Enum(_) => !self.is_equality(),
            _ => !is_primitive(shape),
        });
        let shapes = || {
            Ok::<_, Error>((
                rules::readable(inner_shape(a), self.at)?,
                rules::readable(inner_shape(b), self.at)?,
            ))
        };
        match converted {
            // Printing may lose detail, so a leaf may equal the text though not what it parses to.
            Some(None) if self.is_equality() && shapes().is_ok() => {}
            Some(answer) => return Ok(answer),
            None => {}
        }
        match shapes()? {
            (Shape::List(_), Shape::List(_)) | (Shape::Tuple, Shape::Tuple) => self.in_order(a, b),
            _ if !self.is_equality() => Err(self.unordered()),
            (Shape::Enum(left), Shape::Enum(right)) if left != right || left.is_none() => Ok(None),
            (Shape::Enum(_), Shape::Enum(_)) => self.by_name(a, b),
            (left, right) if has_names(left) && has_names(right) => self.by_name(a, b),
            // A decimal type, say, is equal to the number that it prints as.
            (Shape::Leaf, other) if let Some(other) = Number::of(other) => {
                let printed = Number::parse(&rules::as_name(a, self.at)?);
                Ok(printed.and_then(|it| it.compare(other)).filter(|order| order.is_eq()))
            }
            (other, Shape::Leaf) if Number::of(other).is_some() => self.non_primitives(b, a),
            _ => Ok(equal_if(self.as_text(a)?.zip(self.as_text(b)?).is_some_and(|(a, b)| a == b))),
        }
    }

    /// The value as text, if it can equal a string.
    fn as_text(self, value: &dyn Value) -> Result<Option<Cow<'_, str>>> {
        match inner_shape(value) {
            Shape::Enum(name) => Ok(name.map(Cow::from)),
            Shape::Leaf => rules::as_name(value, self.at).map(Some),
            shape => Ok(text(shape)),
        }
    }

    fn inside(self, a: &dyn Value, b: &dyn Value) -> Result<Answer> {
        let Some(depth) = self.depth.checked_sub(1) else {
            return Err(Error::at(
                self.at,
                format_args!("compares data nested more than {MAX_DEPTH} deep"),
            ));
        };
        Self { depth, ..self }.values(a, b, (|| None) as fn() -> _)
    }

    /// Lists and tuples go by their first difference.
    fn in_order(self, a: &dyn Value, b: &dyn Value) -> Result<Answer> {
        let (mut left, mut right) = (rules::each(a, self.at)?, rules::each(b, self.at)?);
        loop {
            match (left.next(), right.next()) {
                (Some((_, a)), Some((_, b))) => match self.inside(&a, &b)? {
                    Some(Ordering::Equal) => {}
                    different => return Ok(different),
                },
                (a, b) if self.is_equality() => return Ok(equal_if(a.is_none() && b.is_none())),
                (a, b) => return Ok(Some(a.is_some().cmp(&b.is_some()))),
            }
        }
    }

    fn by_name(self, a: &dyn Value, b: &dyn Value) -> Result<Answer> {
        let mut count = 0;
        for (key, item) in rules::each(a, self.at)? {
            match b.field(&rules::as_name(&key, self.at)?) {
                Some(other) if self.inside(&item, &other)?.is_some() => count += 1,
                _ => return Ok(None),
            }
        }
        Ok(equal_if(rules::each(b, self.at)?.count() == count))
    }

    #[cold]
    fn unordered(self) -> Error {
        Error::at(
            self.at,
            "can only order two numbers, strings or booleans, or what `PartialOrd` orders",
        )
    }
}

#[inline]
fn equal_if(are_equal: bool) -> Answer {
    are_equal.then_some(Ordering::Equal)
}

#[inline]
fn is_primitive(shape: Shape<'_>) -> bool {
    use Shape::{Bool, Char, F32, F64, Huge, Signed, Text, Trusted, Unsigned};
    matches!(
        shape,
        Bool(_)
            | Unsigned(_)
            | Signed(_)
            | Huge(_)
            | F32(_)
            | F64(_)
            | Char(_)
            | Text(_)
            | Trusted(_)
    )
}

fn has_names(shape: Shape<'_>) -> bool {
    matches!(shape, Shape::Map | Shape::Pairs(_) | Shape::Record | Shape::Tuple | Shape::Template)
}

#[inline]
fn text(shape: Shape<'_>) -> Option<Cow<'_, str>> {
    match shape {
        Shape::Text(text) | Shape::Trusted(text) => Some(text.into()),
        Shape::Char(letter) => Some(letter.to_string().into()),
        _ => None,
    }
}
