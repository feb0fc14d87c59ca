//! What every page knows about its request: where it is, and in which language.

use std::convert::Infallible;
use std::sync::LazyLock;

use axum::extract::FromRequestParts;
use axum::http::header::ACCEPT_LANGUAGE;
use axum::http::{Uri, request::Parts};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use pomade::Context;

type Words = FluentBundle<FluentResource>;

static LANGUAGES: LazyLock<[(&str, Words); 2]> = LazyLock::new(|| {
    [("en", include_str!("../words/en.ftl")), ("fr", include_str!("../words/fr.ftl"))].map(
        |(language, text)| {
            let mut words = Words::new_concurrent(vec![language.parse().expect("a language")]);
            let resource = FluentResource::try_new(text.into()).expect("valid Fluent");
            words.add_resource(resource).expect("no message twice");
            (language, words)
        },
    )
});

#[derive(Context)]
pub(crate) struct Visit {
    pub(crate) language: &'static str,
    #[context(with = Address)]
    uri: Uri,
    #[context(skip)]
    words: &'static Words,
}

/// What templates may read of another crate's type.
#[derive(Context)]
#[context(remote = Uri, methods(path -> &str))]
pub(crate) struct Address {}

impl Visit {
    /// The message `key`. One that is missing or broken fails the render.
    pub(crate) fn t(&self, key: &str, count: Option<usize>) -> Result<String, String> {
        let pattern = self.words.get_message(key).and_then(|message| message.value());
        let pattern = pattern.ok_or_else(|| format!("there is no message `{key}`"))?;
        let arguments: FluentArgs = count.map(|count| ("count", count)).into_iter().collect();
        let mut errors = Vec::new();
        let text = self.words.format_pattern(pattern, Some(&arguments), &mut errors);
        errors.first().map_or(Ok(text.into()), |error| Err(error.to_string()))
    }
}

impl<S: Sync> FromRequestParts<S> for Visit {
    type Rejection = Infallible;

    /// Takes the language from `?lang=`, or else the first of the browser's that the site has.
    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let asked = request.uri.query().and_then(|query| query.strip_prefix("lang="));
        let accepted = request.headers.get(ACCEPT_LANGUAGE).and_then(|it| it.to_str().ok());
        let wanted = asked.into_iter().chain(accepted.unwrap_or_default().split(','));
        let (language, words) = wanted
            .filter_map(|tag| tag.trim().split(['-', ';']).next())
            .find_map(|tag| LANGUAGES.iter().find(|(language, _)| *language == tag))
            .unwrap_or(&LANGUAGES[0]);
        Ok(Self { language, uri: request.uri.clone(), words })
    }
}
