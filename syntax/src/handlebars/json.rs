//! Serializes the tree as the JSON of the Handlebars language specification.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Block, Call, Expression, Literal, Location, Name, Pair, Position, Program};
use super::{Statement, Strip, Value};

/// Adds entries to a map.
macro_rules! entries {
    ($map:expr, $($key:literal: $value:expr),*) => {{
        $($map.serialize_entry($key, &$value)?;)*
    }};
}

/// Serializes each type as a map, which its block fills.
macro_rules! objects {
    ($($type:ty: |$this:pat_param, $map:ident| $fill:block)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let ($this, mut $map) = (self, serializer.serialize_map(None)?);
                $fill
                $map.end()
            }
        }
    )*};
}

struct Hash<'a>(&'a [Pair], Location);
struct Empty;

objects! {
    Position: |at, map| { entries!(map, "line": at.line, "column": at.column) }
    Location: |loc, map| { entries!(map, "start": loc.start, "end": loc.end) }
    Strip: |strip, map| { entries!(map, "open": strip.open, "close": strip.close) }
    Program: |program, map| { program_entries(program, &mut map)? }
    Statement: |statement, map| { statement_entries(statement, &mut map)? }
    Expression: |expression, map| { expression_entries(expression, &mut map)? }
    Hash<'_>: |Hash(pairs, loc), map| { entries!(map, "type": "Hash", "pairs": pairs, "loc": loc) }
    Pair: |Pair { key, value }, map| {
        entries!(map, "type": "HashPair", "key": key, "value": value, "loc": key.loc.to(value.loc()));
    }
}

impl Serialize for Empty {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_map(Some(0))?.end()
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

fn program_entries<M: SerializeMap>(program: &Program, map: &mut M) -> Result<(), M::Error> {
    let mut loc = program.loc;
    // The specification gives an empty template one column.
    loc.end.column += usize::from(loc.end.offset == 0);
    entries!(map, "type": "Program", "body": program.body, "strip": Empty, "loc": loc);
    if !program.block_params.is_empty() {
        entries!(map, "blockParams": program.block_params);
    }
    if program.chained {
        entries!(map, "chained": true);
    }
    Ok(())
}

fn statement_entries<M: SerializeMap>(statement: &Statement, map: &mut M) -> Result<(), M::Error> {
    let kind = match statement {
        Statement::Content(_) => "ContentStatement",
        Statement::Comment(_) => "CommentStatement",
        Statement::Mustache(_) => "MustacheStatement",
        Statement::Block(_) => "BlockStatement",
        Statement::Partial(_) => "PartialStatement",
        Statement::PartialBlock(_) => "PartialBlockStatement",
        Statement::Decorator(_) => "Decorator",
        Statement::DecoratorBlock(_) => "DecoratorBlock",
    };
    entries!(map, "type": kind);
    match statement {
        Statement::Content(text) => {
            entries!(map, "value": text.value, "original": text.original, "loc": text.loc);
        }
        Statement::Comment(tag) => {
            entries!(map, "value": tag.value, "strip": tag.strip, "loc": tag.loc);
        }
        Statement::Mustache(tag) | Statement::Decorator(tag) => {
            call_entries(&tag.call, "path", map)?;
            entries!(map, "escaped": tag.escaped, "strip": tag.strip, "loc": tag.loc);
        }
        Statement::Partial(tag) => {
            call_entries(&tag.call, "name", map)?;
            entries!(map, "indent": tag.indent, "strip": tag.strip, "loc": tag.loc);
        }
        Statement::PartialBlock(block) => block_entries(block, "name", map)?,
        Statement::Block(block) | Statement::DecoratorBlock(block) => {
            block_entries(block, "path", map)?;
        }
    }
    Ok(())
}

fn block_entries<M: SerializeMap>(block: &Block, head: &str, map: &mut M) -> Result<(), M::Error> {
    call_entries(&block.call, head, map)?;
    if let Some(program) = &block.program {
        entries!(map, "program": program);
    }
    if let Some(inverse) = &block.inverse {
        entries!(map, "inverse": inverse);
    }
    if let Some(strip) = block.inverse_strip {
        entries!(map, "inverseStrip": strip);
    }
    entries!(map, "openStrip": block.open_strip, "closeStrip": block.close_strip, "loc": block.loc);
    Ok(())
}

fn call_entries<M: SerializeMap>(call: &Call, head: &str, map: &mut M) -> Result<(), M::Error> {
    map.serialize_entry(head, &call.path)?;
    entries!(map, "params": call.params);
    if let Some(first) = call.hash.first()
        && let Some(last) = call.hash.last()
    {
        entries!(map, "hash": Hash(&call.hash, first.key.loc.to(last.value.loc())));
    }
    Ok(())
}

fn expression_entries<M: SerializeMap>(of: &Expression, map: &mut M) -> Result<(), M::Error> {
    match of {
        Expression::Path(path) => {
            entries!(map, "type": "PathExpression", "original": path.original);
            entries!(map, "data": path.data, "depth": path.depth, "parts": path.parts);
        }
        Expression::Literal(literal) => literal_entries(literal, map)?,
        Expression::SubExpression(call) => {
            entries!(map, "type": "SubExpression");
            call_entries(call, "path", map)?;
        }
    }
    map.serialize_entry("loc", &of.loc())
}

fn literal_entries<M: SerializeMap>(literal: &Literal, map: &mut M) -> Result<(), M::Error> {
    match &literal.value {
        Value::String(text) => entries!(map, "type": "StringLiteral", "value": text),
        // JavaScript writes a whole number without a fraction.
        Value::Number(number) if let Ok(whole) = number.to_string().parse::<i64>() => {
            entries!(map, "type": "NumberLiteral", "value": whole);
        }
        Value::Number(number) => entries!(map, "type": "NumberLiteral", "value": number),
        Value::Boolean(flag) => entries!(map, "type": "BooleanLiteral", "value": flag),
        Value::Null => entries!(map, "type": "NullLiteral", "value": ()),
        Value::Undefined => entries!(map, "type": "UndefinedLiteral"),
    }
    map.serialize_entry("original", &literal.original)
}
