//! What must hold for any bytes at all. The fuzz targets run this file too.

use pomade_syntax::decode::{Encoding, decode};
use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::link::{self, Input};
use pomade_syntax::options::{Escaping, Helper, Host, Options, Syntax};
use pomade_syntax::plan::{Node, Plan, walk};
use pomade_syntax::source::{Sources, Span};
use pomade_syntax::{handlebars, mustache, splice};

/// The byte between one file and the next.
pub const NEXT_FILE: u8 = 0x1C;
/// The files' names, without their extension. The first is the one to link.
pub const FILES: [&str; 5] = ["a", "b", "c", "d/e", "d/f"];

/// Parses a byte for the dialect, a byte of options and a file. Returns whether the file is sound.
pub fn parse(input: &[u8]) -> bool {
    let Some((options, bytes)) = options(input) else { return false };
    let Ok(text) = decode(bytes, options.encoding) else { return false };
    let mut sources = Sources::default();
    let file = sources.add("a".into(), text.clone());
    let parsed = match options.syntax {
        Syntax::Mustache => {
            mustache::parse(file, &text, mustache::DELIMITERS, options.preserve_whitespace)
        }
        Syntax::Handlebars => {
            check_tree(&text);
            handlebars::compile(file, &text, &options)
        }
        Syntax::Splice => splice::parse(file, &text),
    };
    parsed.inspect_err(|errors| check_errors(errors, &sources)).is_ok()
}

/// Links a byte for the dialect, a byte of options and some files. Returns whether they are sound.
pub fn link(input: &[u8]) -> bool {
    let Some((options, bytes)) = options(input) else { return false };
    let extension = options.syntax.extension();
    let loader = |name: &str| {
        let mut files = FILES.into_iter().zip(bytes.split(|&byte| byte == NEXT_FILE));
        let file = files.find(|&(stem, _)| name.strip_suffix(extension) == Some(stem));
        Ok(file.map(|(_, bytes)| bytes.to_vec()))
    };
    let linked = link::link(Input::File(&[FILES[0], extension].concat()), &options, &loader);
    match &linked.plan {
        Ok(plan) => check_plan(plan, &linked.sources),
        Err(errors) => check_errors(errors, &linked.sources),
    }
    linked.plan.is_ok()
}

/// Links a byte for the dialect, a byte for the kind of file and one file, with escaping by context.
/// Returns whether the file is sound.
pub fn escape(input: &[u8]) -> bool {
    const KINDS: [(&str, Escaping); 8] = [
        (".html", Escaping::Contextual),
        (".html", Escaping::Html),
        (".svg", Escaping::Contextual),
        (".js", Escaping::Contextual),
        (".css", Escaping::Contextual),
        (".xml", Escaping::Xml),
        (".csv", Escaping::Csv),
        (".txt", Escaping::Contextual),
    ];
    let Some((&[dialect, flags], text)) = input.split_first_chunk() else { return false };
    let (kind, escaping) = KINDS[usize::from(flags) % KINDS.len()];
    let syntax = Syntax::NAMES[usize::from(dialect) % Syntax::NAMES.len()].1;
    let helpers = vec![Helper { name: "h".into(), keywords: Vec::new() }];
    let options = Options { syntax, escaping, helpers, lenient: true, ..Options::default() };
    let host = Host { collapses: flags & 8 != 0, ..Host::default() };
    let name = ["a", kind, syntax.extension()].concat();
    // The file may include itself.
    let loader = |wanted: &str| Ok((wanted == name).then(|| text.to_vec()));
    let linked = link::link_for(&host, Input::File(&name), &options, &loader);
    match &linked.plan {
        Ok(plan) => {
            check_plan(plan, &linked.sources);
            plan.warnings.chunks(1).for_each(|warning| check_errors(warning, &linked.sources));
        }
        Err(errors) => check_errors(errors, &linked.sources),
    }
    linked.plan.is_ok()
}

fn options(input: &[u8]) -> Option<(Options, &[u8])> {
    let (&[dialect, flags], rest) = input.split_first_chunk()?;
    let has = |bit: u8| flags >> bit & 1 == 1;
    let helper = Helper { name: "h".into(), keywords: vec!["k".into()] };
    let legacy = Encoding::for_label("shift_jis").ok();
    let options = Options {
        syntax: Syntax::NAMES[usize::from(dialect) % Syntax::NAMES.len()].1,
        lenient: has(0),
        preserve_whitespace: has(1),
        partials: FILES[..3].iter().filter(|_| has(2)).map(|&name| name.into()).collect(),
        helpers: has(3).then_some(helper).into_iter().collect(),
        separator: if has(4) { ", " } else { "" }.into(),
        escaping: if has(5) { Escaping::Json } else { Escaping::Html },
        fragment: has(6).then(|| "x".into()),
        encoding: legacy.filter(|_| has(7)).unwrap_or_default(),
    };
    Some((options, rest))
}

/// The statements of a Handlebars file cover it, with no gap and no overlap.
fn check_tree(text: &str) {
    use handlebars::Statement::{self, Block, Comment, Content, Mustache, Partial};
    let Ok(program) = handlebars::parse(text) else { return };
    let mut at = program.loc.start;
    for statement in &program.body {
        let loc = match statement {
            Content(content) => content.loc,
            Comment(comment) => comment.loc,
            Partial(partial) => partial.loc,
            Mustache(tag) | Statement::Decorator(tag) => tag.loc,
            Block(block) | Statement::PartialBlock(block) | Statement::DecoratorBlock(block) => {
                block.loc
            }
            _ => panic!("{statement:?} is not checked"),
        };
        assert_eq!(loc.start, at);
        at = loc.end;
    }
    assert_eq!((at, at.offset), (program.loc.end, text.len()));
}

fn check_errors(errors: &[Diagnostic], sources: &Sources) {
    assert!(!errors.is_empty(), "a failure has no reason");
    for error in errors {
        for &(span, _) in &error.labels {
            check_span(span, sources);
            assert_eq!(span.file, error.labels[0].0.file, "an excerpt shows one file");
        }
        assert!(error.render(sources).starts_with(&error.message));
    }
}

fn check_plan(plan: &Plan, sources: &Sources) {
    let mut last = None;
    for body in plan.blocks.iter().map(|(_, body)| body).chain([&plan.body]) {
        walk(body, &mut |node| {
            if let Node::Text(_, site) = node {
                check_span(site.span, sources);
            }
            for expr in node.expressions() {
                check_span(expr.site.span, sources);
                last = Some(expr.site);
            }
        });
    }
    // The type checker may blame any value, but rendering them all would slow the search.
    if let Some(site) = last {
        let error = Diagnostic::new("unknown name").label(site.span, "here");
        check_errors(&[plan.trace(error, site, sources)], sources);
    }
}

fn check_span(span: Span, sources: &Sources) {
    let text = &sources.file(span.file).text;
    assert!(text.get(span.range()).is_some(), "{span:?} is not a range of {text:?}");
}
