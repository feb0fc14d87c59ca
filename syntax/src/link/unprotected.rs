//! Warns of tags that the default escaper cannot protect. Naming an escaper silences it.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::html::{self, Settings};
use crate::kind::Kind;
use crate::limits;
use crate::options::Escaping;
use crate::plan::{Plan, Site};
use crate::source::Sources;

const CONTEXTUAL: &str = r#"add `escape = "contextual"`"#;

/// `tags` has the first escaped tag of each file.
pub(super) fn warn(plan: &mut Plan, tags: &[Site], settings: Settings, sources: &Sources) {
    if settings.host.has_escape || settings.host.is_lambda {
        return;
    }
    let path = |site: &Site| &sources.file(site.span.file).path;
    let is_html = |site: &Site| Kind::of_path(path(site)) == Kind::Html;
    let language = match settings.kind {
        Kind::Script => Some(("a script", CONTEXTUAL)),
        Kind::Style => Some(("a style sheet", CONTEXTUAL)),
        Kind::Shell => Some(("a shell script", "give `escape` a function that quotes for it")),
        Kind::Sql => Some(("SQL", "pass values as parameters, or give `escape` a function")),
        _ => None,
    };
    let is_page = matches!(settings.kind, Kind::Html | Kind::Document);
    let mut found = Vec::new();
    match (language, settings.escaping) {
        (Some((language, cure)), _) => found.extend(tags.first().map(|&site| {
            let warning = Diagnostic::new(format!("this value is escaped as HTML, but is in {language}"))
                .label(site.span, "so are the other values in this template")
                .help(cure)
                .help(r#"or write values as they are with `escape = "none"`, or keep this with `escape = "html"`"#);
            (warning, site)
        })),
        (_, Escaping::Html) if is_page || tags.iter().any(is_html) => {
            let mut warned = HashSet::new();
            for (site, place) in html::unprotected(plan, settings) {
                if (is_page || is_html(&site)) && warned.insert(site.span.file) {
                    let warning = Diagnostic::new(format!("HTML escaping does not protect a value {place}"))
                        .label(site.span, format!("`{}` may have more like it", path(&site)))
                        .help(format!(r#"{CONTEXTUAL}, or keep this with `escape = "html"`"#));
                    found.push((warning, site));
                }
            }
        }
        (_, Escaping::Html | Escaping::Contextual | Escaping::Xml) => {}
        (_, escaping) => found.extend(tags.iter().filter(|site| is_html(site)).map(|&site| {
            let (path, name) = (path(&site), escaping.name());
            let warning = Diagnostic::new(format!("`{path}` is HTML, but its values are not escaped as HTML"))
                .label(site.span, "a partial is escaped as the template that includes it")
                .help("render it as a template of its own, and pass that in as a field")
                .help(format!(r#"or {CONTEXTUAL}, or keep this with `escape = "{name}"`"#));
            (warning, site)
        })),
    }
    for (warning, site) in found.into_iter().take(limits::ERRORS) {
        plan.warnings.push(plan.trace(warning, site, sources));
    }
}
