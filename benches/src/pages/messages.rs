//! A dozen one-line messages, some with markup and some not in Latin script.

use std::slice;

use crate::engines::Engines;
use crate::page::{Page, keep};

const TEXTS: [&str; 12] = [
    "The build is green again.",
    "Does anyone know why the staging database restarts every night at three?",
    "<script>alert(\"You should not see this in a box.\");</script>",
    "Lunch?",
    "I've moved the meeting to Thursday, since half of the team is away.",
    "明日の会議は十時からです",
    "Release 4.2 is out: faster start-up, smaller binaries and fewer surprises.",
    "Спасибо, теперь всё работает.",
    "Questions & answers are on the wiki now",
    "A backup that nobody has restored is only a hope.",
    "Please review the pull request before the end of the day.",
    "Thanks, that fixed it",
];

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Board {
    messages: Vec<Message>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Message {
    id: i32,
    text: String,
}

#[derive(pomade::Template)]
#[template(path = "pomade/messages.mustache")]
struct Pomade<'a>(&'a Board);

#[derive(sailfish::Template)]
#[template(path = "sailfish/messages.stpl")]
struct Sailfish<'a> {
    page: &'a Board,
}

#[derive(askama::Template)]
#[template(path = "askama/messages.html")]
struct Askama<'a> {
    page: &'a Board,
}

markup::define! {
    Markup<'a>(page: &'a Board) {
        @markup::doctype() "\n"
        html {
            "\n" head { title { "Messages" } } "\n"
            body {
                "\n"
                table {
                    "\n" tr { th { "id" } th { "message" } } "\n"
                    @for message in &page.messages {
                        tr { td { @message.id } td { @message.text } } "\n"
                    }
                }
                "\n"
            }
            "\n"
        }
    }
}

pub(super) fn page(scale: usize) -> Page {
    let message = |(id, text): (i32, &str)| Message { id, text: text.into() };
    let page = keep(Board { messages: (1..).zip(TEXTS.repeat(scale)).map(message).collect() });
    Engines::new("messages", slice::from_ref(page), Pomade)
        .interpreter("pomade/messages.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("messages")
        .tera("messages")
        .handlebars("messages")
        .page
}
